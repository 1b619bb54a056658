"""Sets, colourings and random orders of `range(n)`, at about a bit an element."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, MutableSet
from collections.abc import Set as AbstractSet
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeGuard, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import seed_or_random, whole
from ._arrays import PIECE, check_range, integers, joined, pieces

if TYPE_CHECKING:
    from typing_extensions import Self

_SHOWN = 10


def _listed(values: Iterable[int], count: int) -> str:
    """Show the first few of `count` values."""
    return ", ".join([*map(str, islice(values, _SHOWN)), *["..."] * (count > _SHOWN)])


def _is_scalar(value: object) -> bool:
    return isinstance(value, int | np.integer)


def _collection(values: Iterable[int]) -> NDArray[Any]:
    if _is_scalar(values):
        raise TypeError("an array or another iterable is wanted, not one integer")
    return integers("the elements", values)


def _as_array(array: NDArray[Any], dtype: Any, copy: bool | None) -> NDArray[Any]:
    if copy is False:
        raise ValueError("the entries are packed, so an array of them is always a copy")
    return array if dtype is None else array.astype(dtype, copy=False)


class ChoiceSet(_native.ChoiceSet, MutableSet[int]):
    """A set of integers in `range(n)`, in 1.03 bits for each of the n.

    Making one, `clear`, and finding any member or any free element take constant time. It iterates
    in ascending order, and may change meanwhile: a member that stays comes exactly once.

    Adding what is outside `range(n)` raises IndexError. An operator's result has the range of its
    left operand, or is a `set` if that is no `ChoiceSet`.
    """

    def __new__(cls, n: int, members: Iterable[int] = ()) -> Self:
        """Make a set over `range(n)`."""
        return super().__new__(cls, whole("n", n))

    def __init__(self, n: int, members: Iterable[int] = ()) -> None:
        self.update(members)

    def _is_alike(self, other: object) -> TypeGuard[ChoiceSet]:
        return isinstance(other, ChoiceSet) and other.n == self.n

    @classmethod
    def _from_iterable(cls, members: Iterable[Any]) -> set[Any]:
        # Only an operator with another kind of set on its left comes here, and that holds anything.
        return set(members)

    def update(self, *others: Iterable[int]) -> None:
        """Add each element of arrays, ranges, sets or other iterables.

        If one holds an element outside `range(n)`, nothing of it is added.
        """
        for other in others:
            if self._is_alike(other):
                self._in_place("|", other)
            elif isinstance(other, range) and other.step == 1 and other:
                check_range("element", np.array([other[0], other[-1]]), self.n, IndexError)
                self._set_range(other.start, other.stop, True)
            else:
                values = _collection(other)
                check_range("element", values, self.n, IndexError)
                for piece in pieces(values):
                    self._add_each(piece)

    def difference_update(self, *others: Iterable[int]) -> None:
        """Remove each element of arrays, ranges, sets or other iterables that is a member."""
        for other in others:
            if self._is_alike(other):
                self._in_place("-", other)
            elif isinstance(other, range) and other.step == 1:
                start, stop = (min(max(end, 0), self.n) for end in (other.start, other.stop))
                self._set_range(start, stop, False)
            else:
                for piece in pieces(_collection(other)):
                    self._discard_each(piece)

    def contains(self, values: ArrayLike) -> NDArray[np.bool_]:
        """Return for each of `values` whether it is a member."""
        array = integers("values", values)
        return joined(map(self._contains_each, pieces(array)), array.shape, np.bool_)

    def to_array(self) -> NDArray[np.int64]:
        """Return the members, in ascending order."""

        def parts(left: int) -> Iterator[NDArray[np.int64]]:
            start = 0
            while (part := self._members(start, min(left, PIECE))).size > 0:
                yield part
                start, left = int(part[-1]) + 1, left - part.size

        count = len(self)
        return joined(parts(count), (count,), np.int64)

    def copy(self) -> ChoiceSet:
        """Return a set with the same range and members."""
        return ChoiceSet(self.n, self)

    def isdisjoint(self, other: Iterable[Any]) -> bool:
        """Return whether no member is in `other`."""
        return self._is_disjoint(other) if self._is_alike(other) else super().isdisjoint(other)

    def _in_place(self, symbol: str, other: ChoiceSet) -> Self:
        if other is not self:
            self._combine(symbol, other)
        elif symbol in "-^":
            self.clear()
        return self

    def __ior__(self, other: AbstractSet[int]) -> Self:  # type: ignore[override]
        self.update(other)
        return self

    def __iand__(self, other: AbstractSet[Any]) -> Self:
        return self._in_place("&", other if self._is_alike(other) else self & other)

    def __isub__(self, other: AbstractSet[Any]) -> Self:
        return self._in_place("-", other if self._is_alike(other) else self & other)

    def __ixor__(self, other: AbstractSet[int]) -> Self:  # type: ignore[override]
        return self._in_place("^", other if self._is_alike(other) else ChoiceSet(self.n, other))

    def __or__(self, other: AbstractSet[int]) -> ChoiceSet:  # type: ignore[override]
        return self.copy().__ior__(other)

    def __and__(self, other: AbstractSet[Any]) -> ChoiceSet:
        if self._is_alike(other):
            return self.copy().__iand__(other)
        return ChoiceSet(self.n, (int(value) for value in other if value in self))

    def __sub__(self, other: AbstractSet[Any]) -> ChoiceSet:
        return self.copy().__isub__(other)

    def __xor__(self, other: AbstractSet[int]) -> ChoiceSet:  # type: ignore[override]
        return self.copy().__ixor__(other)

    def __rxor__(self, other: Iterable[Any]) -> set[Any]:
        return set(other) ^ set(self)

    def __le__(self, other: AbstractSet[Any]) -> bool:
        return self._is_subset(other) if self._is_alike(other) else super().__le__(other)

    def __ge__(self, other: AbstractSet[Any]) -> bool:
        return other._is_subset(self) if self._is_alike(other) else super().__ge__(other)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return _as_array(self.to_array(), dtype, copy)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (0,), self._stored()

    def __repr__(self) -> str:
        members = f", [{_listed(self, len(self))}]" if self else ""
        return f"ChoiceSet({self.n}{members})"


class Coloring(_native.Coloring):
    """A colour in `range(colors)` for each element of `range(n)`, at first 0 for all.

    Read and write it as `coloring[i]`, where `i` is an integer, an array or a slice. Two colours
    take 1.04 bits an element. A change, `rank`, `select` and `choice` take O(log n) time.
    """

    def __new__(cls, n: int, colors: int = 2) -> Self:
        """Make a colouring of `range(n)`."""
        return super().__new__(cls, whole("n", n), whole("colors", colors))

    def __init__(self, n: int, colors: int = 2) -> None:
        pass

    @classmethod
    def from_array(cls, values: ArrayLike, colors: int | None = None) -> Coloring:
        """Give element `i` the colour `values[i]`. By default there are just enough colours."""
        array = integers("values", values, booleans=True).reshape(-1)
        coloring = cls(
            array.size, max(2, int(array.max(initial=0)) + 1) if colors is None else colors
        )
        check_range("color", array, coloring.colors, IndexError)
        for start, piece in zip(range(0, array.size, PIECE), pieces(array), strict=True):
            coloring._set_each(np.arange(start, start + piece.size, dtype=np.int64), piece)
        return coloring

    def to_array(self) -> NDArray[np.unsignedinteger[Any]]:
        """Return every element's colour, in the narrowest type that holds them."""
        dtype = np.min_scalar_type(self.colors - 1)
        return joined(map(self._get_each, _counting(len(self))), (len(self),), dtype)

    def _elements(self, key: Any) -> NDArray[Any]:
        return integers("the elements", range(len(self))[key] if isinstance(key, slice) else key)

    @overload
    def __getitem__(self, key: int) -> int: ...
    @overload
    def __getitem__(self, key: ArrayLike | slice) -> NDArray[np.int64]: ...
    def __getitem__(self, key: Any) -> Any:
        if _is_scalar(key):
            return self._get(key)
        return _each(self._get_each, self._elements(key))

    def __setitem__(self, key: ArrayLike | slice, color: ArrayLike) -> None:
        if _is_scalar(key) and _is_scalar(color):
            self._set(key, color)
            return
        elements, colors = self._elements(key), integers("the colors", color, booleans=True)
        check_range("element", elements, len(self), IndexError)
        check_range("color", colors, self.colors, IndexError)
        for pair in zip(
            pieces(elements), pieces(np.broadcast_to(colors, elements.shape)), strict=True
        ):
            self._set_each(*pair)

    @overload
    def rank(self, color: int, end: int) -> int: ...
    @overload
    def rank(self, color: int, end: ArrayLike) -> NDArray[np.int64]: ...
    def rank(self, color: int, end: Any) -> Any:
        """Return how many elements below `end` have a colour. `end` may be an array."""
        if _is_scalar(end):
            return self._rank(color, end)
        return _each(lambda ends: self._rank_each(color, ends), integers("end", end))

    @overload
    def select(self, color: int, rank: int) -> int: ...
    @overload
    def select(self, color: int, rank: ArrayLike) -> NDArray[np.int64]: ...
    def select(self, color: int, rank: Any) -> Any:
        """Return the element of a colour that has `rank` such below it. `rank` may be an array."""
        if _is_scalar(rank):
            return self._select(color, rank)
        return _each(lambda ranks: self._select_each(color, ranks), integers("rank", rank))

    def elements(self, color: int) -> NDArray[np.int64]:
        """Return the elements of a colour, in ascending order."""
        count = self.count(color)
        parts = (self._select_each(color, ranks) for ranks in _counting(count))
        return joined(parts, (count,), np.int64)

    def sample(self, color: int, count: int, seed: int | None = None) -> NDArray[np.int64]:
        """Return `count` independent draws from a colour, each element as likely as any other."""
        if self.count(color) == 0:
            raise ValueError(f"no element has color {color}")
        rng = np.random.default_rng(seed)
        return self.select(color, rng.integers(self.count(color), size=whole("count", count)))

    def __iter__(self) -> Iterator[int]:
        return map(self._get, range(len(self)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Coloring):
            return NotImplemented
        return self._stored() == other._stored()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return _as_array(self.to_array(), dtype, copy)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (0,), self._stored()

    def __repr__(self) -> str:
        counts = _listed(map(self.count, range(self.colors)), self.colors)
        return f"<Coloring of {len(self):,} elements, with the counts [{counts}]>"


def _counting(count: int) -> Iterator[NDArray[np.int64]]:
    """Give `range(count)`, a piece at a time."""
    for start in range(0, count, PIECE):
        yield np.arange(start, min(count, start + PIECE), dtype=np.int64)


def _each(
    answer: Callable[[NDArray[np.int64]], NDArray[np.int64]], values: NDArray[Any]
) -> NDArray[np.int64]:
    return joined(map(answer, pieces(values)), values.shape, np.int64)


class RandomPermutation(_native.RandomPermutation):
    """An iterator over `range(n)` in random order, in 1.06 bits for each of the n.

    It starts at once, however large n is. `len` gives how many numbers are left. A seed gives the
    same order as in `bitwalk shuffle`.
    """

    def __new__(cls, n: int, seed: int | None = None) -> Self:
        """Start an order of `range(n)`."""
        return super().__new__(cls, whole("n", n), seed_or_random(seed))

    def __init__(self, n: int, seed: int | None = None) -> None:
        pass

    def _parts(self, count: int) -> Iterator[NDArray[np.int64]]:
        return (self._take(min(PIECE, count - start)) for start in range(0, count, PIECE))

    def take(self, count: int | None = None) -> NDArray[np.int64]:
        """Return the next `count` numbers, or all that are left if those are fewer."""
        count = len(self) if count is None else min(len(self), whole("count", count))
        return joined(self._parts(count), (count,), np.int64)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.n, self.seed), self.n - len(self)

    def __setstate__(self, drawn: int) -> None:
        # The seed decides the order, so drawing as many again restores it.
        for _ in self._parts(min(len(self), operator.index(drawn))):
            pass

    def __repr__(self) -> str:
        return f"<RandomPermutation of range({self.n}), with {len(self):,} left>"
