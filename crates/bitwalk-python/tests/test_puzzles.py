"""Puzzles against a plain breadth-first search, and against the command's files."""

import json
import math
import pickle
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from sympy.combinatorics import Permutation, PermutationGroup

from bitwalk import Puzzle

LRX = [[1, 2, 3, 4, 0], [4, 0, 1, 2, 3], [1, 0, 2, 3, 4]]


def depths_from(start, generators):
    depths, queue = {tuple(start): 0}, [tuple(start)]
    for state in queue:
        for generator in generators:
            after = tuple(state[i] for i in generator)
            if after not in depths:
                depths[after] = depths[state] + 1
                queue.append(after)
    return depths


@pytest.mark.parametrize("seed", range(12))
def test_random_generators_give_the_levels_and_distances_of_a_plain_search(seed):
    rng = np.random.default_rng(seed)
    generators = np.array([rng.permutation(6) for _ in range(2)])
    start = rng.integers(3, size=6) * 10 if seed & 1 else np.arange(6)
    puzzle = Puzzle.from_generators(generators, start, inverses=bool(seed & 2))
    forwards = [*generators, *(np.argsort(generators) if seed & 2 else [])]
    outward = depths_from(start, forwards)
    homeward = depths_from(start, np.argsort(forwards))

    found = puzzle.explore()
    assert puzzle.states == len(outward)
    assert found.levels == np.bincount(list(outward.values())).tolist()
    assert {outward[tuple(row)] for row in found.deepest} == {found.diameter}
    assert puzzle.explore(max_depth=2).levels == found.levels[:3]

    states = puzzle.random(600, seed)
    expected = [homeward[tuple(row)] for row in states]
    assert puzzle.table().distances(states).tolist() == expected
    for row, distance in zip(states[:3], expected, strict=False):
        moves = puzzle.solve(row)
        assert (len(moves), puzzle.apply(row, moves).tolist()) == (distance, start.tolist())


def test_generators_come_from_sympy_cayleypy_and_dicts():
    levels = Puzzle.from_generators(LRX).explore().levels
    short = [Permutation(0, 1, 2, 3, 4), Permutation(0, 4, 3, 2, 1), Permutation(0, 1)]
    names = ["(0 1 2)", "R[0..4]", "1,0,2,3,4"]
    definition = SimpleNamespace(
        generators_permutations=LRX, central_state=list(range(5)), generator_names=names
    )
    by_name = dict(zip("LRX", LRX, strict=True))
    for source in (short, PermutationGroup(short), by_name, SimpleNamespace(definition=definition)):
        assert Puzzle.from_generators(source).explore().levels == levels
    assert Puzzle.from_generators(by_name).solve("L X") == ["X", "R"]
    puzzle = Puzzle.from_generators(definition)
    assert puzzle.moves == names
    assert puzzle.solve([names[0], names[2]]) == [names[2], names[1]]
    halves = Puzzle.from_generators(LRX[::2], names=["go left", "swap"], inverses=True)
    assert halves.table().solve(["go left"]) == ["go left'"]
    assert halves.solve(["go left'"]) == ["go left"]


def test_a_puzzle_of_any_size_is_counted_drawn_and_solved():
    puzzle = Puzzle.builtin("pancake:40")
    assert puzzle.states == math.factorial(40)
    found = puzzle.explore(max_depth=2)
    assert (found.levels, found.complete, found.diameter) == ([1, 39, 39 * 38], False, None)
    assert (np.sort(puzzle.random(5)) == np.arange(40)).all()
    assert puzzle.solve("F7 F40 F3") == ["F3", "F40", "F7"]
    assert puzzle.solve("F7 F40 F3", max_depth=2) is None
    with pytest.raises(MemoryError, match="max_depth="):
        puzzle.explore()


def test_random_states_are_uniform_and_depend_only_on_the_seed():
    puzzle = Puzzle.builtin("pancake:4")
    states = puzzle.random(24_000, seed=1, threads=3)
    assert (states == puzzle.random(24_000, seed=1, threads=1)).all()
    assert (states != puzzle.random(24_000, seed=2)).any()
    counts = np.unique(states, axis=0, return_counts=True)[1]
    # Five standard deviations.
    assert (len(counts), abs(counts - 1000).max() < 160) == (24, True)


def test_distances_keep_the_shape_and_take_any_integers():
    puzzle = Puzzle.builtin("burnt:4")
    table, states = puzzle.table(), puzzle.random(12, seed=1)
    expected = np.array([table.distance(row) for row in states])
    assert (
        table.distances(states.reshape(3, 4, 4).astype(np.uint8)) == expected.reshape(3, 4)
    ).all()
    assert (table.distances(np.asfortranarray(states)[::2]) == expected[::2]).all()
    assert table.distances(puzzle.random(0)).shape == (0,)
    states[7] = 0
    with pytest.raises(ValueError, match="row 7"):
        table.distances(states)


