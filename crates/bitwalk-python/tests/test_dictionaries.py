"""The dictionaries against `set` and NumPy."""

import copy
import operator
import pickle
from collections.abc import MutableSet

import numpy as np
import pytest

from bitwalk import ChoiceSet, Coloring, RandomPermutation

SIZES = [1, 63, 64, 65, 4097, 100_000]


@pytest.mark.parametrize("n", SIZES)
def test_a_choice_set_behaves_as_a_set(n):
    rng = np.random.default_rng(n)
    ours, model = ChoiceSet(n), set()
    assert isinstance(ours, MutableSet)
    for _ in range(4):
        added, removed = rng.integers(n, size=n), rng.integers(-2, n + 2, size=n // 2)
        for one in (ours, model):
            one.update(added if one is ours else added.tolist(), range(n // 3, n // 2))
            one.difference_update(removed.tolist(), range(-5, n // 9))
            one.add(n - 1)
            one.discard(n // 2 - 1)
        assert list(ours) == ours.to_array().tolist() == sorted(model)
        assert ours.contains(removed - 1).tolist() == [v - 1 in model for v in removed.tolist()]
        assert ours.choice() in model
        assert ours.choice_absent() not in model
        assert ours.successor(0) == min(model - {0}, default=None)
        assert ours.predecessor(n - 1) == max(model - {n - 1}, default=None)
        model.remove(ours.pop())
        assert ours == model
    ours.clear()
    assert (len(ours), ours.choice()) == (0, None)


@pytest.mark.parametrize("name", ["or", "and", "sub", "xor"])
def test_operators_take_any_set(name):
    plain, in_place = getattr(operator, f"__{name}__"), getattr(operator, f"__i{name}__")
    a, b = {1, 5, 64, 99}, {0, 5, 99, 70}
    for other in (b, ChoiceSet(100, b), ChoiceSet(1000, b)):
        ours = ChoiceSet(100, a)
        assert (plain(ours, other), plain(other, ours), ours) == (plain(a, b), plain(b, a), a)
        assert (ours <= other, ours & other < ours, ours.isdisjoint(other)) == (False, True, False)
        assert in_place(ours, other) is ours
        assert ours == plain(a, b)
    assert plain({5, "text", 500}, ours) == plain({5, "text", 500}, set(ours))
    assert in_place(ours, ours) == plain(plain(a, b), plain(a, b))


def test_a_set_may_change_while_it_is_iterated():
    members, seen = ChoiceSet(100, range(10)), []
    for member in members:
        seen.append(member)
        members.discard(member + 1)
    assert seen == [0, 2, 4, 6, 8]


def test_a_huge_set_is_cheap():
    members = ChoiceSet(2**33, [2**33 - 1, 7])
    # The bits, and two tries of degree 64 above them.
    assert 8 * members.nbytes / members.n == pytest.approx(1 + 2 / 63, abs=1e-4)
    assert len(pickle.dumps(members)) < 200
    assert repr(members) == "ChoiceSet(8589934592, [7, 8589934591])"


@pytest.mark.parametrize("colors", [2, 3, 300])
@pytest.mark.parametrize("n", SIZES)
def test_a_coloring_behaves_as_an_array(n, colors):
    rng = np.random.default_rng(n)
    model = rng.integers(colors, size=n)
    ours = Coloring.from_array(model, colors)
    places = rng.permutation(n)[: n // 2]
    for one in (ours, model):
        one[places] = places % colors
        one[1::7] = 0
        one[0] = 1
    assert (np.asarray(ours) == model).all()
    assert (ours[places] == model[places]).all()
    assert ours[n - 1] == model[n - 1]

    ones = np.flatnonzero(model == 1)
    assert (ours.count(1), ours.elements(1).tolist()) == (len(ones), ones.tolist())
    assert (ours.rank(1, n), ours.select(1, len(ones) - 1)) == (len(ones), ones[-1])
    assert (ours.rank(1, ones) == np.arange(len(ones))).all()
    assert model[ours.choice(1)] == 1
    assert (model[ours.sample(1, 50, seed=1)] == 1).all()


@pytest.mark.parametrize("n", [0, *SIZES])
def test_a_permutation_gives_each_number_once(n):
    order = RandomPermutation(n, seed=n)
    numbers = [*order.take(n // 2), *order]
    assert sorted(numbers) == list(range(n))
    assert numbers == RandomPermutation(n, seed=n).take().tolist()
    assert (len(order), len(order.take(5))) == (0, 0)


def test_a_seed_gives_the_order_of_the_command(command):
    printed = command("shuffle", 10**6, "--take", 5, "--seed", 3)
    assert RandomPermutation(10**6, seed=3).take(5).tolist() == list(map(int, printed.split()))


@pytest.mark.parametrize("clone", [copy.copy, lambda one: pickle.loads(pickle.dumps(one))])
def test_copies_and_pickles_are_equal_and_independent(clone):
    members, coloring = ChoiceSet(300, [1, 200]), Coloring.from_array([0, 2, 1])
    other_members, other_coloring = clone(members), clone(coloring)
    assert (other_members, other_members.n, other_coloring) == (members, 300, coloring)
    other_members.add(5)
    other_coloring[0] = 1
    assert (5 in members, coloring[0], other_coloring == coloring) == (False, 0, False)

    order = RandomPermutation(1000)
    order.take(900)
    assert list(clone(order)) == list(order)


def test_the_first_pickles_still_load():
    def load(name, arguments, state):
        return pickle.loads(b"cbitwalk.dictionaries\n%s\n(%stR%sb." % (name, arguments, state))

    # The example of docs/serde.md, and the colours 0, 2, 1.
    form = bytes([1, 1, 0xAC, 2, 1, 2, 0, 2, 6, 1, 3, 1, 0x80, 2])
    assert load(b"ChoiceSet", b"K\0", b"C\x0e" + form) == {1, 2, 64, 200}
    form = bytes([1, 1, 3, 2, 1, 0, 1, 0b01_10_00])
    assert list(load(b"Coloring", b"K\0", b"C\x08" + form)) == [0, 2, 1]
    assert (
        list(load(b"RandomPermutation", b"K\x09K\x01", b"K\x02")) == [*RandomPermutation(9, 1)][2:]
    )


def test_mistakes_raise_pythons_own_errors_and_change_nothing():
    members, coloring = ChoiceSet(10, [3]), Coloring(10, 3)
    for error, call in [
        (IndexError, lambda: members.add(10)),
        (IndexError, lambda: members.add(-1)),
        (IndexError, lambda: members.add(2**70)),
        (TypeError, lambda: members.add("a")),
        (IndexError, lambda: members.update([1, 10])),
        (IndexError, lambda: members.update(range(11))),
        (TypeError, lambda: members.update([0.5])),
        (KeyError, lambda: members.remove(4)),
        (KeyError, lambda: ChoiceSet(0).pop()),
        (ValueError, lambda: members.__setstate__(b"\x01\x07")),
        (ValueError, lambda: ChoiceSet(-1)),
        (MemoryError, lambda: ChoiceSet(2**62)),
        (ValueError, lambda: Coloring(5, 0)),
        (IndexError, lambda: coloring[10]),
        (IndexError, lambda: coloring.__setitem__([0, 1], [1, 3])),
        (IndexError, lambda: coloring.rank(0, [11])),
        (IndexError, lambda: coloring.select(1, 0)),
        (IndexError, lambda: coloring.count(3)),
        (MemoryError, lambda: RandomPermutation(2**62)),
    ]:
        with pytest.raises(error):
            call()
    assert (members, coloring.count(0)) == ({3}, 10)
    assert [value in members for value in (3.0, np.uint8(3), -1, 2**70, "3")] == [1, 1, 0, 0, 0]
