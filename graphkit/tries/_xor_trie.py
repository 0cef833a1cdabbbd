"""`XorTrie`: a multiset of integers, searched by XOR."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator
from itertools import repeat
from operator import index

from graphkit._core.aliases import Number
from graphkit._core.numbers import as_count
from graphkit._core.pickling import VERSION, State
from graphkit.backends._choice import BackendChoice, choice_of, new_store
from graphkit.errors import InvalidValueError, LimitError, VertexNotFoundError
from graphkit.tries._bit_nodes import BitNodes
from graphkit.tries._graph import NodeGraph

_MAX_BITS = 1 << 20


class XorTrie(NodeGraph[BitNodes]):
    """A multiset of integers in `range(2**bits)`. Each edit and query takes O(bits); iteration is sorted.

    As a `Graph` it is a binary trie whose runs of only children are single edges, so n members take 2n nodes.

    Args:
        bits: The width of the members.
        values: The first members.

    >>> numbers = XorTrie(4, [3, 9, 12])
    >>> numbers.min_xor(8), numbers.max_xor(8), numbers.kth_smallest(1)
    (1, 11, 9)
    """

    def __init__(self, bits: int, values: Iterable[int] = (), *, backend: BackendChoice = "hashlist") -> None:
        self._bits = as_count(bits, "bits")
        if self._bits > _MAX_BITS:
            raise LimitError(f"{bits} bits are more than the limit of {_MAX_BITS}")
        self._raw_nodes = BitNodes(new_store(backend, True), self._bits)
        for value in values:
            self.add(value)

    @property
    def bits(self) -> int:
        """The width of the members."""
        return self._bits

    def _fits(self, value: Number) -> bool:
        return hasattr(value, "__index__") and not index(value) >> self._bits

    def _check(self, value: Number) -> int:
        if not self._fits(value):
            raise InvalidValueError(f"{value!r} is not an integer in range(2**{self._bits})")
        return index(value)

    def add(self, value: int) -> None:
        """Add one copy of a value."""
        self._nodes.insert(self._check(value))

    def discard(self, value: int) -> None:
        """Remove one copy of a value, if there is one."""
        if self._fits(value):
            self._nodes.remove(index(value))

    def remove(self, value: int) -> None:
        """Remove one copy of a value, or raise a `KeyError`."""
        if not (self._fits(value) and self._nodes.remove(index(value))):
            raise VertexNotFoundError(f"{value!r} is not in the trie")

    def count(self, value: Number) -> int:
        """The number of copies of a value."""
        if not (self and self._fits(value)):
            return 0
        leaf = self._nodes.nearest(index(value))
        return self._nodes.counts[leaf] if self._nodes.samples[leaf] == value else 0

    def _nearest(self, value: int) -> int:
        if not self:
            raise InvalidValueError("the trie is empty; add a value first")
        return self._nodes.samples[self._nodes.nearest(value)]

    def min_xor(self, value: int) -> int:
        """The least `value ^ member`."""
        value = self._check(value)
        return value ^ self._nearest(value)

    def max_xor(self, value: int) -> int:
        """The greatest `value ^ member`."""
        value = self._check(value)
        return value ^ self._nearest(value ^ ((1 << self._bits) - 1))

    def kth_smallest(self, k: int, *, xor: int = 0) -> int:
        """Item `k`, from 0, of the sorted `xor ^ member`s: by default, of the members themselves."""
        xor = self._check(xor)
        if as_count(k, "k") >= len(self):
            raise InvalidValueError(f"k counts from 0, and must be below {len(self)}, not {k}")
        return xor ^ self._nodes.samples[self._nodes.select(xor, index(k))]

    def prefix(self, node: int) -> str:
        """The binary digits that begin every member below a node. A leaf has all `bits` of them."""
        node = self._own_vertex(node)
        digits = f"{self._nodes.samples[node]:0{self._bits}b}"
        return digits[: self._bits - 1 - self._nodes.shifts[node]] if node else ""

    def is_terminal(self, node: int) -> bool:
        """Whether a node stands for a member."""
        return self._nodes.shifts[self._own_vertex(node)] < 0

    def _multiplicities(self) -> Iterator[tuple[int, int]]:
        nodes, pending = self._nodes, [0]
        while pending:
            node = pending.pop()
            if nodes.shifts[node] < 0:
                yield nodes.samples[node], nodes.counts[node]
            pending += [child for _, child in sorted(nodes.branches(node), reverse=True)]

    def __iter__(self) -> Iterator[int]:
        return self._watch(copy for value, times in self._multiplicities() for copy in repeat(value, times))

    def __contains__(self, value: object) -> bool:
        return self.count(value) > 0

    def __len__(self) -> int:
        return self._nodes.counts[0]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, XorTrie) or type(other) is not type(self):
            return NotImplemented
        return self.bits == other.bits and list(self._multiplicities()) == list(other._multiplicities())

    def __getstate__(self) -> State:
        nodes = self._nodes
        numbers = nodes.left_to_right()
        return {
            "version": VERSION,
            "backend": choice_of(nodes.store),
            "bits": self._bits,
            "counts": {nodes.samples[leaf]: nodes.counts[leaf] for leaf in numbers[::2]},
            "nodes": array("i", numbers),
            "children": nodes.dump()[0][1::2],
        }

    def _restore(self, state: State, backend: BackendChoice) -> None:
        twin = XorTrie(state["bits"], backend=backend)
        counts = {twin._check(value): index(times) for value, times in state["counts"].items()}
        if min(counts.values(), default=1) < 1 or sum(counts.values()) >> 62:
            raise InvalidValueError("a member has an impossible number of copies")
        numbering = state if "nodes" in state else _first_numbering(len(counts))
        nodes, children = array("i", numbering["nodes"]), array("i", numbering["children"])
        if not (
            len(nodes) == len(children) == max(2 * len(counts) - 1, 0)
            and sorted(children) == sorted({node for node in nodes if node > 0})
        ):
            raise InvalidValueError("its nodes do not form a trie")
        twin._nodes.arrange(sorted(counts.items()), nodes, children)
        self._bits, self._raw_nodes = twin._bits, twin._nodes

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {len(self)} values of {self._bits} bits>"


def _first_numbering(members: int) -> dict[str, list[int]]:
    """The nodes of a state that does not number them, as the release that wrote it would."""
    leaves = [max(2 * i, 1) for i in range(members)]
    forks = [leaf + 1 for leaf in leaves[1:]]
    nodes = leaves[:1] + [node for pair in zip(forks, leaves[1:]) for node in pair]
    return {"nodes": nodes, "children": leaves[::-1] + forks}
