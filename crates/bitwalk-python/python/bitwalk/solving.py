"""Shortest solutions: from a table of all distances, or by a search."""

from __future__ import annotations

import sys
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import StrPath, effort, whole
from ._arrays import Pinned, check_range, integers
from ._notation import Notation, PositionLike
from .progress import ProgressOption, _reporting


class DistanceTable:
    """How many moves each state of a puzzle needs. `Puzzle.table` makes or opens one.

    It takes 1.6 bits a state if every move can be undone by one move, and a few bits if not.
    """

    def __init__(self, notation: Notation, table: _native.Table) -> None:
        self._notation, self._table = notation, table

    @property
    def depth(self) -> int:
        """The greatest distance."""
        return self._table.depth()

    def distance(self, position: PositionLike) -> int:
        """Return the fewest moves that solve a position or a scramble."""
        return len(self.solve(position))

    def solve(self, position: PositionLike) -> list[str]:
        """Return a shortest list of moves that solves a position or a scramble."""
        return self._notation.names(self._table.solve(self._notation.pieces(position)))

    def distances(
        self, states: ArrayLike, *, threads: int | None = None, progress: ProgressOption = None
    ) -> NDArray[np.intp]:
        """Return the fewest moves that solve each row of `states`, using all cores.

        The result has the shape of `states` without its last axis. A row that is no state of the
        puzzle raises ValueError.
        """
        rows, slots = integers("states", states, booleans=True), self._notation.slots
        if rows.shape == (0,):
            rows = rows.reshape(0, slots)
        if rows.shape[-1:] != (slots,):
            raise ValueError(f"each row must have {slots} pieces, but the shape is {rows.shape}")
        check_range("the piece", rows, 2**63, ValueError)
        pinned = Pinned(rows)
        with _reporting(progress) as report:
            found = self._table.distances(pinned.array, effort(threads), report)
        return found.view(np.intp).reshape(rows.shape[:-1])

    def save(self, path: StrPath) -> None:
        """Write a `.bwt` file, as the command does. It replaces only a table of the same puzzle."""
        self._table.save(path)

    def __repr__(self) -> str:
        return f"<DistanceTable of {self._notation.size()}, up to {self.depth} moves>"


class Solver:
    """Finds shortest solutions, and keeps the tables that it builds. `Puzzle.solver` makes one."""

    def __init__(self, notation: Notation, solver: _native.Solver) -> None:
        self._notation, self._solver = notation, solver

    @property
    def nbytes(self) -> int:
        """The memory of its tables."""
        return self._solver.nbytes()

    def solve(self, position: PositionLike, *, progress: ProgressOption = None) -> list[str] | None:
        """Return a shortest solution, or None if there is none within `max_depth`."""
        return next(iter(self.solutions(position, most=1, progress=progress)), None)

    def solutions(
        self, position: PositionLike, *, most: int | None = None, progress: ProgressOption = None
    ) -> list[list[str]]:
        """Return every shortest solution, or at `most` so many."""
        count = sys.maxsize if most is None else whole("most", most, least=1)
        with _reporting(progress) as report:
            found = self._solver.solutions(self._notation.pieces(position), count, report)
        return [self._notation.names(moves.split()) for moves in found]

    def solve_each(
        self, positions: Iterable[PositionLike], *, progress: ProgressOption = None
    ) -> list[list[str] | None]:
        """Return what `solve` does for each position, with the tables that pay for so many."""
        rows = [self._notation.pieces(position) for position in positions]
        self._solver.expect(len(rows))
        solutions: list[list[str] | None] = []
        with _reporting(progress) as report:

            def count_rows(phase: str, _done: int, _total: int | None, depth: int | None) -> None:
                if report is not None:
                    report(phase, len(solutions), len(rows), depth)

            for row in rows:
                found = self._solver.solutions(row, 1, count_rows)
                solutions.append(self._notation.names(found[0].split()) if found else None)
            count_rows("solving", 0, None, None)
        return solutions

    def __repr__(self) -> str:
        return f"<Solver of {self._notation.size()}>"
