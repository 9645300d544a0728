"""Graphs, designs and arrays on the caller's own labels, and the objects that stand for them."""

import hashlib
import json
import numbers
import operator
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Set, Sized
from fractions import Fraction
from typing import Any, Self

from . import _graph6
from ._call import describe
from ._errors import InputError
from ._kinds import ancestry
from ._server import Json

Numbering = Callable[[Any], int]


def _listed(values: Any, what: str) -> list[Any]:
    # The views of networkx are both mappings and sets. A vector of Sage has only a length and entries.
    is_dict = isinstance(values, Mapping) and not isinstance(values, Set)
    if is_dict or not isinstance(values, Iterable | Sized):
        raise InputError(f"expected {what}, found {describe(values)}")
    # NumPy's own scalars would come back as labels.
    listed: Any = values.tolist() if hasattr(values, "tolist") else values
    return list(listed)


def _tuples(values: Any, what: str) -> list[tuple[Any, ...]]:
    found = [tuple(_listed(value, what)) for value in _listed(values, f"{what} after another")]
    try:
        hash(tuple(found))
    except TypeError as error:
        raise InputError(f"labels and entries must be hashable: {error}") from None
    return found


class Structure:
    """Something whose points have labels."""

    def _labels(self) -> list[Any]:
        raise NotImplementedError

    def _object(self, number: Numbering, like: Self) -> Json:
        """Stored fingerprints depend on this. It is to be compared with the object of `like`."""
        raise NotImplementedError

    def _form(self, number: Numbering, names: Mapping[int, Any] | None) -> tuple[Self, dict[Any, Any]]:
        """The copy in the order of `number`, on `names` for the numbers or else from 0, and the map onto it."""
        raise NotImplementedError

    def _fingerprint(self, of_object: str) -> str:
        return of_object


class _SetSystem(Structure):
    """Its object is the set of the members and of the points in none. A repeated member is the tuple of its copies."""

    _points: list[Any]
    _members: list[tuple[Any, ...]]
    directed = False

    def _fill(self, points: Iterable[Any] | None, members: list[tuple[Any, ...]]) -> Self:
        used = dict.fromkeys(point for member in members for point in member)
        self._points = list(used if points is None else dict.fromkeys(_tuples([points], "points")[0]))
        self._members = members
        if strays := used.keys() - set(self._points):
            raise InputError(f"{describe(strays.pop())} is not among the points that were given")
        return self

    def _labels(self) -> list[Any]:
        return self._points

    def _numbered(self, number: Numbering) -> list[tuple[int, ...]]:
        return [
            tuple(map(number, member) if self.directed else sorted(map(number, member))) for member in self._members
        ]

    def _object(self, number: Numbering, like: Self) -> Json:
        copies, kind = Counter(self._numbered(number)), "tuple" if self.directed else "set"
        members = [{kind: each} if count == 1 else {"tuple": [{kind: each}] * count} for each, count in copies.items()]
        return {"set": [*members, *set(map(number, self._points)).difference(*copies)]}

    def _form(self, number: Numbering, names: Mapping[int, Any] | None) -> tuple[Self, dict[Any, Any]]:
        order = sorted(map(number, self._points))
        name = names or {point: rank for rank, point in enumerate(order)}
        members = [tuple(name[point] for point in member) for member in sorted(self._numbered(number))]
        form = object.__new__(type(self))._fill([name[point] for point in order], members)
        form.directed = self.directed
        return form, {point: name[number(point)] for point in self._points}

    def _value(self) -> Hashable:
        members = Counter(self._members if self.directed else map(frozenset, self._members))
        return self.directed, frozenset(self._points), frozenset(members.items())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._value() == other._value()

    def __hash__(self) -> int:
        return hash(self._value())


class Graph(_SetSystem):
    """A graph of networkx or Sage, a text in graph6 or sparse6, a dict of neighbours, or edges.

    With edges, `vertices` adds those that lie on none, and `directed` makes them arcs. Loops count, and so do the
    parallel edges of a multigraph. An edge that is only listed twice counts once. Weights and other attributes do not.
    """

    def __init__(self, graph: Any, *, vertices: Iterable[Any] | None = None, directed: bool = False) -> None:
        classes = ancestry(type(graph))
        if isinstance(graph, str | bytes):
            size, edges, directed = _graph6.read(graph if isinstance(graph, str) else graph.decode("latin-1"))
            vertices = range(size)
        elif "networkx.Graph" in classes:
            vertices, edges, directed = graph.nodes, list(graph.edges()), graph.is_directed()
        elif "sage.GenericGraph" in classes:
            vertices, edges, directed = list(graph), list(graph.edge_iterator(labels=False)), graph.is_directed()
        else:
            if isinstance(graph, Mapping) and not isinstance(graph, Set):
                arcs = [(u, v) for u, neighbours in graph.items() for v in _listed(neighbours, "neighbours")]
                vertices, graph = [*graph, *(v for _, v in arcs)] if vertices is None else vertices, arcs
            pairs = _tuples(graph, "an edge")
            if wrong := [pair for pair in pairs if len(pair) != 2]:
                raise InputError(f"an edge has two ends, and {describe(wrong[0])} does not")
            edges = list({pair if directed else frozenset(pair): pair for pair in pairs}.values())
        self.directed = directed
        self._fill(None if vertices is None else list(vertices), list(edges))

    @property
    def vertices(self) -> list[Any]:
        return list(self._points)

    @property
    def edges(self) -> list[tuple[Any, ...]]:
        return list(self._members)

    def __repr__(self) -> str:
        return f"Graph({self.edges}, vertices={self.vertices}{', directed=True' if self.directed else ''})"


