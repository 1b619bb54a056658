"""How a long call shows how far it is."""

from __future__ import annotations

import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TextIO, TypeAlias

# A call that is over by then shows nothing, unless it was asked to.
_QUIET_SECONDS = 0.5
_BAR_WIDTH = 20


@dataclass(frozen=True)
class Progress:
    """What a `progress=` callback gets, ten times a second and once at the end.

    An exception from the callback stops the call, as Ctrl-C does.
    """

    phase: str
    """What is being done, such as "exploring" or "reading"."""
    done: int
    """How many states, slabs, vertices, rows, bytes or solutions are done."""
    total: int | None
    """How many there are, if that is known."""
    depth: int | None
    """The depth that a search has come to."""

    def __str__(self) -> str:
        parts = [self.phase]
        if self.total:
            filled = _BAR_WIDTH * min(self.done, self.total) // self.total
            parts.append(f"[{'#' * filled:-<{_BAR_WIDTH}}] {self.done:,} of {self.total:,}")
        elif self.done:
            parts.append(f"{self.done:,}")
        if self.depth is not None:
            parts.append(f"at depth {self.depth}")
        return " ".join(parts)


ProgressOption: TypeAlias = bool | Callable[[Progress], object] | None
_Callback: TypeAlias = Callable[[str, int, int | None, int | None], object]


class _Line:
    """One line that is written over and over, which terminals and notebooks both understand."""

    def __init__(self, stream: TextIO, quiet_seconds: float) -> None:
        self._stream, self._quiet_seconds = stream, quiet_seconds
        self._start = time.monotonic()
        self._width = 0

    def show(self, phase: str, done: int, total: int | None, depth: int | None) -> None:
        seconds = time.monotonic() - self._start
        if seconds >= self._quiet_seconds:
            text = f"{Progress(phase, done, total, depth)}, {seconds:.0f} s"
            # A line that wraps could not be written over.
            self._write(text[: shutil.get_terminal_size((120, 0)).columns - 1], end="")

    def erase(self) -> None:
        if self._width:
            self._write("", end="\r")

    def _write(self, text: str, end: str) -> None:
        self._width = max(self._width, len(text))
        self._stream.write(f"\r{text:<{self._width}}{end}")
        self._stream.flush()


def _watched_stream() -> TextIO | None:
    """Return the stream that a person sees, if there is one."""
    # A notebook would show standard error as a warning.
    if type(sys.stdout).__module__.startswith("ipykernel"):
        return sys.stdout
    is_terminal = getattr(sys.stderr, "isatty", None)
    return sys.stderr if is_terminal and is_terminal() else None


@contextmanager
def _reporting(progress: ProgressOption) -> Iterator[_Callback | None]:
    """Give the native module's callback for the argument `progress=`."""
    if callable(progress):
        yield lambda *fields: progress(Progress(*fields))
        return
    if progress not in (None, True, False):
        raise TypeError("progress must be None, True, False or a function")
    stream = _watched_stream() or (sys.stderr if progress else None)
    if stream is None or progress is False:
        yield None
        return
    line = _Line(stream, 0 if progress else _QUIET_SECONDS)
    try:
        yield line.show
    finally:
        line.erase()
