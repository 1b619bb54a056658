"""Users' arrays: their type, their range, and lending them to the native module."""

from __future__ import annotations

import weakref
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import Integers

# Entries for one native call: they fit the cache, and take a few milliseconds at most.
PIECE = 1 << 15


def integers(name: str, values: Any, *, booleans: bool = False) -> NDArray[Any]:
    """Take an array of integers, or anything that gives them. An array is not copied."""
    if isinstance(values, range):
        _native.require_memory(8 * ((values.stop - values.start) // values.step))
        return np.arange(values.start, values.stop, values.step)
    array = np.asarray(values)
    if array.dtype == object and array.ndim == 0 and hasattr(values, "__iter__"):
        array = np.asarray(list(values))
    if array.dtype.kind in ("iub" if booleans else "iu"):
        return array
    if array.size == 0:
        return array.astype(np.int64)
    if array.dtype == object and all(isinstance(one, int | np.integer) for one in array.flat):
        try:
            return array.astype(np.int64)
        except OverflowError:
            raise ValueError(f"{name} must fit 64 bits") from None
    raise TypeError(f"{name} must be integers, not {array.dtype}")


def check_range(what: str, array: NDArray[Any], limit: int, error: type[Exception]) -> None:
    """Raise `error` unless each entry is in `range(limit)`."""
    if array.size == 0:
        return
    # Read without its sign, a negative entry is greater than any other. So one pass will mostly do.
    unsigned = array.view(array.dtype.str.replace("i", "u")) if array.dtype.kind == "i" else None
    if unsigned is not None and int(unsigned.max()) < min(limit, np.iinfo(array.dtype).max):
        return
    for extreme in (int(array.min()), int(array.max())):
        if not 0 <= extreme < limit:
            raise error(f"{what} {extreme} is not in range({limit})")


def empty(shape: tuple[int, ...], dtype: Any) -> NDArray[Any]:
    """Make an array, or raise MemoryError where filling it would get the process killed."""
    _native.require_memory(float(np.prod(shape, dtype=float)) * np.dtype(dtype).itemsize)
    return np.empty(shape, dtype)


def pieces(array: NDArray[Any]) -> Iterator[NDArray[np.int64]]:
    """Give fresh copies of the entries, a piece at a time."""
    flat = array if array.ndim == 1 else array.reshape(-1)
    return (flat[start : start + PIECE].astype(np.int64) for start in range(0, flat.size, PIECE))


def joined(parts: Iterator[NDArray[Any]], shape: tuple[int, ...], dtype: Any) -> NDArray[Any]:
    """Put the answers for pieces together."""
    result = empty(shape, dtype)
    flat, start = result.reshape(-1), 0
    for part in parts:
        flat[start : start + part.size] = part
        start += part.size
    return result if start == flat.size else flat[:start]


class Pinned:
    """An array that the native module may read without the GIL, as long as this lives.

    It is copied only if it is not contiguous, or has other entries than int32 or int64.
    """

    def __init__(self, array: NDArray[Any]) -> None:
        kind = np.int32 if np.can_cast(array.dtype, np.int32) else np.int64
        # A view of our own keeps its shape and type, whatever is done to the user's.
        self.array: Integers = np.require(array, kind, ["C", "A", "E"]).view().reshape(-1)
        # NumPy never resizes an array that has a weak reference, not even with `refcheck=False`.
        self._pins = []
        owner: object = self.array
        while isinstance(owner, np.ndarray):
            self._pins.append(weakref.ref(owner))
            owner = owner.base
