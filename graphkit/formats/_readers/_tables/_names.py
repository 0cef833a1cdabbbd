"""What the name of a column says about its role."""

from __future__ import annotations

import re
from collections.abc import Iterator

from graphkit.formats import _bounds


def _pairs(text: str) -> list[tuple[str, str]]:
    return re.findall(r"(\w+)/(\w+)", text)


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Names for the two ends that are enough to make a row the header, the strongest first. Both may have the same
# text around them, as in "FromNodeId" and "ToNodeId".
_USUAL_ENDS = _pairs(
    "source/target from/to origin/destination src/dst source/destination src/dest src/tgt src/trg src/target "
    "source/dest source/sink origin/dest orig/dest origin/target start/end tail/head parent/child "
    "sender/receiver sender/recipient"
)
# These could also be labels, so they count only in the first row. `_UNORDERED_ENDS` imply no direction.
_OTHER_ENDS = _pairs(
    "u/v i/j o/d init/term subject/object follower/followee follower/followed follower/following "
    "caller/callee caller/receiver tf/target citing/cited predecessor/successor upstream/downstream "
    "exporter/importer regulator/target departure/arrival dep/arr von/nach von/zu quelle/ziel start/ziel "
    "origen/destino origem/destino desde/hasta origine/destination origine/destinazione de/vers de/para "
    "van/naar"
)
_UNORDERED_ENDS = _pairs("employee/manager ego/alter winner/loser user/friend user/follower person/friend")
_AROUND_AN_END = re.compile("(node|vertex|station|stop|city|zone|airport)?(id|name|code)?")
_VERTEX_STEM = re.compile(
    "v|n|(node|vertex|gene|protein|drug|city|station|airport|country|user|person|character|actor|author|team|"
    "bus|word|entity|point|id|name)(id|name|symbol)?"
)
_NAMING_WORDS = _set("id node vertex name")

_ROW_NUMBER = re.compile(
    r"|index|idx|no|nr|unnamed0|fid|objectid|(edge|link|arc|row|record)(id|no|nr|number|index)"
)
_IDENTIFIER = re.compile(r"(osm|way|road|seg|segment|route|trip|line|node|user|item|[egu]|uu|gu)id")
_IDENTIFIER_WORDS = _set("id ids key idx no nr uuid guid code zip zipcode osmid")
_DATE_WORDS = _set(
    "date datetime timestamp ts year yr month day week epoch unixtime unixts created updated datum jahr fecha"
)
_WEIGHT_WORDS = _set(
    "weight weights wt wgt cost costs length len distance dist km kms miles meters metres kilometers "
    "kilometres capacity duration minutes mins seconds hours traveltime transfertime runtime latency delay "
    "value count score strength amount price fare rating frequency freq similarity probability flow volume "
    "gewicht kosten länge laenge entfernung peso costo distancia poids coût longueur"
)
_OTHER_NUMBER_WORDS = _set(
    "line route port type class category label layer group relation kind directed oneway x y z lat lon lng "
    "latitude longitude"
)
_END_WORDS = _set("source target from to src dst origin destination")


def key(name: str) -> str:
    return re.sub(r"[\W_]+", "", name[:100].casefold())


