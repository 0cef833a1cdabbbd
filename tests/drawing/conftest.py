import os
import shutil
from typing import NamedTuple
from xml.etree import ElementTree

import pytest

SVG = "{http://www.w3.org/2000/svg}"


class Part(NamedTuple):
    name: str  # of the node, or "tail->head"
    text: str
    colour: str
    fill: str
    dashed: bool
    arrow: bool
    place: tuple  # of its text, or of its circle


class Picture:
    """What an SVG shows: its nodes and edges in the order declared, and its caption."""

    def __init__(self, svg):
        top = ElementTree.fromstring(svg).find(f"{SVG}g")
        self.tags = {element.tag.removeprefix(SVG) for element in top.iter()}
        self.caption = "".join(line.text for line in top.findall(f"{SVG}text")).strip()
        groups = sorted(top.findall(f"{SVG}g"), key=lambda group: int(group.get("id")[4:]))
        self.nodes, self.edges = (
            [part(x) for x in groups if x.get("class") == kind] for kind in ("node", "edge")
        )
        self.named = {node.name: node for node in self.nodes}

    def ends(self, edge):
        return tuple(self.named[name] for name in edge.name.split("->"))


def part(group):
    title, *shapes = group
    lines = group.findall(f"{SVG}text")
    first, anchor = (shapes[0].attrib, (lines or shapes)[0].attrib) if shapes else ({}, {})
    return Part(
        title.text,
        "\n".join(line.text.replace("\xa0", " ").strip() for line in lines),
        first.get("stroke"),
        first.get("fill"),
        "stroke-dasharray" in first,
        any(shape.get("fill") != "white" for shape in group.iter(f"{SVG}polygon")),  # A label lies on white.
        tuple(float(anchor.get(axis, anchor.get(f"c{axis}", 0))) for axis in "xy"),
    )


@pytest.fixture(scope="session")
def look():
    """Reads a picture back from its SVG."""
    if not shutil.which("dot"):
        pytest.skip("Graphviz is not installed")
    return Picture


@pytest.fixture
def fake_dot(tmp_path_factory, monkeypatch):
    """Puts a shell script in the place of Graphviz."""
    if os.name != "posix":
        pytest.skip("the stand-in for Graphviz is a shell script")

    def install(script):
        program = tmp_path_factory.mktemp("bin") / "dot"
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        monkeypatch.setenv("PATH", str(program.parent), prepend=os.pathsep)

    return install
