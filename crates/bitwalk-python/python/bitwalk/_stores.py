"""Where a graph's edges and names are: in what was opened, or in arrays."""

from __future__ import annotations

import operator
import os
from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import Integers, StrPath, whole
from ._arrays import Pinned, check_range, integers

# Enough entries to show that a matrix is far from symmetric, at a few microseconds each.
_SAMPLES = 8


def _number(name: Any, count: int) -> int:
    """Find a vertex that goes by its number."""
    try:
        number = operator.index(name)
    except TypeError:
        raise KeyError(f"there is no vertex {name!r}: the vertices are range({count})") from None
    if not 0 <= number < count:
        raise IndexError(f"vertex {number} is not in range({count})")
    return number


class Opened:
    """A file, a puzzle or the grid, which has all that any search needs."""

    def __init__(self, graph: _native.Graph, path: StrPath) -> None:
        self.path = os.path.abspath(path)
        self.arcs = self.lists = self.both_ways = graph
        self.count, self.directed = graph.shape()
        report = graph.report()
        self.is_numbered = report is None
        how, self.is_assumed_undirected, has_weights, warnings = report or ("", False, False, [])
        ignored = "its weights were ignored: every edge counts as one step"
        self.warnings = [*warnings, ignored] if has_weights else warnings
        self.origin = f", from {os.fspath(path)!r}" + (f" ({how})" if how else "")

    def has_name(self, name: Hashable) -> bool:
        """Whether a vertex has this name, which is no number and no text."""
        try:
            self.index(name)
        except KeyError:
            return False
        return True

    def index(self, name: Any) -> int:
        if self.is_numbered and not isinstance(name, str):
            return _number(name, self.count)
        return self.arcs.vertex(str(name))

    def name(self, vertex: int) -> Any:
        return self.arcs.name(vertex)


