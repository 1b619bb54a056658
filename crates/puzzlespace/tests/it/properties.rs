//! Random generators, twists and patterns, against the search with a hash map.

use std::collections::BTreeSet;

use puzzlespace::{Definition, Exploration, Graph, Metric, Moves, Puzzle, Step};
use quickcheck::TestResult;
use rand::RngExt;
use rand::seq::SliceRandom;
use testkit::{TestRng, check, rng};

use crate::model::{Format, Model, Shape, describe, distances, histogram, search, turned};
use crate::{MEMORIES, alone, saved, step};

/// Whether the search went by blocks, or `None` if the puzzle is too large for the model.
fn check_against(model: &Model, is_quarter: bool, rng: &mut TestRng) -> Option<bool> {
    let found = search(&model.solved, &model.moves(is_quarter), 40_000)?;
    let (states, successors): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    let mut predecessors = vec![Vec::new(); states.len()];
    for (from, list) in successors.iter().enumerate() {
        list.iter().for_each(|&to| predecessors[to].push(from));
    }
    let (outward, homeward) = (distances(&successors), distances(&predecessors));
    let expected = histogram(&outward);

    let (text, metric) = (model.text(), if is_quarter { Metric::Quarter } else { Metric::Half });
    let puzzle =
        Puzzle::new(&Definition::parse(&text).unwrap(), &Moves::default().metric(metric)).unwrap();
    assert_eq!(puzzle.states().to_usize(), Some(states.len()), "{text}");
    let positions: Vec<_> =
        states.iter().map(|state| puzzle.arrange(&describe(state)).unwrap()).collect();
    let numbers: Vec<usize> =
        positions.iter().map(|position| puzzle.number(position).unwrap()).collect();
    assert_eq!(numbers[0], 0, "{text}");
    assert!(
        numbers.iter().copied().collect::<BTreeSet<_>>().into_iter().eq(0..states.len()),
        "{text}"
    );

    for memory in MEMORIES {
        let search =
            puzzle.explore(&alone().memory(memory).threads(rng.random_range(1..=3))).unwrap();
        assert_eq!(search.levels(), expected, "{memory:?}\n{text}");
        let last = (0..states.len()).filter(|&state| outward[state] == expected.len() - 1);
        let last: BTreeSet<usize> = last.map(|state| numbers[state]).collect();
        let deepest =
            search.deepest().into_iter().map(|position| puzzle.number(&position).unwrap());
        assert!(deepest.eq(last.into_iter().take(8)), "{text}");
    }

    // Stop after every few levels, and go on in either mode. The table is wanted from some point on.
    let has_table = rng.random();
    let mut settings =
        |has_table| alone().memory(MEMORIES[rng.random_range(0..2)]).table(has_table);
    let mut search = Exploration::new(&puzzle, &settings(has_table)).unwrap();
    while (0..1 + expected.len() / 6).all(|_| step(&mut search) != Step::Finished) {
        search = Exploration::resume(&puzzle, &settings(true), &saved(&mut search)[..]).unwrap();
    }
    search = Exploration::resume(&puzzle, &settings(true), &saved(&mut search)[..]).unwrap();
    assert_eq!(search.levels(), expected, "{text}");
    let table = search.into_table().unwrap();
    assert_eq!(Some(&table.depth()), homeward.iter().max(), "{text}");

    for state in (0..12).map(|_| rng.random_range(0..states.len())) {
        let (position, number) = (&positions[state], numbers[state]);
        assert_eq!(puzzle.position(number).unwrap(), *position, "{text}");
        assert_eq!(puzzle.describe(position).unwrap(), describe(&states[state]), "{text}");
        let others = |list: &[usize]| -> BTreeSet<usize> {
            list.iter().filter(|&&other| other != state).map(|&other| numbers[other]).collect()
        };
        assert_eq!(others(&successors[state]), puzzle.successors(number).collect(), "{text}");
        assert_eq!(others(&predecessors[state]), puzzle.predecessors(number).unwrap().collect());
        assert_eq!(puzzle.degree(number), puzzle.successors(number).count(), "{text}");
        for solution in [table.solve(position).unwrap(), puzzle.solve(position, &alone()).unwrap()]
        {
            assert_eq!(solution.len(), homeward[state], "{text}");
            let end = solution
                .iter()
                .fold(states[state].clone(), |at, name| turned(&at, &model.named(name)));
            assert_eq!(end, model.solved, "{text}");
            assert_eq!(
                puzzle.apply(position, &solution.join(" ")).unwrap(),
                puzzle.solved(),
                "{text}"
            );
        }
    }
    Some(alone().plan(&puzzle).unwrap().is_by_blocks())
}

