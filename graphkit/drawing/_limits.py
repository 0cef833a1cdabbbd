"""How large a picture may be, and how long Graphviz may take over it."""

SECONDS = 60
MAX_VERTICES, MAX_EDGES = 2_000, 10_000
# Where positions are known, no layout is needed.
MAX_PLACED_VERTICES, MAX_PLACED_EDGES = 500_000, 1_000_000

# Past these, vertices are dots and only some have labels; and only edges that stand out have theirs.
BOXED_VERTICES, BOXED_EDGES = 30, 100
LABELLED_EDGES = 100

# A notebook draws every graph that ends a cell, so that must be quick.
PREVIEW_SECONDS = 3
PREVIEW_VERTICES, PREVIEW_EDGES = 60, 150
