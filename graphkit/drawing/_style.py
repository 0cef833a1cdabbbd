"""The colours, and the attributes that every picture starts from."""

from __future__ import annotations

from colorsys import hls_to_rgb
from typing import NamedTuple

from graphkit.drawing._graphviz import statement


class Colour(NamedTuple):
    line: str
    fill: str


INK = "#1e293b"
PLAIN = Colour("#64748b", "#f1f5f9")
FAINT = Colour("#cbd5e1", "#ffffff")
FAINT_INK = "#8793a5"
BLUE = Colour("#2563eb", "#dbeafe")
ORANGE = Colour("#ea580c", "#ffedd5")
RED = Colour("#dc2626", "#fee2e2")
_FIRST_COLOURS = (
    BLUE,
    ORANGE,
    Colour("#059669", "#d1fae5"),
    Colour("#9333ea", "#f3e8ff"),
    Colour("#db2777", "#fce7f3"),
    Colour("#a16207", "#fef9c3"),
    Colour("#0891b2", "#cffafe"),
)


NAMED = dict(zip(["blue", "orange", "green", "purple", "pink", "yellow", "cyan"], _FIRST_COLOURS))
NAMED.update(red=RED, gray=PLAIN, grey=PLAIN, white=Colour(PLAIN.line, "#ffffff"), black=Colour(INK, INK))
NAMED["yellow"] = Colour("#eab308", "#fef08a")
_SCALE = [(253, 219, 110), (110, 200, 150), (42, 150, 190), (52, 84, 170), (60, 20, 100)]  # ever darker


def solid(code: str) -> Colour:
    """The colour `#rrggbb`, for lines and for areas."""
    return Colour(code, code)


def on_scale(share: float) -> Colour:
    """The colour that lies a share of the way from light yellow to dark violet."""
    step = min(int(share * (len(_SCALE) - 1)), len(_SCALE) - 2)
    rest = share * (len(_SCALE) - 1) - step
    return solid("#" + bytes(round(a + (b - a) * rest) for a, b in zip(*_SCALE[step : step + 2])).hex())


def ground(share: float) -> Colour:
    """The colour that lies a share of the way from white to the colour of sand."""
    return Colour(
        PLAIN.line, "#" + bytes(round(255 - (255 - part) * share) for part in (214, 178, 120)).hex()
    )


def nth_colour(n: int) -> Colour:
    """The chosen colours first, then hues that the golden ratio keeps apart."""
    if n < len(_FIRST_COLOURS):
        return _FIRST_COLOURS[n]
    shades = (hls_to_rgb(n * 0.618034 % 1, lightness, 0.7) for lightness in (0.38, 0.84))
    return Colour(*("#" + bytes(round(255 * part) for part in shade).hex() for shade in shades))


def filled(colour: Colour) -> dict[str, object]:
    """The attributes of a node in a colour."""
    red, green, blue = bytes.fromhex(colour.fill[1:])
    is_dark = 3 * red + 6 * green + blue < 1300
    return {"color": colour.line, "fillcolor": colour.fill, "fontcolor": "#ffffff" if is_dark else INK}


def defaults() -> list[str]:
    """The statements that open a picture. Its background is white, so that it can be read on a dark page."""
    font = {"fontname": "Helvetica", "fontcolor": INK, "fontsize": 12}
    return [
        statement("graph", {**font, "bgcolor": "white", "pad": 0.2, "outputorder": "edgesfirst"}),
        statement("node", {**font, **filled(PLAIN), "style": "filled", "penwidth": 1.3}),
        statement("edge", {**font, "fontsize": 11, "color": PLAIN.line, "penwidth": 1.2, "arrowsize": 0.7}),
    ]
