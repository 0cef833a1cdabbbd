"""The options, Hypothesis profiles and fixtures of all the tests."""

import gc
import os
import signal
import sys
from collections import defaultdict
from pathlib import Path
from zlib import crc32

import pytest
from hypothesis import HealthCheck, settings

import graphkit as gk

sys.path.append(str(Path(__file__).parent))  # for `support`

from support import BACKENDS, FORMS, SHARED

COMMON = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("brief", derandomize=True, max_examples=12, **COMMON)
settings.register_profile("quick", derandomize=True, max_examples=30, **COMMON)
settings.register_profile("thorough", max_examples=1000, **COMMON)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


def pytest_addoption(parser):
    parser.addoption("--expect", choices=["compiled", "interpreted"], help="fail unless graphkit is this")
    parser.addoption("--sample", type=int, metavar="N", help="run at most N cases of each test function")


def pytest_configure(config):
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job inherits it ignored.
    running = "compiled" if gk.COMPILED else "interpreted"
    if config.getoption("--expect") not in (None, running):
        raise pytest.UsageError(f"the graphkit in {gk.__path__[0]} is {running}")


@pytest.hookimpl(trylast=True)  # after `-k` and `-m` have made their choice
def pytest_collection_modifyitems(config, items):
    """Apply `--sample`. A checksum picks the cases, so they are mixed, and the same in every process."""
    count = config.getoption("--sample")
    if count is None:
        return
    cases = defaultdict(list)
    for item in sorted(items, key=lambda item: crc32(item.nodeid.encode())):
        cases[item.nodeid.partition("[")[0]].append(item)
    dropped = {item for group in cases.values() for item in group[count:]}
    config.hook.pytest_deselected(items=[item for item in items if item in dropped])
    items[:] = [item for item in items if item not in dropped]


def pytest_collection_finish():
    gc.freeze()  # Or every full collection would go through all that the tests import.


def pytest_runtest_setup(item):
    if item.get_closest_marker("large") and not gk.COMPILED:
        pytest.skip("a huge input, which only the compiled run takes")


@pytest.fixture(autouse=True)
def _no_gc_callbacks():
    """Hypothesis times the collector by a callback, where Python would drop a signal's exception."""
    callbacks, gc.callbacks[:] = gc.callbacks[:], []
    yield
    gc.callbacks[:] = callbacks


@pytest.fixture(params=BACKENDS, scope="session")
def backend(request):
    """The name of each built-in backend."""
    return request.param


@pytest.fixture(params=FORMS, scope="session")
def form(request):
    """Each backend's name, and "protocol"; see `support.build`."""
    return request.param


@pytest.fixture(scope="session")
def shared():
    """The folder of public data files."""
    if not SHARED.exists():
        pytest.skip("../shared/data is missing")
    return SHARED
