"""Explore puzzles, search graphs and keep sets of integers, in a few bits an element.

Start from `Puzzle`, `Graph`, or one of `ChoiceSet`, `Coloring` and `RandomPermutation`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from . import _native

if TYPE_CHECKING:
    from .dictionaries import ChoiceSet, Coloring, RandomPermutation
    from .graph import Diameter, Graph, Order, Traversal
    from .progress import Progress
    from .puzzle import Exploration, Puzzle
    from .solving import DistanceTable, Solver

__version__: str = _native.version
__all__ = [
    "ChoiceSet",
    "Coloring",
    "Diameter",
    "DistanceTable",
    "Exploration",
    "Graph",
    "Order",
    "Progress",
    "Puzzle",
    "RandomPermutation",
    "Solver",
    "Traversal",
]

if not TYPE_CHECKING:
    # The classes are imported at their first use, so that the command does not wait for NumPy.
    def __getattr__(name):
        if name in __all__:
            for module in ("dictionaries", "graph", "progress", "puzzle", "solving"):
                members = vars(import_module(f"{__name__}.{module}"))
                globals().update({key: members[key] for key in __all__ if key in members})
            return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return [*__all__, "__version__"]
