"""Time the package beside SciPy, pyroaring, `set` and the program, and print Markdown tables.

    pip install . scipy pyroaring
    python crates/bitwalk-python/benchmark.py [--program target/release/bitwalk]

The contestants of a row take turns. A time is the median of the runs, and a ratio the median of
the ratios within each turn.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from array import array
from statistics import median

import numpy as np
from pyroaring import BitMap
from scipy import sparse
from scipy.sparse import csgraph

from bitwalk import ChoiceSet, Graph, Puzzle

VERTICES, EDGES = 1 << 21, 16_000_000
RANGE, MEMBERS = 1 << 26, 1_000_000


class Race:
    """How often, and by which clock, the contestants are timed."""

    def __init__(self, runs, clock):
        self.runs, self.clock = runs, clock

    def timed(self, work, prepare=tuple):
        """Return a contestant: a function that does `work(*prepare())` and gives its seconds."""

        def run():
            arguments = prepare()
            start = self.clock()
            _kept = work(*arguments)
            return self.clock() - start

        return run

    def row(self, title, ours, *peers):
        """Print our time, and each peer's with our ratio to it."""
        turns = [[run() for run in (ours, *peers)] for _ in range(self.runs)]
        cells = [title, shown(median(turn[0] for turn in turns))]
        for peer in range(1, len(peers) + 1):
            cells.append(shown(median(turn[peer] for turn in turns)))
            cells.append(f"{median(turn[0] / turn[peer] for turn in turns):.2f}x")
        print(f"| {' | '.join(cells)} |", flush=True)


def shown(seconds):
    """Format a time."""
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def header(*titles):
    """Start a table."""
    print(f"\n| {' | '.join(titles)} |\n|---|{'---:|' * (len(titles) - 1)}")


def graphs(race):
    """Search a random graph, as a symmetric matrix and as a directed one."""
    ends = np.random.default_rng(1).integers(VERTICES, size=(2, EDGES), dtype=np.int32)
    arcs = sparse.csr_array((np.ones(EDGES), tuple(ends)), shape=(VERTICES, VERTICES))
    header("2^21 vertices, 16 million edges", "bitwalk", "SciPy", "ratio")
    edges = arcs + arcs.T
    compare_searches(race, "undirected", edges, False)
    compare_searches(race, "symmetric, taken as directed", edges, True)
    compare_searches(race, "directed", arcs, True)


def compare_searches(race, kind, matrix, directed):
    """Time each search of one matrix."""
    made = Graph.from_scipy(matrix, directed)
    searches = {
        # SciPy is much quicker if it takes a symmetric matrix as directed.
        "distances": (
            lambda graph: graph.distances(0),
            lambda: csgraph.breadth_first_order(matrix, 0, directed=True),
        ),
        "components": (Graph.components, lambda: csgraph.connected_components(matrix, directed)),
    }
    if directed:
        searches["components(strong=True)"] = (
            lambda graph: graph.components(strong=True),
            lambda: csgraph.connected_components(matrix, connection="strong"),
        )
    assert made.components(directed)[0] == csgraph.connected_components(matrix, True, "strong")[0]
    assert (made.distances(0) >= 0).sum() == len(searches["distances"][1]()[0])
    for name, (ours, theirs) in searches.items():
        race.row(f"`{name}`, {kind}", race.timed(ours, lambda: [made]), race.timed(theirs))
    first, theirs = searches["distances"]
    fresh = race.timed(lambda: first(Graph.from_scipy(matrix, directed)))
    race.row(f"`from_scipy` and `distances`, {kind}", fresh, race.timed(theirs))


def puzzles(race, program):
    """Explore, beside a whole run of the program."""

    def run_program(name):
        words = [*program, "explore", name, "--json"]
        return json.loads(subprocess.run(words, check=True, capture_output=True).stdout)

    header("puzzle", "bitwalk", "the program", "ratio")
    for name in ("pancake:11", "pancake:12"):
        ours = race.timed(lambda name=name: Puzzle.builtin(name).explore(progress=False))
        race.row(f"`explore`, {name}", ours, race.timed(lambda name=name: run_program(name)))

    puzzle = Puzzle.builtin("pancake:11")
    table, states = puzzle.table(progress=False), puzzle.random(MEMBERS, seed=1)
    header("a million states of pancake:11", "bitwalk")
    race.row("`random`", race.timed(lambda: puzzle.random(MEMBERS, progress=False)))
    race.row("`distances`", race.timed(lambda: table.distances(states, progress=False)))


def sets(race):
    """Keep a million random members, which each contestant gets in the form that it likes best."""
    values, others = np.random.default_rng(1).integers(RANGE, size=(2, MEMBERS), dtype=np.uint32)
    numbers, probes = values.tolist(), others.tolist()
    makers = [lambda *given: ChoiceSet(RANGE, *given), BitMap, set]
    forms = [values, array("I", numbers), numbers]
    full = [make(form) for make, form in zip(makers, forms, strict=True)]
    second = [make(probes) for make in makers]

    def row(title, work, prepare):
        race.row(title, *(race.timed(work, lambda i=i: prepare(i)) for i in range(3)))

    def each(method, arguments):
        for argument in arguments:
            method(argument)

    def drain(members):
        while members:
            members.pop()

    header("a million members of 2^26", "`ChoiceSet`", "pyroaring", "ratio", "`set`", "ratio")
    row("`update` with an array", lambda a, b: a.update(b), lambda i: [makers[i](), forms[i]])
    row("`add` each", lambda a: each(a.add, numbers), lambda i: [makers[i]()])
    row("`in` for each", lambda a: sum(probe in a for probe in probes), lambda i: [full[i]])
    row("iterate", sum, lambda i: [full[i]])
    row("`pop` all", drain, lambda i: [full[i].copy()])
    row("union", lambda a, b: a | b, lambda i: [full[i], second[i]])
    set_bytes = sys.getsizeof(full[2]) + sum(map(sys.getsizeof, full[2]))
    sizes = [full[0].nbytes, len(full[1].serialize()), set_bytes]
    ours, *peers = (f"{size / 2**20:.1f} MiB" for size in sizes)
    ratios = (
        f"{peer} | {sizes[0] / size:.2f}x" for peer, size in zip(peers, sizes[1:], strict=True)
    )
    print(f"| memory | {ours} | {' | '.join(ratios)} |")


def main():
    """Run the parts that are asked for."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--program", help="by default, the command that comes with the package")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--only", choices=["graphs", "puzzles", "sets"])
    parser.add_argument("--cpu", action="store_true", help="count CPU time, on a busy machine")
    given = parser.parse_args()

    def cpu_time():
        children = os.times()
        return time.process_time() + children.children_user + children.children_system

    race = Race(given.runs, cpu_time if given.cpu else time.perf_counter)
    program = [given.program] if given.program else [sys.executable, "-m", "bitwalk"]
    parts = {"graphs": graphs, "puzzles": lambda race: puzzles(race, program), "sets": sets}
    for name, part in parts.items():
        if given.only in (None, name):
            part(race)


if __name__ == "__main__":
    main()
