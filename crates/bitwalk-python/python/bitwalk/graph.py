"""Graphs from files, arrays, NetworkX and SciPy, and their searches."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _stores
from ._arguments import (
    Integers,
    Metric,
    Reading,
    StrPath,
    Wanted,
    choice,
    size,
    whole,
    whole_or_none,
)
from ._arrays import check_range, integers
from .progress import ProgressOption, _reporting


@dataclass(frozen=True, eq=False)
class Traversal:
    """What `Graph.bfs` or `Graph.dfs` found. Vertices appear as their indices."""

    order: Integers
    """The vertices that were reached, in the order of their visits."""
    parents: Integers
    """For each vertex, the one that it was reached from; -1 for a root, or if there is none."""
    depths: Integers
    """For each vertex, its depth in its tree; -1 if it was not reached."""

    def __repr__(self) -> str:
        reached = f"{len(self.order):,} of {len(self.depths):,} vertices"
        return f"<Traversal of {reached}, to depth {self.depths.max(initial=0)}>"


class Order(NamedTuple):
    """What `Graph.topological_order` found: one of the two is None."""

    order: Integers | None
    """The indices of all vertices, so that every arc leads forwards."""
    cycle: list[Any] | None
    """The names on a cycle: each has an arc to the next, and the last to the first."""


class Diameter(NamedTuple):
    """What `Graph.diameter` found."""

    length: int
    """The greatest distance between two vertices that are connected."""
    ends: tuple[Any, Any] | None
    """The names of two vertices that are so far apart; None if the graph is empty."""


def _warn(subject: StrPath, messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(f"{os.fspath(subject)}: {message}", stacklevel=3)


class Graph:
    """A graph without weights. Make one with `open`, `from_scipy`, `from_edges` or `from_networkx`.

    A vertex has a name, which is what its source calls it, and an index from 0. Arguments and
    lists hold names. Arrays are in the order of the indices, and hold indices. `index` and `names`
    translate; in a graph from a matrix or from numbers, the two are the same.

    A `source` is one name, or a list, set, range or array of them. `progress` is True, False or a
    callback; by default a terminal or a notebook shows it.
    """

    def __init__(self, store: _stores.Opened | _stores.Arrays) -> None:
        self._store = store

    @classmethod
    def open(
        cls,
        path: StrPath,
        *,
        directed: bool | None = None,
        reverse: bool = False,
        format: str | None = None,
        columns: str | Sequence[str | int] | None = None,
        header: bool | None = None,
        separator: str | None = None,
        skip: int = 0,
        member: str | None = None,
        names: Literal["id", "label"] | None = None,
        save: StrPath | None = None,
        force: bool = False,
        ram: int | str | None = None,
        temp_dir: StrPath | None = None,
        metric: Metric = "half",
        only: str | Iterable[str] | None = None,
        inverses: bool = False,
        progress: ProgressOption = None,
    ) -> Graph:
        """Read a graph in any format that the command reads, or a puzzle, or "grid:WxH".

        Whatever is left at None is told from the file. Self-loops and repeated edges are dropped.

        Args:
            path: The file, which may be compressed or an archive.
            directed: Whether edges have a direction, whatever the file says.
            reverse: Turn every arc round.
            format: Such as "edges", "mtx" or "graphml".
            columns: The two that hold the ends, by their names or counted from 1.
            header: Whether a table has a row of column names.
            separator: What stands between the columns.
            skip: How many lines to pass over first.
            member: The file to read from an archive.
            names: What vertices go by, if the file has both ids and labels.
            save: Also write a file of edges as this `.bwg` file, which opens at once from then on.
            force: Let `save` replace a file of another kind.
            ram: The most memory for reading, in bytes or as "2G". The rest goes through `temp_dir`.
            temp_dir: The folder for temporary files.
            metric: As for a `Puzzle`.
            only: As for a `Puzzle`.
            inverses: As for a `Puzzle`.
            progress: True, False or a callback.
        """
        if columns is not None and not isinstance(columns, str):
            columns = ",".join(map(str, columns))
        reading = Reading(
            directed=None if directed is None else bool(directed),
            reverse=bool(reverse),
            names=names,
            format=format,
            columns=columns,
            header=None if header is None else bool(header),
            separator=separator,
            skip=whole("skip", skip),
            member=member,
            force=force,
            ram=size("ram", ram),
            temp_dir=temp_dir,
        )
        moves = choice(metric, only, inverses)
        with _reporting(progress) as report:
            if save is not None:
                _warn(path, _native.Graph.import_file(path, save, reading, report))
                path, reading = save, Reading(ram=reading.ram, temp_dir=temp_dir)
            store = _stores.Opened(_native.Graph.open(path, reading, moves, report), path)
        _warn(path, store.warnings)
        return cls(store)

    @classmethod
    def from_scipy(cls, csr: Any, directed: bool = True) -> Graph:
        """Take a square sparse matrix or array. Each stored entry is an arc from its row.

        As in `scipy.sparse.csgraph`, a stored zero counts too, and with `directed=False` an entry
        joins its vertices both ways.

        The indices of a CSR matrix are used where they lie, so make a new graph if you change
        them. Other formats are converted.
        """
        return cls(_stores.of_scipy(csr, bool(directed)))

    @classmethod
    def from_edges(
        cls,
        a: ArrayLike,
        b: ArrayLike | None = None,
        directed: bool = False,
        *,
        vertex_count: int | None = None,
    ) -> Graph:
        """Take an edge from each `a[i]` to `b[i]`, or from each row of `a` if there is no `b`.

        The ends are strings, or numbers from 0. The vertices are then `range(vertex_count)`, by
        default up to the greatest one named.
        """
        return cls(_stores.of_edges(a, b, vertex_count, bool(directed)))

    @classmethod
    def from_networkx(cls, g: Any) -> Graph:
        """Copy a NetworkX graph of any class. Its nodes are the names, and keep their order."""
        return cls(_stores.of_networkx(g))

    @property
    def vertex_count(self) -> int:
        """How many vertices there are."""
        return self._store.count

    @cached_property
    def edge_count(self) -> int:
        """How many distinct edges there are, without self-loops."""
        return self._store.lists.edge_count()

    @property
    def directed(self) -> bool:
        """Whether the edges have a direction."""
        return self._store.directed

    @cached_property
    def names(self) -> Sequence[Any]:
        """The name of each vertex, by index."""
        indices = range(self.vertex_count)
        return indices if self._store.is_numbered else tuple(map(self._store.name, indices))

    def index(self, name: Any) -> int:
        """Return where the vertex of this name is in the arrays."""
        return self._store.index(name)

    def names_of(self, indices: ArrayLike) -> list[Any]:
        """Return the names of some vertices."""
        array = integers("indices", indices).reshape(-1)
        check_range("vertex", array, self.vertex_count, IndexError)
        return [self._store.name(vertex) for vertex in array.tolist()]

    def edges(self) -> tuple[Integers, Integers]:
        """Return the indices of both ends of each distinct edge, without self-loops."""
        return self._store.lists.edges(self.edge_count)

    def _sources(self, source: Any) -> list[int]:
        if isinstance(source, np.ndarray):
            source = source.tolist()
        # A tuple or a frozen set may be the name of one vertex.
        is_name = isinstance(source, tuple | frozenset) and self._store.has_name(source)
        if isinstance(source, list | tuple | range | AbstractSet | Iterator) and not is_name:
            return [self.index(name) for name in source]
        return [self.index(source)]

    def _bfs(
        self, sources: list[int] | None, depth: int | None, wanted: Wanted, progress: ProgressOption
    ) -> _native._Visits:
        with _reporting(progress) as report:
            return self._store.lists.bfs(sources, whole_or_none("max_depth", depth), wanted, report)

    def distances(
        self, source: Any, *, max_depth: int | None = None, progress: ProgressOption = None
    ) -> Integers:
        """Return each vertex's distance from the nearest source, or -1 if it is not reached."""
        wanted = Wanted(depths=True, tree=False)
        return self._bfs(self._sources(source), max_depth, wanted, progress)["depths"]

    def levels(
        self, source: Any, *, max_depth: int | None = None, progress: ProgressOption = None
    ) -> list[int]:
        """Return how many vertices are at each distance. It needs only two bits a vertex."""
        wanted = Wanted(depths=False, tree=False)
        return self._bfs(self._sources(source), max_depth, wanted, progress)["levels"]

    def bfs(
        self, source: Any = None, *, max_depth: int | None = None, progress: ProgressOption = None
    ) -> Traversal:
        """Search breadth first, from all sources at once or, without any, the whole forest."""
        sources = None if source is None else self._sources(source)
        found = self._bfs(sources, max_depth, Wanted(depths=True, tree=True), progress)
        return Traversal(found["order"], found["parents"], found["depths"])

    def dfs(self, source: Any = None, *, progress: ProgressOption = None) -> Traversal:
        """Search depth first, from each source in turn or, without any, the whole forest."""
        sources = None if source is None else self._sources(source)
        with _reporting(progress) as report:
            found = self._store.lists.dfs(sources, report)
        return Traversal(found["order"], found["parents"], found["depths"])

    def shortest_path(self, a: Any, b: Any, *, progress: ProgressOption = None) -> list[Any] | None:
        """Return the names on a shortest path from `a` to `b`, with both, or None."""
        with _reporting(progress) as report:
            path = self._store.lists.shortest_path(self.index(a), self.index(b), report)
        return None if path is None else self.names_of(path)

    def components(
        self, strong: bool = False, *, progress: ProgressOption = None
    ) -> tuple[int, Integers]:
        """Return how many components there are, and the number of each vertex's own.

        Weak ones ignore the directions, and are numbered in the order of their first vertices.
        A strong one has a greater number than all that it has an arc to.
        """
        if strong and self._store.is_assumed_undirected:
            advice = "pass directed=True if its edges are arcs"
            warnings.warn(f"the graph was taken as undirected: {advice}", stacklevel=2)
        with _reporting(progress) as report:
            return self._store.arcs.components(bool(strong) and self.directed, report)

    def topological_order(self, *, progress: ProgressOption = None) -> Order:
        """Return an order in which every arc leads forwards, or else a cycle."""
        with _reporting(progress) as report:
            order, cycle = self._store.lists.topological_order(report)
        return Order(order, None) if cycle is None else Order(None, self.names_of(cycle))

    def diameter(self, *, progress: ProgressOption = None) -> Diameter:
        """Return the greatest finite distance, where arcs count both ways, and two such vertices.

        Most networks need a few searches. A random graph can need one for every vertex.
        """
        with _reporting(progress) as report:
            length, ends = self._store.both_ways.diameter(report)
        if ends is None:
            return Diameter(length, None)
        first, second = self.names_of(ends)
        return Diameter(length, (first, second))

    def clique(self, start: Any = None) -> list[Any]:
        """Return the names in a clique that cannot grow, around `start` or a busiest vertex.

        An arc either way joins two vertices. There may be larger cliques elsewhere.
        """
        first = None if start is None else self.index(start)
        return self.names_of(self._store.both_ways.clique(first))

    def verify(self, *, progress: ProgressOption = None) -> None:
        """Check all of a `.bwg` file, and raise ValueError if it is damaged."""
        with _reporting(progress) as report:
            self._store.arcs.verify(report)

    def export(
        self,
        path: StrPath,
        format: str | None = None,
        *,
        force: bool = False,
        progress: ProgressOption = None,
    ) -> None:
        """Write a graph that was read from a file of edges in another format.

        The extension chooses it, or `format`: "edges", "csv", "tsv", "mtx", "graphml", "dot" or
        "ncol". Only with `force` does it replace a `.bwg` file, a table or a checkpoint.
        """
        store = self._store
        if not isinstance(store, _stores.Opened) or store.is_numbered:
            raise ValueError("only a graph from a file of edges can be exported: use edges()")
        with _reporting(progress) as report:
            _warn(path, store.arcs.export(store.path, path, format, force, report))

    def __repr__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        return f"<Graph, {kind}, with {self.vertex_count:,} vertices{self._store.origin}>"