class Design(_SetSystem):
    """Blocks, each a collection of points. `points` adds those that lie in none. A repeated block counts each time."""

    def __init__(self, blocks: Iterable[Iterable[Any]], *, points: Iterable[Any] | None = None) -> None:
        members = _tuples(blocks, "a block")
        if wrong := [block for block in members if len(set(block)) < len(block)]:
            raise InputError(f"{describe(wrong[0])} has a point twice; for an incidence matrix, use Matrix")
        self._fill(points, members)

    @property
    def points(self) -> list[Any]:
        return list(self._points)

    @property
    def blocks(self) -> list[tuple[Any, ...]]:
        return list(self._members)

    def __repr__(self) -> str:
        return f"Design({self.blocks}, points={self.points})"


class Matrix(Structure):
    """An array of any hashable entries, up to permutations of its rows and of its columns.

    Its points are `("row", i)` and `("column", j)`, counted from 0 or with the labels of a pandas frame.
    """

    def __init__(self, rows: Any) -> None:
        classes = ancestry(type(rows))
        is_frame = "pandas.DataFrame" in classes
        table = rows.to_numpy(dtype=object) if is_frame else rows.toarray() if hasattr(rows, "toarray") else rows
        self._rows = _tuples(table.tolist() if "sympy.MatrixBase" in classes else table, "a row")
        width = len(self._rows[0]) if self._rows else 0
        for number, row in enumerate(self._rows):
            if len(row) != width:
                raise InputError(f"row {number} has {len(row)} entries, but row 0 has {width}")
            if any(isinstance(entry, float) and entry != entry for entry in row):
                raise InputError(f"row {number} has NaN, which equals nothing; put another value there")
        self._row_labels = [("row", i) for i in (rows.index if is_frame else range(len(self._rows)))]
        self._column_labels = [("column", j) for j in (rows.columns if is_frame else range(width))]
        if len(set(self._labels())) != len(self._rows) + width:
            raise InputError("each row and each column of the frame needs a label of its own")

    @property
    def rows(self) -> list[list[Any]]:
        return list(map(list, self._rows))

    def _labels(self) -> list[Any]:
        return [*self._row_labels, *self._column_labels]

    def _values(self) -> list[Any]:
        """The entries, the most frequent first."""
        counts = Counter(entry for row in self._rows for entry in row)
        return sorted(counts, key=lambda value: (-counts[value], _key(value)))

    def _object(self, number: Numbering, like: Self) -> Json:
        """The rows, the columns, and the cells of each value but the first."""
        rows, columns = list(map(number, self._row_labels)), list(map(number, self._column_labels))
        cells: dict[Any, list[Json]] = {value: [] for value in like._values()}
        for i, row in zip(rows, self._rows, strict=True):
            for j, entry in zip(columns, row, strict=True):
                cells.setdefault(entry, []).append({"set": [i, j]})
        return {"tuple": [{"set": members} for members in [rows, columns, *list(cells.values())[1:]]]}

    def _form(self, number: Numbering, names: Mapping[int, Any] | None) -> tuple[Self, dict[Any, Any]]:
        def order(labels: list[Any]) -> list[int]:
            return sorted(range(len(labels)), key=lambda index: number(labels[index]))

        rows, columns = order(self._row_labels), order(self._column_labels)
        form = type(self)([[self._rows[i][j] for j in columns] for i in rows])
        sources = [self._row_labels[i] for i in rows] + [self._column_labels[j] for j in columns]
        return form, dict(zip(sources, form._labels(), strict=True))

    def _fingerprint(self, of_object: str) -> str:
        """The object tells only which cells are equal, so the values are hashed with it."""
        keys = list(map(_key, self._values()))
        if len(set(keys)) < len(keys) or any(" at 0x" in key for key in keys):
            raise InputError("a fingerprint needs entries that print as what they are, such as numbers or strings")
        return f"{of_object.partition(':')[0]}:{hashlib.sha256(json.dumps([of_object, keys]).encode()).hexdigest()}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and (self._rows, self._labels()) == (other._rows, other._labels())

    def __hash__(self) -> int:
        return hash(tuple(self._rows))

    def __repr__(self) -> str:
        return f"Matrix({self.rows})"


def _key(value: Any) -> str:
    """A text that equal entries share in every run. Stored fingerprints depend on it."""
    value = value.item() if hasattr(value, "dtype") else value
    if isinstance(value, complex):
        return _key(value.real) + (f"+{_key(value.imag)}i" if value.imag else "")
    if isinstance(value, numbers.Integral):
        return str(operator.index(value))
    if isinstance(value, Fraction) or (isinstance(value, float) and abs(value) != float("inf")):
        return str(Fraction(value))
    if isinstance(value, tuple):
        return f"({','.join(map(_key, value))})"
    if isinstance(value, frozenset):
        return f"{{{','.join(sorted(map(_key, value)))}}}"
    return json.dumps(value) if isinstance(value, str) else repr(value)