def words(name: str) -> list[str]:
    """The words of "linkID", "link_id" or "Link Id", in lower case."""
    return re.findall(r"[^\W\d_]+|\d+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name[:100]).casefold())


def usual_ends(names: list[str]) -> tuple[int, ...]:
    """The positions of the source and the target under their usual names, or nothing."""
    return _find(_USUAL_ENDS, names, 5)


def other_ends(names: list[str]) -> tuple[int, ...]:
    """The same under names that are less sure, such as "u" and "v", or "node1" and "node2"."""
    found = _find(_OTHER_ENDS, names, 0) or tuple(sorted(_find(_UNORDERED_ENDS, names, 0)))
    if found:
        return found
    for first, second, stem in _numbered(names):
        if (
            _VERTEX_STEM.fullmatch(stem)
            or (len(stem) > 1 and (first, second) == (0, 1))
            or (len(stem) > 3 and first == 0)
        ):
            return first, second
    return ()


def _find(pairs: list[tuple[str, str]], names: list[str], strong: int) -> tuple[int, ...]:
    """The positions of the best of the `pairs` among some column names, or nothing.

    An exact match wins. Otherwise the first `strong` pairs match with any text around them, and the others only with
    a word for a vertex: "start_node" matches, but "start_time" does not.
    """
    keys = list(map(key, names[: _bounds.MAX_COLUMNS]))
    position = {text: index for index, text in reversed(list(enumerate(keys)))}
    for first, second in pairs:
        if first in position and second in position:
            return position[first], position[second]
    longer = []
    for rank, (first, second) in enumerate(pairs):
        for index, text in enumerate(keys):
            if (text.startswith(first) or text.endswith(first)) and len(text) > len(first) + 1:
                partner, around = position.get(text.replace(first, second, 1)), text.replace(first, "", 1)
                if partner is not None and (rank < strong or _AROUND_AN_END.fullmatch(around)):
                    # "from_city" is a likelier end than "from_date" or "from_lat".
                    longer.append(
                        (is_date(around) or is_other_number(around) or around == "time", rank, index, partner)
                    )
    return min(longer)[2:] if longer else ()


def _numbered(names: list[str]) -> Iterator[tuple[int, int, str]]:
    """Pairs of names that differ only in a 1 and a 2, or an A and a B, each with the rest of its name."""
    spelled = [words(name) for name in names[:100]]
    for index, parts in enumerate(spelled):
        if len(parts) == 1 and len(parts[0]) > 4:  # As in "nodea".
            spelled[index] = [parts[0][:-1], parts[0][-1]]
    for index, parts in enumerate(spelled):
        for at, part in enumerate(parts):
            other = [*parts[:at], {"0": "1", "1": "2", "a": "b"}.get(part), *parts[at + 1 :]]
            if other in spelled:
                yield index, spelled.index(other), "".join(parts[:at] + parts[at + 1 :])  # type: ignore[arg-type]


def naming_words(name: str) -> set[str]:
    """Those of its words that a column of vertices has in its name, as "user_id" and "first name" do."""
    return set(words(name)) & _NAMING_WORDS


def is_row_number(name: str) -> bool:
    """Whether a column numbers the rows or the edges."""
    return _ROW_NUMBER.fullmatch(key(name)) is not None


def is_identifier(name: str) -> bool:
    parts = words(name)
    by_words = bool(parts) and (parts[-1] in _IDENTIFIER_WORDS or parts[0] in ("id", "unnamed"))
    return by_words or is_row_number(name) or _IDENTIFIER.fullmatch(key(name)) is not None


def is_date(name: str) -> bool:
    """Whether a name is that of a date: "year" and "sent_at" are, but "trips_per_year" is not."""
    parts = words(name)
    dated = (
        not _DATE_WORDS.isdisjoint(parts)
        or parts[-1:] == ["at"]
        or key(name) in (*_DATE_WORDS, "start", "end", "from", "to")
    )
    return dated and "per" not in parts and _WEIGHT_WORDS.isdisjoint(parts)


def is_like_weight(name: str) -> bool:
    parts = words(name)
    weighty = (
        not _WEIGHT_WORDS.isdisjoint(parts) or "".join(parts[-2:]) in _WEIGHT_WORDS or "weight" in key(name)
    )
    return (weighty or parts == ["w"]) and not is_identifier(name) and _END_WORDS.isdisjoint(parts[:1])


def is_other_number(name: str) -> bool:
    """Whether a column tells a kind, a flag or a place, which may be written as a number but is no weight."""
    parts = words(name.rstrip("0123456789"))
    return bool(parts) and parts[-1] in _OTHER_NUMBER_WORDS and not is_like_weight(name)


def is_item(name: str) -> bool:
    """Whether a column holds things that people rate or buy, whose ids have nothing to do with the people's."""
    return re.fullmatch("(item|movie|film|product|book|song|track|game|business)(id)?", key(name)) is not None


def is_column_name(name: str) -> bool:
    """Whether a name is typical of a column (an id, a date or a weight), and unlikely to be a vertex's label."""
    return bool(name) and (is_identifier(name) or is_date(name) or (is_like_weight(name) and len(name) > 1))
