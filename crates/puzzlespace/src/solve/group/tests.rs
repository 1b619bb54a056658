//! Each kind of table is forced on small random puzzles, and checked against a plain search.

use std::collections::HashMap;
use std::ops::ControlFlow;

use quickcheck::TestResult;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use testkit::{TestRng, check, rng};

use super::survey::Survey;
use super::*;
use crate::crew::Crew;
use crate::group::carried;
use crate::rules::Rules;
use crate::solve::event::Turn;
use crate::solve::folder::Folder;
use crate::{Definition, Metric, Moves, Orbit, Settings};

const MOST_STATES: usize = 6000;

/// Its moves are random, or the images of one under a ring's turns, or flips of a stack.
fn random_puzzle(rng: &mut TestRng) -> Option<Puzzle> {
    let orientations = [1, 1, 2, 3, 4][rng.random_range(0..5)];
    let slots = if orientations == 1 { rng.random_range(5..=9) } else { rng.random_range(3..=5) };
    let kinds = [3, 4, usize::MAX][rng.random_range(0..3)];
    let labels: Vec<usize> = (0..slots).map(|slot| slot % kinds).collect();
    let visible: Vec<usize> =
        labels.iter().map(|&label| usize::from(label == 1 && slots % 2 == 0)).collect();
    let orbit = Orbit::new("A", slots, orientations).ok()?.labels(labels).ok()?;
    let mut definition = Definition::new([orbit.visible_orientations(&visible).ok()?]).ok()?;
    let mut random_move = |moved: usize| {
        let mut sources: Vec<usize> = (0..slots).collect();
        sources[..moved].shuffle(rng);
        let twist = |slot| if slot < moved { rng.random_range(0..orientations) } else { 0 };
        (sources, (0..slots).map(twist).collect::<Vec<_>>())
    };
    let (local, global) = (random_move(3), [(); 2].map(|()| random_move(slots)));
    let turned = |by: usize| {
        let own = |slot: usize| (slot + slots - by) % slots;
        (0..slots).map(|slot| ((local.0[own(slot)] + by) % slots, local.1[own(slot)])).unzip()
    };
    let flip = |top: usize| {
        let twists = (0..slots).map(|slot| usize::from(slot < top) * (orientations / 2));
        ((0..top).rev().chain(top..slots).collect(), twists.collect())
    };
    let moves: Vec<(Vec<usize>, Vec<usize>)> = match rng.random_range(0..3) {
        0 => global.into(),
        1 => (0..slots).map(turned).collect(),
        _ => (1..=slots).map(flip).collect(),
    };
    for ((sources, twists), name) in moves.iter().zip('A'..) {
        definition.add_move(&name.to_string(), &[("A", sources, twists)]).ok()?;
    }
    definition.has_powers = rng.random_bool(0.7);
    let puzzle = Puzzle::new(&definition, &Moves::default().metric(Metric::Quarter)).ok()?;
    puzzle.size.is_some_and(|size| (100..=MOST_STATES).contains(&size)).then_some(puzzle)
}

fn group_of(puzzle: &Puzzle) -> &Group {
    let Rules::Group(group) = &puzzle.rules else { panic!("it is no group") };
    group
}

/// Each state's distance to `goal`, and the number of its shortest solutions.
fn plain_search(group: &Group, goal: &Perm) -> Vec<(Perm, usize, usize)> {
    let (mut found, mut indices) = (vec![(goal.clone(), 0, 1)], HashMap::from([(goal.clone(), 0)]));
    let mut done = 0;
    while let Some((cells, distance, ways)) = found.get(done).cloned() {
        for before in group.moves[1].iter().map(|g| carried(&cells, g)) {
            let index = *indices.entry(before.clone()).or_insert_with(|| {
                found.push((before, distance + 1, 0));
                found.len() - 1
            });
            if found[index].1 == distance + 1 {
                found[index].2 += ways;
            }
        }
        done += 1;
    }
    found
}

fn solutions(
    tree: &GroupTree<'_>,
    root: &[Point],
    iteration: Iteration,
    crew: &Crew,
    split: usize,
) -> Vec<Vec<Turn>> {
    let earlier =
        Effort::of_widths((0..=split).map(|depth| u64::from(depth == split) << 20).collect());
    let mut found = Vec::new();
    let report = &mut |solutions| {
        found.extend(solutions);
        Ok(())
    };
    iteration.run(crew, &earlier, report, |run| tree.descend(root, run)).unwrap();
    found
}

