"""The commands for a first look at a social network: its communities, and who is central."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from inspect import signature
from operator import itemgetter

import graphkit as gk
from graphkit._core.aliases import Label, Number
from graphkit.cli._reading import FileGraph, number

# By the measure's name here: the function's, and its options.
MEASURES: dict[str, tuple[str, dict[str, str]]] = {
    "degree": ("degrees", {}),
    "in-degree": ("degrees", {"direction": "in"}),
    "out-degree": ("degrees", {"direction": "out"}),
    "pagerank": ("pagerank", {}),
    **{
        name: (f"{name}_centrality", {})
        for name in ("betweenness", "closeness", "harmonic", "eigenvector", "katz")
    },
    "clustering": ("clustering", {}),
    "core": ("core_numbers", {}),
    "triangles": ("triangles", {}),
}


def count(text: str) -> int:
    """An integer that is not negative. The name shows in argparse's "invalid count value"."""
    if int(text) < 0:
        raise ValueError(text)
    return int(text)


def add_community_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--resolution", type=number, default=1, help="more gives smaller groups; by default 1"
    )
    parser.add_argument("--seed", type=count, default=0, help="another gives other groups; by default 0")


def communities(graph: FileGraph, options: Namespace) -> dict[str, object]:
    """Split the vertices into communities, the largest first."""
    groups = gk.communities(graph, resolution=options.resolution, seed=options.seed)
    quality = gk.modularity(graph, groups, resolution=options.resolution)
    return {"count": len(groups), "modularity": quality, "communities": groups}


def add_ranking_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--by",
        choices=list(MEASURES),
        default="pagerank",
        metavar="MEASURE",
        help=f"one of {', '.join(MEASURES)}; by default pagerank",
    )
    parser.add_argument("--top", type=count, metavar="N", help="print only the first N")
    parser.add_argument(
        "--weighted",
        action="store_const",
        const=True,
        help="use the weights, as pagerank always does; --weight implies it",
    )
    parser.add_argument("--samples", type=count, help="estimate betweenness from this many sources")
    parser.add_argument("--seed", type=count, default=0, help="another gives other samples; by default 0")
    parser.add_argument("--alpha", type=number, help="what katz multiplies by at each step; by default 0.1")


def rank(graph: FileGraph, options: Namespace) -> dict[str, object]:
    """List the vertices by a measure, the highest first."""
    name, fixed = MEASURES[options.by]
    measure = getattr(gk, name)
    takes = signature(measure).parameters
    flags = {
        flag: value
        for flag in ("weighted", "samples", "alpha")
        if (value := getattr(options, flag)) is not None
    }
    for flag in flags.keys() - takes.keys():
        raise gk.InvalidValueError(f"--by {options.by} does not take --{flag}")
    implied = {
        "progress": options.progress.count,
        "seed": options.seed,
        "weighted": isinstance(options.weight, str) or None,
    }
    flags = {**{key: value for key, value in implied.items() if key in takes and value is not None}, **flags}
    scores: Mapping[Label, Number] = measure(graph, **fixed, **flags)
    ranked = sorted(scores.items(), key=itemgetter(1), reverse=True)[: options.top]
    return {"by": options.by, "ranking": [{"vertex": v, "score": score} for v, score in ranked]}
