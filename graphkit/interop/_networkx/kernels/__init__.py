"""The compiled loops of the NetworkX backend.

graphkit's own kernels may give any of several equally good answers. These give the one that NetworkX gives: they
meet the vertices in its order, add floats in its order, and build each set by the same steps, because the order in
which a set prints depends on them. Where an answer is unique, the backend calls graphkit's own kernel instead.

Searches that are run again and again read a `LiveGraph`. A walk that passes once over the graph, or that yields
as it goes, reads NetworkX's dicts directly: that costs less than copying them, and it sees an edit between two items.
"""
