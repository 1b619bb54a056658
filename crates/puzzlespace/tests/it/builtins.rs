//! The built-in puzzles, the examples that are shipped, and puzzles too large for the hash map.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use graphalgos::Bfs;
use puzzlespace::{Definition, ErrorKind, Exploration, Graph, Moves, Orbit, Puzzle, Step};

use crate::model::histogram;
use crate::{MEMORIES, alone, builtin, example, levels, ring, saved};

fn levels_by_bfs(puzzle: &Puzzle) -> Vec<usize> {
    let mut depths = Vec::new();
    let visit = |visit: graphalgos::Visit| {
        depths.push(visit.depth);
        ControlFlow::Continue(())
    };
    Bfs::new(puzzle).run([0], visit).unwrap();
    histogram(&depths)
}

#[test]
fn they_have_their_known_sizes_and_depths() {
    let known = [
        ("pancake:1", 1, 0),
        ("pancake:8", 40320, 9),
        ("burnt:1", 2, 1),
        ("burnt:5", 3840, 10),
        ("hanoi:1", 4, 1),
        ("hanoi:6", 4096, 17),
        ("slide:2x2", 12, 6),
        ("slide:2x3", 360, 21),
        ("slide:4x2", 20160, 36),
        ("slide:3x3", 181440, 31),
    ];
    for (name, states, depth) in known {
        let puzzle = builtin(name);
        let expected = levels_by_bfs(&puzzle);
        assert_eq!((expected.iter().sum(), expected.len() - 1), (states, depth), "{name}");
        for (memory, threads) in MEMORIES.into_iter().flat_map(|memory| [(memory, 1), (memory, 3)])
        {
            assert_eq!(
                puzzle.explore(&alone().memory(memory).threads(threads)).unwrap().levels(),
                expected
            );
        }
    }
}

#[test]
fn the_examples_have_the_states_that_they_say() {
    let cube = [1, 9, 54, 321, 1847, 9992, 50136, 227536, 870072, 1887748, 623800, 2644];
    assert_eq!(levels(&example("pocket-cube.tws", &Moves::default())), cube);
    assert_eq!(
        builtin("cube:2").explore(&alone().memory(MEMORIES[1]).threads(2)).unwrap().levels(),
        cube
    );
    // Five of eight tiles in their places, flipped, and one hub.
    for (name, states) in [("loop-3x3.perm", 1680), ("two-wheels.kpuzzle.json", 6720 * 32 * 5)] {
        assert_eq!(
            levels(&example(name, &Moves::default())).iter().sum::<usize>(),
            states,
            "{name}"
        );
    }
}

#[test]
fn numbers_moves_and_arcs_agree() {
    let names = [
        "pancake:5",
        "pancake:12",
        "burnt:3",
        "cube:2",
        "hanoi:4",
        "hanoi:15",
        "slide:3x2",
        "slide:3x4",
    ];
    let wide = ["pancake:20", "hanoi:31", "slide:5x4", "slide:2x10"]
        .into_iter()
        .filter(|_| usize::BITS == 64);
    for name in names.into_iter().chain(wide) {
        let (puzzle, mut arcs) = (builtin(name), 0);
        let stride = puzzle.vertex_count() / 401 + 1;
        for number in (0..puzzle.vertex_count()).rev().step_by(stride) {
            let position = puzzle.position(number).unwrap();
            assert_eq!(puzzle.arrange(&puzzle.describe(&position).unwrap()).unwrap(), position);
            assert_eq!(puzzle.number(&position).unwrap(), number, "{name}");
            let after = puzzle.moves().iter().filter_map(|name| puzzle.apply(&position, name).ok());
            let after: Vec<usize> = after.map(|next| puzzle.number(&next).unwrap()).collect();
            assert_eq!(puzzle.successors(number).collect::<Vec<_>>(), after, "{name}: {number}");
            assert_eq!(after.iter().collect::<BTreeSet<_>>().len(), puzzle.degree(number));
            assert!(after.iter().all(|&next| puzzle.successors(next).any(|back| back == number)));
            arcs += after.len() as u64;
        }
        assert!(stride > 1 || puzzle.arc_count() == Some(arcs), "{name} has {arcs} arcs");
    }
}

/// Each ring has a set too large to list, and the second has more places than a word has bits.
#[test]
fn identical_pieces_with_many_arrangements_agree_with_a_plain_search() {
    let rings = [ring((0..19).map(|i| i % 2)), ring((0..70).map(|i| usize::from(i < 3)))];
    for (puzzle, states) in rings.iter().zip([92378, 54740]) {
        let expected = levels_by_bfs(puzzle);
        assert_eq!(expected.iter().sum::<usize>(), states);
        for memory in MEMORIES {
            assert_eq!(
                puzzle.explore(&alone().memory(memory).threads(2)).unwrap().levels(),
                expected
            );
        }
    }
}

