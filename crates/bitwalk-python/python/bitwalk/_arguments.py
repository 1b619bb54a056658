"""From what users pass to the plain values that the native module takes."""

from __future__ import annotations

import operator
import os
import secrets
import sys
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native

StrPath: TypeAlias = str | os.PathLike[str]
Integers: TypeAlias = NDArray[np.signedinteger[Any]]
Metric: TypeAlias = Literal["half", "quarter"]
Memory: TypeAlias = Literal["fast", "tight"]


def whole(name: str, value: Any, least: int = 0, most: int = sys.maxsize) -> int:
    """Check the argument `name`, which must be an integer within bounds."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not least <= number <= most:
        bound = f"at least {least}" if number < least else f"at most {most}"
        raise ValueError(f"{name} must be {bound}")
    return number


def whole_or_none(name: str, value: Any) -> int | None:
    return None if value is None else whole(name, value)


def seed_or_random(seed: int | None) -> int:
    return secrets.randbits(64) if seed is None else whole("seed", seed, most=2**64 - 1)


def size(name: str, value: int | str | None) -> int | None:
    """Take a number of bytes, or a text such as "1.5G"."""
    if not isinstance(value, str):
        return whole_or_none(name, value)
    parsed = _native.parse_size(value)
    if parsed is None:
        raise ValueError(f'{name}={value!r} is no size: give bytes, or a text such as "1.5G"')
    return parsed


def _is_second(name: str, value: str, first: str, second: str) -> bool:
    if value not in (first, second):
        raise ValueError(f'{name} must be "{first}" or "{second}", not {value!r}')
    return value == second


class Choice(NamedTuple):
    """A puzzle's moves."""

    is_quarter: bool
    only: list[str] | None
    inverses: bool


def choice(metric: Metric, only: str | Iterable[str] | None, inverses: bool) -> Choice:
    if isinstance(only, str):
        only = only.replace(",", " ").split()
    is_quarter = _is_second("metric", metric, "half", "quarter")
    return Choice(is_quarter, None if only is None else list(only), bool(inverses))


class Effort(NamedTuple):
    """What work on a puzzle may use."""

    is_tight: bool
    threads: int
    limit: int | None


def effort(threads: int | None, limit: int | str | None = None, memory: Memory = "fast") -> Effort:
    count = 0 if threads is None else whole("threads", threads, least=1)
    return Effort(_is_second("memory", memory, "fast", "tight"), count, size("limit", limit))


class Files(NamedTuple):
    """What an exploration writes."""

    checkpoint: StrPath | None
    table: StrPath | None
    disk: StrPath | None


class Aim(NamedTuple):
    """What a solver is told before its first position."""

    to: list[int] | None
    max_depth: int | None
    table: StrPath | None
    cache: StrPath | None


class Wanted(NamedTuple):
    """Which arrays a search fills. Without depths it counts the levels."""

    depths: bool
    tree: bool


class Reading(NamedTuple):
    """How to read a file of edges."""

    directed: bool | None = None
    reverse: bool = False
    names: str | None = None
    format: str | None = None
    columns: str | None = None
    header: bool | None = None
    separator: str | None = None
    skip: int = 0
    member: str | None = None
    force: bool = False
    ram: int | None = None
    temp_dir: StrPath | None = None