def test_tables_and_checkpoints_are_the_commands_files(command):
    puzzle = Puzzle.builtin("pancake:6")
    command("explore", "pancake:6", "--table", "theirs.bwt", "--checkpoint", "theirs.bwc")
    puzzle.table("ours.bwt", checkpoint="ours.bwc")
    puzzle.open_table("theirs.bwt").save("again.bwt")
    assert len({Path(f"{name}.bwt").read_bytes() for name in ("theirs", "ours", "again")}) == 1
    resumed = json.loads(command("explore", "pancake:6", "--checkpoint", "ours.bwc", "--json"))
    assert resumed["resumed_depth"] == 7
    assert puzzle.explore(checkpoint="theirs.bwc").levels == resumed["levels"]
    assert puzzle.solve("F6 F2", table="theirs.bwt") == ["F2", "F6"]

    other = Puzzle.builtin("pancake:5")
    for call in (other.table, other.table().save, lambda path: other.explore(table=path)):
        with pytest.raises(ValueError, match="another puzzle"):
            call("ours.bwt")


def test_a_search_on_disk_has_the_commands_folder_and_the_same_table(command):
    puzzle = Puzzle.builtin("pancake:8")
    in_memory = puzzle.explore(table="memory.bwt")
    on_disk = puzzle.explore(disk="slabs", table="disk.bwt", limit="16M")
    assert on_disk.levels == in_memory.levels
    assert Path("disk.bwt").read_bytes() == Path("memory.bwt").read_bytes()
    assert list(on_disk.table.distances(on_disk.deepest)) == [9] * 8
    resumed = json.loads(command("explore", "pancake:8", "--disk", "slabs", "--json"))
    assert resumed["resumed_depth"] == 9

    with pytest.raises(ValueError, match="another puzzle"):
        Puzzle.builtin("pancake:7").explore(disk="slabs")
    for wrong in ({"table": True}, {"checkpoint": "c.bwc"}, {"max_depth": 2}):
        with pytest.raises(ValueError, match="disk="):
            puzzle.explore(disk="slabs", **wrong)


def test_a_solver_finds_all_solutions_other_targets_and_lists():
    puzzle = Puzzle.builtin("pancake:3")
    solver = puzzle.solver()
    assert sorted(solver.solutions([0, 2, 1])) == [["F2", "F3", "F2"], ["F3", "F2", "F3"]]
    assert puzzle.solve("F2", to="F2 F3") == ["F3"]
    assert puzzle.solve([]) == []
    Path("scrambles.txt").write_text("F2\nF3 F2\n")
    Path("positions.txt").write_text("2 1 3\n")
    assert solver.solve_each(puzzle.read_scrambles("scrambles.txt")) == [["F2"], ["F2", "F3"]]
    assert puzzle.read_positions("positions.txt").tolist() == [[1, 0, 2]]


def test_positions_have_texts_and_numbers():
    cube = Puzzle.builtin("cube:2")
    position = cube.scramble("R U2 F'")
    assert (cube.arrange(cube.describe(position)) == position).all()
    assert (cube.position(cube.number(position)) == position).all()
    assert Puzzle.builtin("cube:2", metric="quarter", only="R,U").states == 29_160


def test_a_puzzle_is_read_from_a_file_and_pickled():
    Path("ring.perm").write_text("a = (1,2,3,4)\nb = (1,2)\n")
    for puzzle in (Puzzle.open("ring.perm"), Puzzle.from_generators(LRX[::2])):
        assert puzzle.directed
        assert pickle.loads(pickle.dumps(puzzle)).explore().levels == puzzle.explore().levels


def test_the_levels_are_plotted():
    import matplotlib

    matplotlib.use("agg")
    axes = Puzzle.builtin("pancake:4").explore().plot()
    assert [bar.get_height() for bar in axes.patches] == [1, 3, 6, 11, 3]


def test_mistakes_raise_pythons_own_errors():
    puzzle = Puzzle.builtin("pancake:4")
    for error, call in [
        (ValueError, lambda: Puzzle.builtin("waffle:3")),
        (ValueError, lambda: Puzzle.builtin("cube:2", metric="third")),
        (FileNotFoundError, lambda: Puzzle.open("missing.tws")),
        (ValueError, lambda: Puzzle.from_generators([])),
        (ValueError, lambda: Puzzle.from_generators([[0, 0]])),
        (ValueError, lambda: Puzzle.from_generators([[0, -1]])),
        (ValueError, lambda: Puzzle.from_generators([[1, 0]], start=[1, 2, 3])),
        (ValueError, lambda: puzzle.solve("F9")),
        (ValueError, lambda: puzzle.solve([0, 1, 2])),
        (ValueError, lambda: puzzle.solve([0, 1, 2, 2**62])),
        (ValueError, lambda: puzzle.table().distances([[0, 1, 2]])),
        (ValueError, lambda: puzzle.explore(2, table=True)),
        (ValueError, lambda: puzzle.explore(limit="lots")),
        (FileNotFoundError, lambda: puzzle.explore(checkpoint="no/folder.bwc")),
        (FileNotFoundError, lambda: puzzle.open_table("missing.bwt")),
        (IndexError, lambda: puzzle.position(24)),
        (MemoryError, lambda: puzzle.random(2**60)),
    ]:
        with pytest.raises(error):
            call()
    with pytest.raises(MemoryError, match='limit="'):
        Puzzle.builtin("pancake:11").explore(limit="1M")
