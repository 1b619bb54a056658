"""Puzzles and permutation groups: counting their states by depth, and solving them."""

from __future__ import annotations

import operator
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import (
    Aim,
    Files,
    Memory,
    Metric,
    StrPath,
    choice,
    effort,
    seed_or_random,
    whole,
    whole_or_none,
)
from ._generators import as_lists, stand_ins
from ._notation import Moves, Notation, PositionLike, Positions, as_array
from .progress import ProgressOption, _reporting
from .solving import DistanceTable, Solver


@dataclass(frozen=True, eq=False)
class Exploration:
    """What `Puzzle.explore` found."""

    levels: list[int]
    """How many states are at each depth. The first is the solved state."""
    deepest: Positions
    """Up to eight positions of the last level, one in each row."""
    complete: bool
    """Whether the levels hold all states. Only `max_depth` can cut them short."""
    nbytes: int
    """The memory that the search worked in."""
    table: DistanceTable | None = None
    """Every state's distance, if that was asked for."""

    @property
    def depth(self) -> int:
        """The depth of the last level."""
        return len(self.levels) - 1

    @property
    def diameter(self) -> int | None:
        """The greatest distance from the solved state, or None if the search is not complete."""
        return self.depth if self.complete else None

    def plot(self, ax: Any = None, *, log: bool = True, **style: Any) -> Any:
        """Draw the levels as bars with matplotlib, and return the axes. `style` goes to `bar`."""
        try:
            from matplotlib import pyplot, ticker
        except ImportError as error:
            raise ImportError("plotting needs matplotlib: pip install matplotlib") from error
        ax = pyplot.subplots()[1] if ax is None else ax
        ax.bar(range(len(self.levels)), self.levels, log=log, **style)
        ax.set(xlabel="depth", ylabel="states")
        ax.xaxis.set_major_locator(ticker.MaxNLocator(integer=True))
        return ax

    def __repr__(self) -> str:
        extent = f"diameter {self.depth}" if self.complete else f"cut off at depth {self.depth}"
        return f"<Exploration of {sum(self.levels):,} states, {extent}>"