#[test]
fn random_puzzles_agree_with_a_search_in_a_hash_map() {
    fn property(seed: u64, is_quarter: bool) -> TestResult {
        let rng = &mut rng(seed);
        check_against(&Model::random(rng), is_quarter, rng)
            .map_or(TestResult::discard(), |_| TestResult::passed())
    }
    check(400, property as fn(u64, bool) -> TestResult);
}

/// Few of the puzzles above are large enough for blocks, so these are made to have each kind.
#[test]
fn puzzles_with_blocks_agree_with_a_search_in_a_hash_map() {
    let shapes: [(Format, &[Shape<'_>]); 8] = [
        (Format::Perm, &[(&[0, 1, 2, 3, 4, 5, 6], 1)]),
        (Format::Perm, &[(&[0, 0, 1, 1], 1), (&[0, 1, 2, 3, 4, 5], 1)]),
        (Format::Tws, &[(&[0, 1, 2, 3], 3)]),
        (Format::Kpuzzle, &[(&[0, 0, 0, 1, 2, 3, 4, 5], 1)]),
        // These have no distinct pieces, but two independent coordinates.
        (Format::Perm, &[(&[0, 0, 1, 1], 1), (&[0, 0, 1, 1, 2, 2, 2], 1)]),
        (Format::Tws, &[(&[0, 0, 1, 1], 4)]),
        (Format::Kpuzzle, &[(&[0, 0, 1, 1, 1], 3)]),
        (Format::Tws, &[(&[0, 0, 0, 0, 0, 0, 0], 2), (&[0, 0, 1, 1, 1], 1)]),
    ];
    for (format, sets) in shapes {
        let by_blocks = (0..16).map(rng).filter_map(|mut rng| {
            check_against(&Model::mixing(&mut rng, format, sets), true, &mut rng).filter(|&is| is)
        });
        assert_eq!(by_blocks.take(3).count(), 3, "{sets:?}");
    }
}

#[test]
fn random_positions_are_uniform() {
    for puzzle in
        [crate::ring([0, 0, 1, 1, 2]), crate::builtin("slide:2x2"), crate::builtin("hanoi:2")]
    {
        let (rng, states) = (&mut rng(1), puzzle.vertex_count());
        let mut counts = vec![0; states];
        (0..400 * states).for_each(|_| counts[puzzle.number(&puzzle.random(rng)).unwrap()] += 1);
        // Five standard deviations.
        assert!(counts.iter().all(|count| (300..500).contains(count)), "{counts:?}");
    }
}

/// By shuffles, by lookups and state by state. Only the last move mixes the halves of the slots.
#[test]
fn thousands_of_moves_are_all_searched_and_named_in_solutions() {
    let distinct: Vec<usize> = (0..8).collect();
    let two_orbits = [0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3];
    let two_kinds: Vec<usize> = (0..14).map(|slot| slot % 2).collect();
    for (labels, cut, is_mixed) in
        [(&distinct[..], 7, true), (&two_orbits, 10, false), (&two_kinds, 7, true)]
    {
        let (rng, slots) = (&mut rng(1), labels.len());
        let mut moves = BTreeSet::new();
        while moves.len() < 1500 {
            let mut list: Vec<usize> = (0..slots).collect();
            list[..cut].shuffle(rng);
            list[cut..].shuffle(rng);
            moves.insert(list);
        }
        let turn = (1..slots).chain([0]).collect();
        let moves: Vec<Vec<usize>> = moves.into_iter().chain(is_mixed.then_some(turn)).collect();
        let definition = Definition::from_lists(&moves, Some(labels), None).unwrap();
        let puzzle = Puzzle::new(&definition, &Moves::default().inverses(true)).unwrap();
        assert!(puzzle.moves().len() > 1024);

        let search = puzzle.explore(&alone().table(true)).unwrap();
        let (levels, deepest) = (search.levels().to_vec(), search.deepest().remove(0));
        let first_level: BTreeSet<usize> = puzzle.successors(0).collect();
        assert_eq!(levels[1], first_level.len());
        assert_eq!(levels.iter().sum::<usize>(), puzzle.vertex_count());
        let solution = search.into_table().unwrap().solve(&deepest).unwrap();
        assert_eq!(solution.len(), levels.len() - 1);
        assert_eq!(puzzle.apply(&deepest, &solution.join(" ")).unwrap(), puzzle.solved());
    }
}