class Arrays:
    """The rows of a CSR matrix. What they lack for a search is made when it is first needed."""

    origin = ""
    is_assumed_undirected = False

    def __init__(
        self,
        rows: tuple[NDArray[Any], NDArray[Any]],
        directed: bool,
        names: Sequence[Hashable] | None = None,
        is_symmetric: bool = False,
    ) -> None:
        self._pinned = [Pinned(array) for array in rows]
        self._rows = self._pinned[0].array, self._pinned[1].array
        self._names, self._is_known_symmetric = names, is_symmetric
        self.count, self.directed = len(rows[0]) - 1, directed
        self.is_numbered = names is None
        # The entries as they are stored, which is enough for weak components.
        self.arcs = _native.Graph(self._rows, None, False)

    @cached_property
    def lists(self) -> _native.Graph:
        """The graph with all successors of each vertex."""
        # A symmetric matrix is its own list of predecessors, which make a search much faster.
        if self._is_symmetric:
            return _native.Graph(self._rows, self._rows, not self.directed)
        return self.arcs if self.directed else _native.Graph(self.arcs.turned(True), None, True)

    @cached_property
    def _is_symmetric(self) -> bool:
        return self._is_known_symmetric or (self._looks_symmetric() and self.arcs.is_symmetric())

    def _looks_symmetric(self) -> bool:
        """Whether a few entries have their reverse. If not, a pass over all is spared."""
        offsets, targets = self._rows
        for place in range(0, len(targets), len(targets) // _SAMPLES + 1):
            tail = np.searchsorted(offsets, offsets.dtype.type(place), "right") - 1
            # Slices, since the entries may have been changed to anything.
            bounds = offsets[targets[place] :][:2]
            if len(bounds) < 2 or tail not in targets[bounds[0] : bounds[1]]:
                return False
        return True

    @cached_property
    def both_ways(self) -> _native.Graph:
        """The graph with predecessors too."""
        if not self.directed or self._is_symmetric:
            return self.lists
        return _native.Graph(self._rows, self.arcs.turned(False), False)

    @cached_property
    def _indices(self) -> dict[Hashable, int]:
        return {name: vertex for vertex, name in enumerate(self._names or ())}

    def has_name(self, name: Hashable) -> bool:
        """Whether a vertex has this name, which is no number and no text."""
        return name in self._indices

    def index(self, name: Any) -> int:
        if self._names is None:
            return _number(name, self.count)
        if name not in self._indices:
            raise KeyError(f"there is no vertex {name!r}")
        return self._indices[name]

    def name(self, vertex: int) -> Any:
        return vertex if self._names is None else self._names[vertex]


def of_numbers(
    tails: NDArray[Any],
    heads: NDArray[Any],
    count: int,
    directed: bool,
    names: Sequence[Hashable] | None = None,
) -> Arrays:
    if tails.ndim != 1 or tails.shape != heads.shape:
        shapes = f"{tails.shape} and {heads.shape}"
        raise ValueError(f"the ends must be two rows of one length, but their shapes are {shapes}")
    for ends in (tails, heads):
        check_range("vertex", ends, count, ValueError)
    first, second = Pinned(tails), Pinned(heads)
    rows = _native.Graph.sort_edges(count, first.array, second.array, not directed)
    return Arrays(rows, directed, names, is_symmetric=not directed)


def _as_given(values: Any) -> NDArray[Any]:
    """Make an array in which the numbers among strings stay numbers."""
    if hasattr(values, "__array__"):
        return np.asarray(values)
    listed = list(values)
    array = np.asarray(listed)
    return np.array(listed, object) if array.dtype.kind == "U" else array


def of_edges(a: Any, b: Any, count: int | None, directed: bool) -> Arrays:
    if b is None:
        pairs = _as_given(a)
        if pairs.size > 0 and pairs.shape[1:] != (2,):
            raise ValueError(f"without b, a must have an edge in each row, not shape {pairs.shape}")
        a, b = pairs.reshape(-1, 2).T
    ends = [_as_given(a), _as_given(b)]
    if any(
        one.dtype.kind in "OUT" and any(isinstance(end, str) for end in one.flat) for one in ends
    ):
        if count is not None:
            raise ValueError("vertex_count= is for vertices that go by numbers, not by names")
        indices: dict[Hashable, int] = {}
        tails, heads = (
            integers("an end", [indices.setdefault(name, len(indices)) for name in one.tolist()])
            for one in ends
        )
        for name in indices:
            if not isinstance(name, str | int | np.integer):
                raise ValueError(f"an end must be a string or an integer, not {name!r}")
        return of_numbers(tails, heads, len(indices), directed, list(indices))
    tails, heads = integers("a", ends[0]), integers("b", ends[1])
    if count is None:
        count = max((int(one.max()) + 1 for one in (tails, heads) if one.size > 0), default=0)
        count = max(count, 0)
    return of_numbers(tails, heads, whole("vertex_count", count), directed)


def of_networkx(graph: Any) -> Arrays:
    if not hasattr(graph, "adjacency"):
        raise TypeError(f"a NetworkX graph is wanted, not {type(graph).__name__}")
    lists = dict(graph.adjacency())
    names = list(graph)
    indices = {name: vertex for vertex, name in enumerate(names)}
    offsets = np.cumsum([0, *(len(lists[name]) for name in names)])
    neighbors = (indices[neighbor] for name in names for neighbor in lists[name])
    targets = np.fromiter(neighbors, np.int64, offsets[-1])
    directed = bool(graph.is_directed())
    return Arrays((offsets, targets), directed, names, is_symmetric=not directed)


def _checked_rows(matrix: Any, count: int) -> tuple[Integers, Integers]:
    offsets, targets = integers("indptr", matrix.indptr), integers("indices", matrix.indices)
    if offsets.shape != (count + 1,) or targets.ndim != 1:
        raise ValueError(f"indptr must be a row of {count + 1} entries, and indices a row")
    if offsets[0] != 0 or offsets[-1] > len(targets) or np.any(offsets[:-1] > offsets[1:]):
        raise ValueError("indptr must ascend from 0 to at most the length of indices")
    targets = targets[: offsets[-1]]
    check_range("the index", targets, count, ValueError)
    return offsets, targets


def of_scipy(matrix: Any, directed: bool) -> Arrays:
    if not hasattr(matrix, "tocoo"):
        advice = "for a dense one, pass scipy.sparse.csr_array(matrix)"
        raise TypeError(f"a sparse matrix is wanted, not {type(matrix).__name__}: {advice}")
    count = matrix.shape[0]
    if matrix.shape != (count, count):
        raise ValueError(f"the matrix must be square, but its shape is {matrix.shape}")
    if matrix.format == "csr":
        return Arrays(_checked_rows(matrix, count), directed)
    # SciPy's own conversions trust the indices, and crash on wrong ones.
    if matrix.format == "csc":
        columns = Arrays(_checked_rows(matrix, count), directed)
        return Arrays(columns.arcs.turned(False), True) if directed else columns
    entries = matrix.tocoo()
    return of_numbers(integers("row", entries.row), integers("col", entries.col), count, directed)
