"""Generators as other packages hold them. They are told by attributes, with no import."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from ._arrays import check_range, integers

# In bytes, as `puzzlespace` has it.
_LONGEST_NAME = 200


class Lists(NamedTuple):
    generators: list[list[int]]
    start: list[int] | None
    names: list[str] | None


def numbers(name: str, values: Any) -> list[int]:
    """Take one row of whole numbers."""
    array = integers(name, values, booleans=True)
    if array.ndim != 1:
        raise ValueError(f"{name} must be one row of numbers, but the shape is {array.shape}")
    check_range(f"{name}: the number", array, 2**63, ValueError)
    return [int(number) for number in array.tolist()]


def as_lists(source: Any, start: Any, names: Iterable[str] | None) -> Lists:
    # cayleypy's `CayleyGraph` has a `CayleyGraphDef`.
    source = getattr(source, "definition", source)
    if hasattr(source, "generators_permutations"):
        if len(source.generators_permutations) == 0:
            raise ValueError("the definition has no permutations: matrix groups are not supported")
        start = source.central_state if start is None else start
        names = getattr(source, "generator_names", None) if names is None else names
        source = source.generators_permutations
    # SymPy's `PermutationGroup`.
    source = getattr(source, "generators", source)
    if hasattr(source, "items"):
        names = list(source) if names is None else names
        source = source.values()

    given = list(source)
    rows = [numbers("a generator", getattr(one, "array_form", one)) for one in given]
    start = None if start is None else numbers("start", start)
    # A SymPy permutation ends at the last point that it moves.
    slots = max(map(len, [*rows, start or []]))
    for one, row in zip(given, rows, strict=True):
        if hasattr(one, "array_form"):
            row.extend(range(len(row), slots))
    return Lists(rows, start, None if names is None else [str(name) for name in names])


def stand_ins(names: list[str]) -> dict[str, str]:
    """Give each name by its stand-in, unless all are short words, which a scramble's text can hold.

    cayleypy has such names as "(0 1 2)", and by default a whole permutation.
    """
    if all(name.split() == [name] and len(name.encode()) <= _LONGEST_NAME for name in names):
        return {}
    if len(set(names)) < len(names):
        raise ValueError("two generators have the same name")
    return {f"g{number}": name for number, name in enumerate(names, 1)}