/// Says which of gaps, filters, a pattern table and several views there were.
fn check_tables(puzzle: &Puzzle, rng: &mut TestRng) -> [bool; 4] {
    let (group, crew) = (group_of(puzzle), &Crew::new(rng.random_range(1..=3)).unwrap());
    let goal = if rng.random() { puzzle.solved() } else { puzzle.random(rng) }.0;
    let states = plain_search(group, &goal);
    let (settings, folder) = (&Settings::default().threads(1), &Folder::default());
    let report = &mut |_| ControlFlow::Continue(());
    // The least of these leaves the automaton a few states, and each layer a few nodes.
    let room = [1 << 14, 1 << 17, 1 << 20][rng.random_range(0..3)];
    let shop = &mut Workshop { crew, settings, folder, room, spent_nanoseconds: 0.0, report };
    let mut tree = GroupTree::new(puzzle, group, &goal, shop).unwrap();
    shop.room = 1 << 26;
    if rng.random_bool(0.3) {
        // Gaps are a true bound for any puzzle, however weak.
        tree.gaps = Gaps::new(group, &goal, f64::MIN_POSITIVE);
        tree.pieces = Pieces::new(group, &goal, true);
    }

    // A filter of few words is full of false claims.
    let depth = states[states.len() - 1].1;
    let near =
        (0..rng.random_range(0..=depth.min(6))).map(|_| 1 << rng.random_range(0..9)).collect();
    let sizes = [states.len() as f64 / rng.random_range(1.0..6.0)];
    let candidates = Survey::new(group, &goal).best(&sizes, 0.0, || Ok::<_, ()>(())).unwrap();
    let pattern =
        candidates.choose(rng).filter(|_| depth > 8 || rng.random_bool(0.8)).map(|candidate| {
            tree.offers.add(candidate.clone(), puzzle, shop);
            tree.offers.check(0, puzzle, shop);
            0
        });
    let tables = Tables { near, pattern };
    assert!((0..2).any(|_| tree.approach(&tables, shop).unwrap()));

    for (cells, distance, _) in states.iter().step_by(7) {
        let root = tree.root(cells).unwrap();
        assert!(tree.least_length(&root, 0) <= *distance, "a bound exceeds the distance");
        if let (Some(filter), Some(hashes)) = (tree.near.get(*distance), &tree.hashes) {
            assert!(filter.claims(filter.probe(hashes.of(&tree.pieces.places(&root)))));
        }
    }
    let is_quick = |&&(_, distance, _): &&(Perm, usize, usize)| {
        distance > 0 && tree.sequences(Wanted::All).count(distance) < 1e5
    };
    let quick: Vec<_> = states.iter().filter(is_quick).collect();
    for &(cells, length, ways) in quick.sample(rng, 4).chain(quick.last()) {
        let (root, split) = (tree.root(cells).unwrap(), rng.random_range(0..4));
        let search =
            |length, wanted| solutions(&tree, &root, Iteration { length, wanted }, crew, split);
        let mut all = search(*length, Wanted::All);
        all.sort();
        assert_eq!(all.len(), *ways);
        assert!(all.windows(2).all(|pair| pair[0] != pair[1]));
        for solution in &all {
            let turn =
                |cells: Perm, &turn: &Turn| carried(&cells, &group.moves[0][usize::from(turn)]);
            assert_eq!(solution.iter().fold(cells.clone(), turn), goal);
        }
        assert_eq!(search(*length, Wanted::First), all[..1]);
        assert!(*length == 1 || search(length - 1, Wanted::First).is_empty());
    }
    let views = tree.pattern.as_ref().map_or(0, |(_, table)| table.views.len());
    [tree.gaps.is_some(), tree.near.len() > 1, views > 0, views > 1]
}

#[test]
fn every_kind_of_table_gives_all_shortest_solutions_and_no_others() {
    fn property(seed: u64) -> TestResult {
        let mut rng = rng(seed);
        let Some(puzzle) = random_puzzle(&mut rng) else { return TestResult::discard() };
        check_tables(&puzzle, &mut rng);
        TestResult::passed()
    }
    check(60, property as fn(u64) -> TestResult);
}

#[test]
fn the_random_puzzles_use_every_kind_of_table_in_both_kinds_of_graph() {
    let (mut rng, mut is_used) = (rng(1), [[false; 4]; 2]);
    for _ in 0..400 {
        let Some(puzzle) = random_puzzle(&mut rng) else { continue };
        let used = check_tables(&puzzle, &mut rng);
        let row = &mut is_used[usize::from(puzzle.is_undirected())];
        row.iter_mut().zip(used).for_each(|(so_far, now)| *so_far |= now);
        if is_used == [[true; 4]; 2] {
            return;
        }
    }
    panic!("{is_used:?}");
}

fn cube() -> Puzzle {
    Puzzle::open(concat!(env!("CARGO_MANIFEST_DIR"), "/puzzles/cube.tws"), &Moves::default())
        .unwrap()
}

#[test]
fn the_cube_has_48_symmetries_and_the_known_numbers_of_sequences() {
    let cube = cube();
    let moves = &group_of(&cube).moves[0];
    let symmetries = symmetry::symmetries(moves);
    assert_eq!(symmetries.len(), 48);
    for symmetry::Symmetry { points, moves: renamed } in &symmetries {
        for (g, &image) in moves.iter().zip(renamed) {
            assert_eq!(product(g, points), product(points, &moves[usize::from(image)]));
        }
    }
    let counts = |wanted| {
        let sequences = Sequences::new(moves, wanted, MOST_EDGES);
        [1, 2, 3].map(|length| sequences.count(length))
    };
    assert_eq!(counts(Wanted::First), [18.0, 243.0, 3240.0]);
    // Opposite faces may now come in either order, but no axis thrice in a row.
    assert_eq!(counts(Wanted::All), [18.0, 270.0, 3888.0]);
}

#[test]
fn a_survey_of_the_cube_finds_a_deep_table_with_several_views() {
    let cube = cube();
    let group = group_of(&cube);
    let best =
        Survey::new(group, &group.pattern.colors).best(&[3e9], 0.0, || Ok::<_, ()>(())).unwrap();
    // Korf's table of the corners has a mean of 8.76.
    assert!(
        best[0].states <= 3e9 && best[0].spread.mean > 8.8 && best[0].views.len() >= 3,
        "{best:?}"
    );
}
