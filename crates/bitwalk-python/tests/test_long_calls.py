"""Ctrl-C, progress, and other threads.

Each call here would take minutes or more, so a test that does not stop it does not end.
"""

import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import bitwalk
from bitwalk import Graph, Puzzle


def hard_position():
    puzzle = Puzzle.builtin("slide:5x5")
    return lambda: puzzle.solve(puzzle.random(1, seed=1)[0], limit="64M")


def hard_diameter():
    ring = np.arange(200_000)
    torus = Graph.from_edges(np.tile(ring, 2), np.append(ring + 1, ring + 447) % len(ring))
    return torus.diameter


CALLS = {
    "explore": lambda: Puzzle.builtin("hanoi:16").explore,
    "first levels": lambda: lambda: Puzzle.builtin("pancake:30").explore(7, limit="1G"),
    "solve": hard_position,
    "levels": lambda: lambda: Graph.open("pancake:12").levels(0),
    "path": lambda: lambda: Graph.open("hanoi:15").shortest_path(0, 4**15 - 1),
    "diameter": hard_diameter,
}


@pytest.mark.skipif(os.name != "posix", reason="it sends a signal")
@pytest.mark.parametrize("name", CALLS)
def test_ctrl_c_from_another_thread_stops_a_call(name):
    call = CALLS[name]()
    # A test that runs in the background starts with the signal ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer can only run if the call lets go of the GIL.
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        call()
    signal.signal(signal.SIGINT, before)


class Enough(Exception):
    pass


def stop(_progress):
    raise Enough


@pytest.mark.skipif(os.name != "posix", reason="it needs a named pipe")
def test_a_callback_stops_the_reading_of_an_endless_file_and_leaves_no_file():
    os.mkfifo("endless.txt")
    script = "out = open('endless.txt', 'w')\nwhile True: out.write('1 2\\n' * 10000)"
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.DEVNULL) as writer:
        with pytest.raises(Enough):
            Graph.open("endless.txt", save="endless.bwg", progress=stop)
        writer.kill()
    assert os.listdir() == ["endless.txt"]


def test_a_search_that_was_stopped_goes_on_from_its_checkpoint():
    puzzle, seen = Puzzle.builtin("pancake:10"), []
    with pytest.raises(Enough):
        puzzle.explore(checkpoint="half.bwc", threads=1, progress=stop)
    assert Path("half.bwc").exists()
    found = puzzle.explore(checkpoint="half.bwc", progress=seen.append)
    assert found.levels[-2:] == [814_678, 73_232]
    assert seen[-1] == bitwalk.Progress("exploring", puzzle.states, puzzle.states, 11)


def test_progress_shows_only_where_it_is_seen_or_asked_for(capsys):
    puzzle = Puzzle.builtin("pancake:4")
    puzzle.explore()
    assert capsys.readouterr() == ("", "")
    puzzle.explore(progress=True)
    assert "exploring [####################] 24 of 24 at depth 4" in capsys.readouterr().err
