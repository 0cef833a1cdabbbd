import io
import warnings

import pytest

import graphkit as gk


@pytest.fixture(autouse=True)
def _unexpected_notices_fail():
    with warnings.catch_warnings():
        warnings.simplefilter("error", gk.FormatWarning)
        yield


@pytest.fixture(scope="session")
def read():
    """Read text or bytes as if from a file with the given suffix."""

    def read(content, suffix="", **options):
        file = io.BytesIO(content.encode() if isinstance(content, str) else content)
        file.name = f"sample.{suffix}"
        return gk.read(file, **options)

    return read


@pytest.fixture(scope="session")
def edges(read):
    """The `(source, target, weight)` of each edge that `read` finds."""
    return lambda *file, **options: [edge[:3] for edge in read(*file, **options).edges()]


@pytest.fixture(scope="session")
def outcome(read):
    """The graph that `read` finds, and its warnings joined."""

    def outcome(*file, **options):
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            graph = read(*file, **options)
        return graph, "; ".join(str(warning.message) for warning in said)

    return outcome


@pytest.fixture(scope="session")
def write():
    """Write a graph as if to a file with the given suffix. Gives the bytes, and the warnings joined."""

    def write(graph, suffix, **options):
        file = io.BytesIO()
        file.name = f"sample.{suffix}"
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            gk.write(graph, file, **options)
        return file.getvalue(), "; ".join(str(warning.message) for warning in said)

    return write