#[test]
fn a_search_by_blocks_pauses_within_a_level_and_loses_nothing() {
    let (puzzle, mut pauses) = (builtin("pancake:9"), 0);
    for memory in MEMORIES {
        let settings = alone().memory(memory).table(true);
        let mut search = Exploration::new(&puzzle, &settings).unwrap();
        while !search.is_finished() {
            if search.step(|_| ControlFlow::Break(())).unwrap() == Step::Paused
                && search.levels().len() == 7
            {
                let resumed =
                    Exploration::resume(&puzzle, &settings, &saved(&mut search)[..]).unwrap();
                let table = resumed.into_table().unwrap();
                assert_eq!(
                    table.distance(&puzzle.arrange("1 3 2 4 5 6 7 8 9").unwrap()).unwrap(),
                    3
                );
                assert_eq!(table.depth(), 10);
                pauses += 1;
            }
        }
        assert_eq!(
            search.levels(),
            [1, 8, 56, 391, 2278, 10666, 38015, 93585, 132697, 79379, 5804]
        );
    }
    assert!(pauses >= 4, "{pauses}");
}

#[test]
fn what_is_too_large_is_counted_refused_and_still_solved_from_both_ends() {
    let mut definition = Definition::new([Orbit::new("A", 30, 3).unwrap()]).unwrap();
    let (turn, swap): (Vec<_>, Vec<_>) =
        ((1..30).chain([0]).collect(), [1, 0].into_iter().chain(2..30).collect());
    let twists: Vec<usize> = [1, 2].into_iter().chain([0; 28]).collect();
    definition.add_move("T", &[("A", &turn, &[])]).unwrap();
    definition.add_move("S", &[("A", &swap, &[])]).unwrap();
    definition.add_move("W", &[("A", &(0..30).collect::<Vec<_>>(), &twists)]).unwrap();
    let cases = [
        // 30! 3^29, C(100, 50), 25! / 2 and 15!.
        (
            Puzzle::new(&definition, &Moves::default()).unwrap(),
            "T4 S W T' S",
            5,
            265252859812191058636308480000000.0 * 3f64.powi(29),
        ),
        (ring((0..100).map(|i| i / 50)), "R X R X", 3, 100891344545564193334812497256.0),
        (builtin("slide:5x5"), "D D R R U L", 6, 7755605021665492992000000.0),
        (builtin("pancake:15"), "F15 F4 F9 F2 F12 F7", 6, 1307674368000.0),
    ];
    for (puzzle, scramble, most, states) in cases {
        assert!((puzzle.states().to_f64() / states - 1.0).abs() < 1e-12, "{puzzle:?}");
        let settings = alone().limit(1 << 28);
        let refusal = puzzle.explore(&settings).unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::TooLarge);
        assert!(
            refusal.to_string().contains(&format!("its {:#} states would need", puzzle.states()))
        );
        let position = puzzle.scramble(scramble).unwrap();
        let solution = puzzle.solve(&position, &settings).unwrap();
        assert!((1..=most + 1).contains(&solution.len()), "{solution:?}");
        assert_eq!(puzzle.apply(&position, &solution.join(" ")).unwrap(), puzzle.solved());
        let far = puzzle.random(&mut testkit::rng(1));
        let refusal = puzzle.solve(&far, &alone().limit(1 << 18)).unwrap_err().to_string();
        assert!(refusal.starts_with("no solution has up to "), "{refusal}");
    }
    assert!(Bfs::new(&builtin("slide:5x5")).run([0], |_| ControlFlow::Continue(())).is_err());
}

#[test]
fn a_deep_position_is_solved_through_a_table_when_both_ends_run_out_of_memory() {
    let puzzle = builtin("hanoi:8");
    let far = puzzle.arrange("d d d d d d d d").unwrap();
    assert_eq!(puzzle.solve(&far, &alone().limit(100_000)).unwrap().len(), 33);
}

/// Each move swaps two tiles of one tray, and the two keys of that tray, which come after all tiles.
#[test]
fn parities_that_tie_many_orbits_together_do_not_blow_up_the_count() {
    const TRAYS: usize = 40;
    let labels = (0..5 * TRAYS)
        .map(|slot| if slot < 3 * TRAYS { slot / 3 * 2 + slot % 3 / 2 } else { slot });
    let generators = (0..2 * TRAYS).map(|index| {
        let (tile, key) = (index / 2 * 3 + index % 2, 3 * TRAYS + index / 2 * 2);
        let mut list: Vec<usize> = (0..5 * TRAYS).collect();
        list.swap(tile, tile + 1);
        list.swap(key, key + 1);
        (format!("m{index}x"), list)
    });
    let puzzle =
        Puzzle::new(&Definition::from_generators(labels, generators).unwrap(), &Moves::default())
            .unwrap();
    assert_eq!(puzzle.states().to_u128(), Some(6u128.pow(TRAYS as u32)));
    let position = puzzle.random(&mut testkit::rng(1));
    assert_eq!(puzzle.arrange(&puzzle.describe(&position).unwrap()).unwrap(), position);
}
