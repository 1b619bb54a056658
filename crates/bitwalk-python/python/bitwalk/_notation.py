"""The ways in which users write a puzzle's positions and moves."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._generators import numbers

Moves: TypeAlias = str | Sequence[str]
PositionLike: TypeAlias = ArrayLike | Moves
Positions: TypeAlias = NDArray[np.intp]


def as_array(pieces: list[int] | list[list[int]]) -> Positions:
    return np.array(pieces, np.intp)


class Notation:
    """Translates for one puzzle. `names` has users' names for moves that go by a stand-in there."""

    def __init__(self, puzzle: _native.Puzzle, names: dict[str, str]) -> None:
        self._puzzle = puzzle
        self._names = names | {f"{move}'": f"{name}'" for move, name in names.items()}
        # A name of the user's own comes before that of an inverse.
        self._moves = {name: move for move, name in reversed(self._names.items())}
        self.slots = len(puzzle.solved())

    def names(self, moves: Iterable[str]) -> list[str]:
        return [self._names.get(move, move) for move in moves]

    def text(self, moves: Moves) -> str:
        names = [moves] if isinstance(moves, str) else moves
        return " ".join(self._moves.get(name, name) for name in names)

    def pieces(self, position: Any) -> list[int]:
        """Take a row of pieces, or a scramble as a text or as a list of moves."""
        is_listed = isinstance(position, str | list | tuple)
        if is_listed and all(isinstance(one, str) for one in position):
            return self._puzzle.apply(self._puzzle.solved(), self.text(position))
        pieces = numbers("a position", position)
        try:
            return self._puzzle.apply(pieces, "")
        except ValueError as error:
            advice = "number the pieces as `solved` does, or pass their labels through `arrange`"
            is_misnumbered = not set(pieces) <= set(self._puzzle.solved())
            raise (ValueError(f"{error}: {advice}") if is_misnumbered else error) from None

    def size(self) -> str:
        """Say how many states there are, in few enough digits for a `repr`."""
        count = Decimal(self._puzzle.states())
        return f"{count:,} states" if count < 10**24 else f"{count:.3e} states"