class Puzzle:
    """Pieces, and moves that permute them. Its states are what the moves make of the solved one.

    Make one with `builtin`, `open` or `from_generators`. A position is a row of integers, with the
    piece in each slot. Wherever one is wanted, a scramble will do too: a text such as "R U2 F'", or
    a list of moves.

    With `metric="half"` each power of a move counts as one, and with "quarter" only its inverse.
    `only` names the moves to use, and `inverses` adds the inverse of each move that lacks one.
    """

    def __init__(
        self, name: str, maker: str, arguments: tuple[Any, ...], names: dict[str, str]
    ) -> None:
        # A pickle holds these, and makes the puzzle again.
        self._recipe = name, maker, arguments, names
        make: Callable[..., _native.Puzzle] = getattr(_native.Puzzle, maker)
        self._puzzle = make(*arguments)
        self._notation = Notation(self._puzzle, names)

    @classmethod
    def builtin(
        cls,
        name: str,
        *,
        metric: Metric = "half",
        only: str | Iterable[str] | None = None,
        inverses: bool = False,
    ) -> Puzzle:
        """Make "pancake:N", "burnt:N", "cube:2", "hanoi:N" or "slide:WxH"."""
        return cls(name, "builtin", (name, choice(metric, only, inverses)), {})

    @classmethod
    def open(
        cls,
        path: StrPath,
        *,
        metric: Metric = "half",
        only: str | Iterable[str] | None = None,
        inverses: bool = False,
    ) -> Puzzle:
        """Read a `.tws`, KPuzzle JSON, `.perm` or GAP file. A built-in name will do too."""
        return cls(os.fspath(path), "open", (path, choice(metric, only, inverses)), {})

    @classmethod
    def from_generators(
        cls,
        generators: Any,
        start: Iterable[int] | None = None,
        names: Iterable[str] | None = None,
        inverses: bool = False,
    ) -> Puzzle:
        """Make the puzzle whose moves are exactly `generators`.

        They are lists, rows of an array or SymPy permutations, in a list or in a dict by name; or
        a SymPy group; or a cayleypy definition or graph, which brings its own start and names. A
        list `p` moves the pieces as `new[i] = old[p[i]]`.

        `start` has the piece in each slot, and equal numbers are identical pieces. By default all
        differ. Without `names`, the moves are "g1", "g2" and so on.
        """
        rows, pieces, given = as_lists(generators, start, names)
        others = stand_ins(given or [])
        arguments = rows, pieces, list(others) or given, choice("half", None, inverses)
        return cls("", "from_lists", arguments, others)

    @property
    def states(self) -> int:
        """How many states there are, exactly."""
        # `int` refuses a text of more than 4,300 digits.
        return int(Decimal(self._puzzle.states()))

    @property
    def moves(self) -> list[str]:
        """The names of the moves, with every power that counts as one."""
        return self._notation.names(self._puzzle.moves())

    @property
    def left_out(self) -> list[str]:
        """The names that gave no move, such as rotations and repeats. Scrambles may use them."""
        return self._notation.names(self._puzzle.left_out())

    @property
    def directed(self) -> bool:
        """Whether some move cannot be undone by one move."""
        return not self._puzzle.is_undirected()

    @property
    def solved(self) -> Positions:
        """The solved position."""
        return as_array(self._puzzle.solved())

    def scramble(self, moves: Moves) -> Positions:
        """Return the position that `moves` make of the solved one."""
        return self.apply(self.solved, moves)

    def apply(self, position: PositionLike, moves: Moves) -> Positions:
        """Return the position after `moves`, such as "R U2 (F R')3" or a list of names."""
        return as_array(
            self._puzzle.apply(self._notation.pieces(position), self._notation.text(moves))
        )

    def describe(self, position: PositionLike) -> str:
        """Return a position as the command writes it, with the definition's own labels."""
        return self._puzzle.describe(self._notation.pieces(position))

    def arrange(self, pieces: str) -> Positions:
        """Return the position that `describe` would write as `pieces`."""
        return as_array(self._puzzle.arrange(pieces))

    def number(self, position: PositionLike) -> int:
        """Return a state's number in `range(states)`, which is its vertex in the puzzle's graph."""
        return self._puzzle.number(self._notation.pieces(position))

    def position(self, number: int) -> Positions:
        """Return the state that has this `number`."""
        if not 0 <= operator.index(number) < self.states:
            raise IndexError(f"state {number} is not among the {self._notation.size()}")
        return as_array(self._puzzle.position(whole("number", number, most=2**64 - 1)))

    def random(
        self,
        count: int,
        seed: int | None = None,
        *,
        threads: int | None = None,
        progress: ProgressOption = None,
    ) -> Positions:
        """Return `count` states, one in each row. Each is as likely as any other.

        It uses all cores, and a `seed` gives the same rows on any number of them.
        """
        arguments = whole("count", count), seed_or_random(seed), effort(threads)
        with _reporting(progress) as report:
            return self._rows(self._puzzle.random(*arguments, report))

    def read_scrambles(self, path: StrPath) -> Positions:
        """Return the position of each scramble in a file, one in each row."""
        return self._rows(self._puzzle.read_list(path, True))

    def read_positions(self, path: StrPath) -> Positions:
        """Return the position on each line of a file, which is as `arrange` takes it."""
        return self._rows(self._puzzle.read_list(path, False))

    def _rows(self, pieces: NDArray[np.uintp]) -> Positions:
        return pieces.view(np.intp).reshape(-1, self._notation.slots)

    def explore(
        self,
        max_depth: int | None = None,
        *,
        table: bool | StrPath = False,
        checkpoint: StrPath | None = None,
        disk: StrPath | None = None,
        memory: Memory = "fast",
        limit: int | str | None = None,
        threads: int | None = None,
        progress: ProgressOption = None,
    ) -> Exploration:
        """Count the states at each distance from the solved one.

        Args:
            max_depth: Stop after this level. The puzzle may then have any size.
            table: Keep every state's distance in the result. A path also saves it.
            checkpoint: Save the search there as it goes, and go on from it if it exists.
            disk: Keep the search in this folder, within `limit`. The same call goes on from it.
            memory: "fast" takes 2.1 bits a state, and "tight" 1.65.
            limit: The most memory, in bytes or as "8G". By default, what is free.
            threads: By default, one for each core.
            progress: True, False or a callback. By default a terminal or a notebook shows it.
        """
        means = effort(threads, limit, memory)
        table_file = None if isinstance(table, bool | None) else table
        kept = None
        if max_depth is not None and (table or checkpoint is not None or disk is not None):
            raise ValueError("table=, checkpoint= and disk= need all states: leave out max_depth=")
        if disk is not None and checkpoint is not None:
            raise ValueError("the folder of disk= is its own checkpoint: leave out checkpoint=")
        if disk is not None and table is True:
            raise ValueError("with disk=, the table needs a file: give its path")
        if (
            table_file
            and checkpoint
            and os.path.realpath(table_file) == os.path.realpath(checkpoint)
        ):
            raise ValueError("table= and checkpoint= need a file each")
        with _reporting(progress) as report:
            if max_depth is None:
                files = Files(checkpoint, table_file, disk)
                found, kept = self._puzzle.explore(bool(table), files, means, report)
            else:
                found = self._puzzle.first_levels(whole("max_depth", max_depth), means, report)
        return Exploration(
            found["levels"],
            as_array(found["deepest"]),
            found["complete"],
            found["nbytes"],
            None if kept is None else DistanceTable(self._notation, kept),
        )

    def table(
        self,
        path: StrPath | None = None,
        *,
        checkpoint: StrPath | None = None,
        disk: StrPath | None = None,
        memory: Memory = "fast",
        limit: int | str | None = None,
        threads: int | None = None,
        progress: ProgressOption = None,
    ) -> DistanceTable:
        """Return every state's distance, from the `.bwt` file at `path` if there is one.

        Otherwise it explores the puzzle, and saves the table at `path` if that is given. The other
        arguments are those of `explore`.
        """
        if path is not None and os.path.exists(path) and os.path.getsize(path) > 0:
            return self.open_table(path)
        found = self.explore(
            table=True if path is None else path,
            checkpoint=checkpoint,
            disk=disk,
            memory=memory,
            limit=limit,
            threads=threads,
            progress=progress,
        )
        if found.table is None:
            raise ValueError("the path is empty")
        return found.table

    def open_table(self, path: StrPath) -> DistanceTable:
        """Map a `.bwt` file of this puzzle. It must not be changed while it is open."""
        return DistanceTable(self._notation, _native.Table.open(self._puzzle, path))

    def solver(
        self,
        *,
        to: PositionLike | None = None,
        max_depth: int | None = None,
        table: StrPath | None = None,
        cache: StrPath | None = None,
        memory: Memory = "fast",
        limit: int | str | None = None,
        threads: int | None = None,
    ) -> Solver:
        """Make a solver for many positions, or for all shortest solutions of one.

        Args:
            to: Where solutions lead. By default, to the solved position.
            max_depth: Give up on a position that needs more moves.
            table: A `.bwt` file to answer from.
            cache: A folder that keeps the solver's tables for another day.
            memory: As for `explore`, if it comes to a search of all states.
            limit: The most memory, in bytes or as "8G". By default, half of what is free.
            threads: By default, one for each core.
        """
        target = None if to is None else self._notation.pieces(to)
        aim = Aim(target, whole_or_none("max_depth", max_depth), table, cache)
        means = effort(threads, limit, memory)
        return Solver(self._notation, _native.Solver(self._puzzle, aim, means))

    @overload
    def solve(
        self,
        position: PositionLike,
        *,
        max_depth: None = None,
        progress: ProgressOption = None,
        **options: Any,
    ) -> list[str]: ...
    @overload
    def solve(
        self,
        position: PositionLike,
        *,
        max_depth: int,
        progress: ProgressOption = None,
        **options: Any,
    ) -> list[str] | None: ...
    def solve(
        self,
        position: PositionLike,
        *,
        max_depth: int | None = None,
        progress: ProgressOption = None,
        **options: Any,
    ) -> list[str] | None:
        """Return a shortest list of moves that solves a position or a scramble.

        It is None if there is none within `max_depth`. The `options` are those of `solver`. The
        puzzle may have any size, but the time grows exponentially with the solution's length.
        """
        solver = self.solver(max_depth=max_depth, **options)
        solver._solver.expect(1)
        return solver.solve(position, progress=progress)

    def __reduce__(self) -> tuple[type[Puzzle], tuple[Any, ...]]:
        return type(self), self._recipe

    def __repr__(self) -> str:
        name = f" {self._recipe[0]!r}" if self._recipe[0] else ""
        return f"<Puzzle{name} with {self._notation.size()} and {len(self.moves)} moves>"
