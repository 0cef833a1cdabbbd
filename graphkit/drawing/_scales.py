"""Showing values as colours, sizes and texts."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Set
from math import log, sqrt
from typing import Any

from graphkit._core.aliases import Label
from graphkit.drawing._columns import as_float, by_edge, by_vertex, is_about_edges
from graphkit.drawing._sketch import Legend, Mark, Sketch
from graphkit.drawing._style import NAMED, Colour, filled, ground, nth_colour, on_scale, solid
from graphkit.drawing._text import shown
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph

_MOST_GROUPS = 10  # in a legend, and of integers that count up and so name groups
_STEPS = 5


def _figures(values: list[float]) -> list[str]:
    """Some numbers to three digits, or to as many as tell them apart."""
    texts = [f"{x:,.0f}" if 1000 <= abs(x) < 1e9 else f"{x:.3g}" for x in values]
    for digits in range(4, 18):
        if len(set(texts)) < len(set(values)):
            texts = [f"{x:,.{digits}g}" for x in values]
    return texts


def _scale(values: Mapping[int, float], title: str) -> tuple[dict[int, Colour], Legend]:
    """A few values far above the rest, as most centralities have, call for a logarithmic scale."""
    ordered = sorted(values.values())
    low, middle, high = ordered[0], ordered[len(ordered) // 2], ordered[-1]
    if low == high:
        return dict.fromkeys(values, on_scale(0.5)), Legend(title, [(on_scale(0.5), _figures([low])[0])])
    shares = [step / (_STEPS - 1) for step in range(_STEPS)]
    if low > 0 and high > 20 * middle:
        span = log(high) - log(low)
        colours = {key: on_scale((log(x) - log(low)) / span) for key, x in values.items()}
        marks = [low ** (1 - share) * high**share for share in shares]
        title = f"{title}, log scale".removeprefix(", ")
    else:  # Halving first keeps the widest range of floats finite.
        colours = {key: on_scale((x / 2 - low / 2) / (high / 2 - low / 2 or 1)) for key, x in values.items()}
        marks = [low * (1 - share) + high * share for share in shares]
    return colours, Legend(title, list(zip(map(on_scale, shares), _figures(marks))))


def _palette(values: Mapping[int, Any], title: str) -> tuple[dict[int, Colour], Legend | None]:
    """Colours that the values name, or else one for each value, from the commonest."""
    names = {key: shown(value) for key, value in values.items()}
    if all(name in NAMED or re.fullmatch("#[0-9a-fA-F]{6}", name) for name in names.values()):
        return {key: NAMED.get(name) or solid(name) for key, name in names.items()}, None
    counts = Counter(names.values())
    order = (
        sorted(counts, key=int) if _counts_up(values.values()) else [name for name, _ in counts.most_common()]
    )
    palette = {name: nth_colour(n) for n, name in enumerate(order)}
    entries: list[tuple[Colour | None, str]] = [(palette[name], name) for name in order[:_MOST_GROUPS]]
    entries += [(None, f"and {len(order) - _MOST_GROUPS:,} more")] * (len(order) > _MOST_GROUPS)
    return {key: palette[name] for key, name in names.items()}, Legend(title, entries)


def _counts_up(values: Iterable[Any]) -> bool:
    """Whether some values are a few integers from 0 or 1 on, as the numbers of groups are."""
    given = list(values)
    if not all(hasattr(value, "__index__") and not isinstance(value, bool) for value in given):
        return False
    return min(given) in (0, 1) and max(given) - min(given) + 1 == len(set(given)) <= _MOST_GROUPS


def paint(sketch: Sketch, marks: list[Mark], values: Mapping[int, Any], title: str) -> None:
    """Colour some of the vertices' or edges' marks: numbers on a scale, and anything else as groups."""
    numbers = {key: x for key, value in values.items() if (x := as_float(value)) is not None}
    unusable = {key for key, value in values.items() if isinstance(value, float) and key not in numbers}
    if not values:
        return
    if numbers and len(numbers) + len(unusable) == len(values) and not _counts_up(values.values()):
        colours, legend = _scale(numbers, title)
        sketch.legends.append(legend)
    else:
        colours, groups = _palette(values, title)
        sketch.legends += [groups] if groups else []
    for key, colour in colours.items():
        marks[key].colour = colour
        marks[key].style.update(filled(colour) if marks is sketch.vertices else {"color": colour.line})


def _chosen(
    sketch: Sketch, graph: Graph[Label], option: str, given: object
) -> tuple[list[Mark], dict[int, Any], str]:
    """The marks that an option is about, their values, and a title."""
    title = shown(given) if isinstance(given, str) else ""
    if is_about_edges(sketch, graph, given):
        return sketch.edges, by_edge(sketch, graph, option, given), title
    return sketch.vertices, by_vertex(sketch, graph, option, given), title


def colour_by(sketch: Sketch, graph: Graph[Label], given: object) -> None:
    """Follow a `color=` argument, which may also be a list of groups."""
    if isinstance(given, (list, tuple)) and all(isinstance(group, (list, Set)) for group in given):
        given = {u: f"group {n}" for n, group in enumerate(given) for u in group}
    paint(sketch, *_chosen(sketch, graph, "color", given))


def size_by(sketch: Sketch, graph: Graph[Label], given: object) -> None:
    """Follow a `size=` argument. A vertex's area, or an edge's width, goes with its value."""
    marks, values, title = _chosen(sketch, graph, "size", given)
    numbers = {}
    for key, value in values.items():
        if (x := as_float(value)) is None or x < 0:
            raise InvalidValueError(f"a size must be a finite number that is not negative, not {value!r:.80}")
        numbers[key] = x
    most = max(numbers.values(), default=0) or 1
    for key, mark in enumerate(marks):
        if marks is sketch.vertices:
            mark.size = sqrt(numbers.get(key, 0) / most)
        else:
            mark.style["penwidth"] = round(0.4 + 5 * numbers.get(key, 0) / most, 2)
    if numbers:
        span = " to ".join(_figures(sorted({min(numbers.values()), max(numbers.values())})))
        sketch.legends.append(Legend("", [(None, f"{title or 'size'}: {span}{', by size' * bool(title)}")]))


def shade_costs(sketch: Sketch) -> None:
    """Show what it costs to enter each cell of a `grid_map`, where that differs. The cheapest stay white."""
    costs = {
        v: x for (_, v), weight in zip(sketch.ends, sketch.weights) if (x := as_float(weight)) is not None
    }
    levels = sorted(set(costs.values()))
    if len(levels) > 1:
        shades = {cost: ground(rank / (len(levels) - 1)) for rank, cost in enumerate(levels)}
        for v, cost in costs.items():
            sketch.vertices[v].ground = shades[cost] if cost > levels[0] else None
        listed = sorted({levels[round(step * (len(levels) - 1) / (_STEPS - 1))] for step in range(_STEPS)})
        sketch.legends.append(Legend("cost", list(zip(map(shades.get, listed), _figures(listed)))))


def label_by(sketch: Sketch, graph: Graph[Label], on_edges: bool, given: object) -> None:
    """Follow a `labels=` or `edge_labels=` argument. What the user gives is shown first where there is no room."""
    marks = sketch.edges if on_edges else sketch.vertices
    if given is True or given is False:
        for position, mark in enumerate(marks):
            if on_edges and given and not mark.text:
                mark.text = shown(sketch.weights[position])
            mark.text, mark.notes = (mark.text, mark.notes) if given else ("", [])
            mark.label_is = "forced" if given else "optional"
        return
    option = "edge_labels" if on_edges else "labels"
    texts = (by_edge if on_edges else by_vertex)(sketch, graph, option, given)
    for key, mark in enumerate(marks):
        value = texts.get(key, "")
        mark.text = _figures([value])[0] if isinstance(value, float) else shown(value)
        mark.label_is = "wanted"
