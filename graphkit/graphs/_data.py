"""Attribute columns: live views of the plain dicts that a graph keeps for its edges and vertices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, MutableMapping, Sequence
from operator import getitem
from typing import Any, cast

from graphkit._core.aliases import Label
from graphkit._core.frames import NoArray
from graphkit._core.labels import labels_of
from graphkit.backends._reader import GraphReader
from graphkit.backends._storage import ColumnDicts
from graphkit.errors import EdgeNotFoundError, GraphError, InvalidValueError, VertexNotFoundError
from graphkit.protocol import V


class GraphWithData(GraphReader[V]):
    """A graph that has attribute columns. A subclass may check the values that are written to them."""

    _zero_columns: tuple[str, ...] = ()  # the edge columns that always exist, and are 0 unless given

    def _check_datum(self, name: str, edge_id: int, value: Any) -> Any:
        """The value to keep for one that is written to an edge column."""
        return value


def adopt_columns(
    graph: GraphWithData[Any], by_edge: Mapping[str, dict[int, Any]], by_vertex: ColumnDicts
) -> None:
    """Give a new graph some dicts as its columns, without a copy. Their keys must be its own ids and labels."""
    storage = graph._storage
    if by_edge and not storage.edge_columns:  # Going through them would turn `ListedColumns` into dicts.
        storage.edge_columns = cast("ColumnDicts", by_edge)
    else:
        storage.edge_columns.update(by_edge)
    storage.vertex_columns.update(by_vertex)


def adopt_labels(graph: GraphWithData[Any], labels: Iterable[Label]) -> None:
    """Replace the labels `0..n-1` of a new graph, which has no data yet, by `n` distinct others."""
    graph._storage.labels = labels_of(labels)


class Column(NoArray, MutableMapping[Any, Any]):
    """One attribute, by edge id or by label. Edges and vertices that were given no value have none."""

    def __init__(self, owner: Columns, name: str) -> None:
        self._owner = owner
        self._name = name

    def _values(self) -> dict[Any, Any]:
        if self._name not in self._owner._columns:
            raise self._owner._unknown(self._name)
        return self._owner._columns[self._name]

    def __getitem__(self, key: Any) -> Any:
        values = self._values()
        if self._owner._key(key) not in values:
            raise self._owner._missing(self._name, key)
        return values[key]

    def __setitem__(self, key: Any, value: Any) -> None:
        self._owner._set(self._name, self._owner._key(key), value)

    def __delitem__(self, key: Any) -> None:
        self[key]
        self._owner._unset(self._name, key)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._values())

    def __len__(self) -> int:
        return len(self._values())

    def __reduce__(self) -> tuple[object, ...]:
        return getitem, (self._owner, self._name)

    def __repr__(self) -> str:
        return repr(dict(self))


class _TotalColumn(Column):
    """An edge attribute that is 0 unless given."""

    def __getitem__(self, key: Any) -> Any:
        return self._values().get(self._owner._key(key), 0)

    def __iter__(self) -> Iterator[Any]:
        return self._owner._keys()

    def __len__(self) -> int:
        return self._owner._graph.edge_count


class Columns(NoArray, MutableMapping[str, Any]):
    """A graph's columns by name. Writing to an unknown one creates it.

    A whole column can be assigned: a mapping, or a sequence with a value for each edge or vertex in order.
    """

    _attribute = "vertex_data"  # the graph's name for these columns
    _index_name = "vertex"  # what a result's frame calls their keys
    _not_found: type[GraphError] = VertexNotFoundError

    def __init__(self, graph: GraphWithData[Any]) -> None:
        self._graph = graph

    @property
    def _columns(self) -> ColumnDicts:
        return self._graph._storage.vertex_columns

    def _has_zeros(self, name: str) -> bool:
        """Whether a column always exists, and is 0 unless given."""
        return False

    def _key(self, key: Any) -> Any:
        """The key as the graph spells it, if the graph has it."""
        storage = self._graph._storage
        return storage.labels.at(storage.number(key))

    def _keys(self) -> Iterator[Any]:
        return iter(self._graph)

    def _key_list(self) -> Sequence[Any]:
        return list(self._keys())

    def _checked(self, name: str, key: Any, value: Any) -> Any:
        return value

    def _set(self, name: str, key: Any, value: Any) -> None:
        self._columns.setdefault(name, {})[key] = value

    def _unset(self, name: str, key: Any) -> None:
        del self._columns[name][key]

    def _replaced(self, name: str) -> None:
        """Called when a whole column is assigned or deleted, so that what was cached from it can be dropped."""

    def _missing(self, name: str, key: Any) -> GraphError:
        return VertexNotFoundError(f"vertex {key!r} has no {name!r}")

    def _unknown(self, name: str) -> GraphError:
        return self._not_found(f"there is no column {name!r}; the columns are {list(self)}")

    def __getitem__(self, name: str) -> Column:
        if not isinstance(name, str):
            raise self._unknown(name)
        return (_TotalColumn if self._has_zeros(name) else Column)(self, name)

    def __setitem__(self, name: str, values: Any) -> None:
        if not isinstance(name, str):
            raise InvalidValueError(f"a column's name must be a string, not {name!r}")
        if isinstance(values, Mapping) or (hasattr(values, "iloc") and self._is_keyed(values)):
            column = {self._key(key): value for key, value in values.items()}
        else:
            if isinstance(values, (str, bytes)) or not hasattr(values, "__iter__"):
                raise InvalidValueError(
                    f"the column {name!r} must be a mapping or a sequence, not {values!r}"
                )
            keys, values = self._key_list(), values.tolist() if hasattr(values, "tolist") else list(values)
            if len(keys) != len(values):
                raise InvalidValueError(f"the column {name!r} needs {len(keys)} values, not {len(values)}")
            column = dict(zip(keys, values))
        if self._has_zeros(name):
            column = {**dict.fromkeys(self._columns[name], 0), **column}
            column = {key: self._checked(name, key, value) for key, value in column.items()}
        # Both calls are needed. Ctrl-C may prevent the second, and another thread's search may cache the old
        # column again after the first.
        self._replaced(name)
        self._columns[name] = column
        self._replaced(name)

    def _is_keyed(self, series: Any) -> bool:
        """Whether a pandas `Series` is matched by its index, and not by position.

        An unnamed index of integers is in doubt, since those may be mere row numbers.
        """
        index = series.index
        if series.ndim != 1:
            raise InvalidValueError("a column takes one Series, and not a whole DataFrame")
        if index.name == self._index_name:
            return True
        labels, keys = index.tolist(), list(self._keys())
        if labels == list(range(len(labels))) or not index.is_unique or not set(labels) <= set(keys):
            return False
        if index.dtype.kind not in "iu" or len(labels) != len(keys):
            return True
        if labels != keys:
            import warnings

            advice = "pass its to_dict() to go by its index, or its tolist() to go by position"
            warnings.warn(f"the Series is being read by position; {advice}", stacklevel=3)
        return False

    def __delitem__(self, name: str) -> None:
        if name not in self:
            raise self._unknown(name)
        if self._has_zeros(name):
            raise InvalidValueError(f"the column {name!r} is part of the graph, and cannot be removed")
        self._replaced(name)
        del self._columns[name]

    def __contains__(self, name: object) -> bool:
        return name in self._columns

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __reduce__(self) -> tuple[object, ...]:
        return getattr, (self._graph, self._attribute)

    def __repr__(self) -> str:
        return f"<columns {list(self)}>"

    def get(self, name: str, default: Any = None) -> Any:
        """The column, or `default` if there is none of that name."""
        return self[name] if name in self._columns else default

    def setdefault(self, name: str, default: Any = None) -> Any:
        """The column, made from `default` if there is none of that name."""
        if name not in self:
            self[name] = {} if default is None else default
        return self[name]

    def pop(self, name: str, *default: Any) -> Any:
        """Remove a column, and return its values as a dict."""
        if default and name not in self:
            return default[0]
        values = dict(self[name])
        del self[name]
        return values

    def popitem(self) -> tuple[str, Any]:
        """Remove the first column, and return its name and its values as a dict."""
        for name in self:
            return name, self.pop(name)
        raise self._not_found("there are no columns")


class EdgeColumns(Columns):
    """Columns by edge id. They may serve as weights, so the store hears of every change."""

    _attribute, _index_name, _not_found = "edge_data", "edge", EdgeNotFoundError

    @property
    def _columns(self) -> ColumnDicts:
        return self._graph._storage.edge_columns

    def _has_zeros(self, name: str) -> bool:
        return name in self._graph._zero_columns

    def _key(self, key: Any) -> Any:
        store = self._graph._storage.store
        return store.ids.at(store.position(key))

    def _keys(self) -> Iterator[Any]:
        return (edge.id for edge in self._graph.edges())

    def _key_list(self) -> Sequence[Any]:
        store = self._graph._storage.store
        if store.removed_edges or store.ids.listed:
            return list(self._keys())
        return range(store.ids.at(0), store.ids.at(store.count))

    def _checked(self, name: str, key: Any, value: Any) -> Any:
        return self._graph._check_datum(name, key, value)

    def _set(self, name: str, key: Any, value: Any) -> None:
        value = self._checked(name, key, value)
        unread = self._is_unread(name)
        column, store = self._columns.setdefault(name, {}), self._graph._storage.store
        old = column.get(key)
        try:
            column[key] = value
            if not unread:
                store.note(store.position(key), name, old, value)
        except BaseException:
            self._replaced(name)
            raise

    def _unset(self, name: str, key: Any) -> None:
        if self._has_zeros(name):
            self._set(name, key, 0)
        else:
            self._set(name, key, None)
            del self._columns[name][key]

    def _replaced(self, name: str) -> None:
        if not self._is_unread(name):
            self._graph._storage.store.note_change(True)

    def _is_unread(self, name: str) -> bool:
        """Whether a column was made since any algorithm last ran, so that writing to it outdates no result.

        A column that is about to be made is recorded as such.
        """
        store = self._graph._storage.store
        if name not in self._columns and name not in (*store.unread_columns, "weight"):
            store.unread_columns += (name,)
        return name in store.unread_columns

    def _missing(self, name: str, key: Any) -> GraphError:
        return EdgeNotFoundError(f"edge {key!r} has no {name!r}")
