//! The solver and the first levels, against a search with a hash map.

use std::collections::BTreeSet;
use std::fs;
use std::ops::ControlFlow;
use std::path::Path;

use puzzlespace::{
    Definition, DistanceTable, ErrorKind, Event, FirstLevels, Metric, Moves, Position, Puzzle,
    Solver, Spelling, Step,
};
use quickcheck::TestResult;
use rand::RngExt;
use rand::seq::IndexedRandom;
use testkit::heap::measure;
use testkit::{TestRng, check, rng};

use crate::model::{Model, describe, distances, histogram, search};
use crate::{alone, builtin, example, levels, ring};

static_assertions::assert_impl_all!(Solver<'_>: Send);
static_assertions::assert_impl_all!(FirstLevels<'_>: Send);

const MIB: u64 = 1 << 20;
/// Counted by Rokicki, Kociemba, Davidson and Dethridge.
const CUBE_LEVELS: [usize; 6] = [1, 18, 243, 3240, 43_239, 574_908];

fn cube() -> Puzzle {
    example("cube.tws", &Moves::default())
}

fn all_solutions(solver: &mut Solver<'_>, position: &Position) -> Vec<String> {
    let mut all = Vec::new();
    let report = |event: Event<'_, '_>| {
        if let Event::Solution(moves) = event {
            all.push(moves.join(" "));
        }
        ControlFlow::Continue(())
    };
    solver.search(position, report).unwrap();
    all
}

fn length(solver: &mut Solver<'_>, puzzle: &Puzzle, position: &Position) -> usize {
    let solution = solver.solve(position).unwrap().unwrap();
    assert_eq!(puzzle.apply(position, &solution.join(" ")).unwrap(), puzzle.solved());
    solution.len()
}

/// The positions after each move that can be made.
fn successors<'p>(puzzle: &'p Puzzle, position: &'p Position) -> impl Iterator<Item = Position> {
    puzzle.moves().iter().filter_map(|name| puzzle.apply(position, name).ok())
}

/// The distance from `start` to the first `target` that is so far or the last, and the shortest paths.
fn plain_paths(puzzle: &Puzzle, start: &Position, depth: usize) -> (Position, usize, usize) {
    let (mut seen, mut level) =
        (std::collections::HashSet::from([start.clone()]), vec![(start.clone(), 1)]);
    let mut distance = 0;
    while distance < depth && seen.len() < 2000 {
        let mut next: Vec<(Position, usize)> = Vec::new();
        for (position, ways) in &level {
            for after in successors(puzzle, position).filter(|after| !seen.contains(after)) {
                match next.iter_mut().find(|(own, _)| *own == after) {
                    Some((_, own_ways)) => *own_ways += ways,
                    None => next.push((after, *ways)),
                }
            }
        }
        if next.is_empty() {
            break;
        }
        seen.extend(next.iter().map(|(position, _)| position.clone()));
        (level, distance) = (next, distance + 1);
    }
    let (target, ways) = level.swap_remove(level.len() / 2);
    (target, distance, ways)
}

fn check_target(puzzle: &Puzzle, depth: usize, rng: &mut TestRng) {
    let start = puzzle.random(rng);
    let (target, distance, ways) = plain_paths(puzzle, &start, depth);
    let settings = alone().threads(rng.random_range(1..=3)).limit(4 * MIB);
    let mut solver = Solver::new(puzzle, &settings).unwrap().target(&target).unwrap();
    if rng.random() {
        solver.expect(1 << 30);
    }
    let all = all_solutions(&mut solver, &start);
    assert_eq!((all.len(), all.iter().collect::<BTreeSet<_>>().len()), (ways, ways), "{puzzle:?}");
    for solution in all.iter().take(20) {
        assert_eq!(solution.split_whitespace().count(), distance);
        assert_eq!(puzzle.apply(&start, solution).unwrap(), target);
    }
    let mut solver = solver.max_depth(distance);
    assert_eq!(solver.solve(&start).unwrap().map(|moves| moves.len()), Some(distance));
    if let Some(less) = distance.checked_sub(1) {
        assert_eq!(solver.max_depth(less).solve(&start).unwrap(), None);
    }
}

#[test]
fn random_puzzles_have_the_levels_and_the_solutions_of_a_plain_search() {
    fn property(seed: u64) -> TestResult {
        let mut rng = rng(seed);
        let model = Model::random(&mut rng);
        let Some(found) = search(&model.solved, &model.moves(true), 20_000) else {
            return TestResult::discard();
        };
        let (states, arcs): (Vec<_>, Vec<_>) = found.into_iter().unzip();
        let moves = Moves::default().metric(Metric::Quarter);
        let puzzle = Puzzle::new(&Definition::parse(model.text()).unwrap(), &moves).unwrap();
        let (depths, max_depth) = (distances(&arcs), rng.random_range(0..12));
        let expected = histogram(&depths);
        let mut first = FirstLevels::new(&puzzle, max_depth, &alone()).unwrap();
        first.run().unwrap();
        assert_eq!(first.levels(), &expected[..expected.len().min(max_depth + 1)]);
        assert_eq!(first.is_complete(), expected.len() <= max_depth + 1);
        for position in first.deepest() {
            let state = states
                .iter()
                .position(|state| describe(state) == puzzle.describe(&position).unwrap());
            assert_eq!(depths[state.unwrap()], first.levels().len() - 1);
        }

        // From another start it cannot change to a search of all states.
        let start = rng.random_range(0..states.len());
        let starts = [0, start].map(|state| puzzle.arrange(&describe(&states[state])).unwrap());
        let mut around = FirstLevels::around(&puzzle, &starts, usize::MAX, &alone()).unwrap();
        around.run().unwrap();
        let shifted = arcs.iter().map(|list| list.iter().map(|to| to + 1).collect());
        let rooted: Vec<Vec<usize>> = [vec![1, start + 1]].into_iter().chain(shifted).collect();
        assert_eq!(around.levels(), &histogram(&distances(&rooted))[1..]);

        check_target(&puzzle, rng.random_range(0..7), &mut rng);
        TestResult::passed()
    }
    check(80, property as fn(u64) -> TestResult);
}

#[test]
fn tiles_and_discs_reach_any_target_in_all_shortest_ways() {
    let rng = &mut rng(1);
    for (name, depth) in
        [("slide:3x3", 12), ("slide:4x2", 14), ("slide:5x5", 8), ("hanoi:4", 6), ("hanoi:40", 4)]
    {
        (0..4).for_each(|_| check_target(&builtin(name), depth, rng));
    }
}

#[test]
fn larger_teams_of_tiles_keep_the_solutions_shortest() {
    let (puzzle, rng) = (builtin("slide:3x3"), &mut rng(2));
    let table = DistanceTable::new(&puzzle, &alone()).unwrap();
    // The gap is on the diagonal, so there is a mirror, and no table of all distances serves.
    let target = puzzle.arrange("0 1 2 3 4 5 6 7 8").unwrap();
    let mut solver = Solver::new(&puzzle, &alone().threads(2)).unwrap().target(&target).unwrap();
    solver.expect(1 << 20);
    for _ in 0..30 {
        let position = puzzle.random(rng);
        // Half a turn of the board, with the tiles numbered backwards, takes the target to the solved position.
        let tiles = puzzle.describe(&position).unwrap();
        let tiles = tiles.rsplit([' ', '|']).filter_map(|tile| tile.parse::<usize>().ok());
        let turned: Vec<String> = tiles.map(|tile| ((9 - tile) % 9).to_string()).collect();
        let distance = table.distance(&puzzle.arrange(&turned.join(" ")).unwrap()).unwrap();
        assert_eq!(solver.solve(&position).unwrap().unwrap().len(), distance);
    }
    assert!(solver.working_bytes() > 9usize.pow(4));
}

#[test]
fn the_first_levels_of_the_cube_stay_within_the_limit_and_say_what_would_do() {
    let cube = cube();
    let run = |depth, limit| {
        let (outcome, usage) = measure(|| {
            let mut search = FirstLevels::new(&cube, depth, &alone().limit(limit)).unwrap();
            (search.run(), search.levels().to_vec(), search.deepest())
        });
        assert!(usage.peak as u64 <= limit, "{usage:?}");
        outcome
    };
    // The last level alone would take 9 MB.
    let (result, counts, deepest) = run(5, 3 * MIB);
    assert_eq!((result.is_ok(), &counts[..]), (true, &CUBE_LEVELS[..]));
    let mut shared = FirstLevels::new(&cube, 5, &alone().threads(3)).unwrap();
    shared.run().unwrap();
    assert_eq!((shared.levels(), shared.deepest()), (&counts[..], deepest));

    let (result, counts, _) = run(5, 3 * MIB / 2);
    assert_eq!(counts, CUBE_LEVELS[..5]);
    let message = result.unwrap_err().spelled(Spelling::Shell).to_string();
    let advice = message.split_once("--ram ").unwrap().1.split_once(' ').unwrap().0;
    assert!(run(5, hostio::size::parse(advice).unwrap()).0.is_ok(), "{message}");
}

#[test]
fn the_first_levels_pause_and_change_to_a_search_of_all_states() {
    for puzzle in [
        builtin("pancake:9"),
        builtin("hanoi:7"),
        builtin("slide:3x3"),
        ring((0..16).map(|i| i % 2)),
    ] {
        let mut search = FirstLevels::new(&puzzle, usize::MAX, &alone()).unwrap();
        let mut is_pausing = false;
        loop {
            is_pausing = !is_pausing;
            let answer =
                if is_pausing { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
            if search.step(|_| answer).unwrap() == Step::Finished {
                break;
            }
        }
        assert_eq!((search.levels(), search.is_complete()), (&levels(&puzzle)[..], true));
    }
}

#[test]
fn a_long_solution_is_found_within_any_limit_that_the_refusal_names() {
    let cube = cube();
    let position = cube.scramble("R U2 F' L D B2 R' F U'").unwrap();
    let refusal = cube.solve(&position, &alone().limit(MIB / 4)).unwrap_err();
    let message = refusal.spelled(Spelling::Shell).to_string();
    assert_eq!(refusal.kind(), ErrorKind::TooLarge);
    let advice = message.split_once("--ram ").unwrap().1.split_once(' ').unwrap().0;
    for limit in [hostio::size::parse(advice).unwrap(), 8 * MIB] {
        let solve =
            || length(&mut Solver::new(&cube, &alone().limit(limit)).unwrap(), &cube, &position);
        let (moves, usage) = measure(solve);
        assert_eq!(moves, 9);
        assert!(usage.peak as u64 <= limit, "{usage:?}");
    }
}

#[test]
fn a_search_says_what_it_has_ruled_out_and_can_be_stopped() {
    let cube = cube();
    let mut solver = Solver::new(&cube, &alone().threads(2)).unwrap();
    let mut lengths = Vec::new();
    let report = |event: Event<'_, '_>| match event {
        Event::Searching { length, .. } | Event::Building { length, .. } if length < 9 => {
            lengths.push(length);
            ControlFlow::Continue(())
        }
        Event::Solution(_) => panic!("a random cube needs more moves"),
        _ => ControlFlow::Break(()),
    };
    solver.search(&cube.random(&mut rng(3)), report).unwrap();
    assert!(lengths.is_sorted() && lengths.last() == Some(&8), "{lengths:?}");
    assert_eq!(length(&mut solver, &cube, &cube.scramble("R U F D2 L' B").unwrap()), 6);
}

#[test]
fn pancakes_need_no_table() {
    let rng = &mut rng(4);
    let (small, large) = (builtin("pancake:8"), builtin("pancake:30"));
    let table = DistanceTable::new(&small, &alone()).unwrap();
    let mut solver = Solver::new(&large, &alone()).unwrap();
    for _ in 0..20 {
        // Sorted pancakes at the bottom change no distance that a stack of 8 can have.
        let top = small.random(rng);
        let rest: Vec<String> = (9..=30).map(|size| size.to_string()).collect();
        let stack = large
            .arrange(&format!("{} {}", small.describe(&top).unwrap(), rest.join(" ")))
            .unwrap();
        assert_eq!(length(&mut solver, &large, &stack), table.distance(&top).unwrap());
    }
    assert!((24..=32).contains(&length(&mut solver, &large, &large.random(rng))));
    assert!(solver.working_bytes() < 16 << 20);
}

/// Solves some positions with a folder that gets files of the kind `name`, and gives their lengths.
fn fill(folder: &Path, name: &str) -> Result<Vec<usize>, puzzlespace::Error> {
    let (puzzle, limit, scrambled) = match name {
        "all" => (builtin("burnt:5"), 8 * MIB, 30),
        "team" => (builtin("slide:4x4"), 2 * MIB + MIB / 8, 60),
        _ => (cube(), 2 * MIB + MIB / 4, 6),
    };
    let (rng, mut lengths) = (&mut rng(5), Vec::new());
    let mut solver = Solver::new(&puzzle, &alone().limit(limit))?.folder(folder)?;
    solver.expect(1000);
    for _ in 0..12 {
        let step = |position: Position, _| {
            successors(&puzzle, &position).collect::<Vec<_>>().choose(rng).unwrap().clone()
        };
        let position = (0..scrambled).fold(puzzle.solved(), step);
        lengths.push(all_solutions_or_error(&mut solver, &position)?);
    }
    Ok(lengths)
}

/// The length of the last of all solutions, since listing all makes it use its tables.
fn all_solutions_or_error(
    solver: &mut Solver<'_>,
    position: &Position,
) -> Result<usize, puzzlespace::Error> {
    let mut length = 0;
    solver.search(position, |event| {
        if let Event::Solution(moves) = event {
            length = moves.len();
        }
        ControlFlow::Continue(())
    })?;
    Ok(length)
}

fn files(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let file = |entry: std::io::Result<fs::DirEntry>| {
        let entry = entry.unwrap();
        (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap())
    };
    let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(file).collect();
    files.sort();
    files
}

#[test]
fn a_folder_keeps_each_kind_of_table_and_refuses_a_damaged_one() {
    for kind in ["all", "team", "near"] {
        let folder = tempfile::tempdir().unwrap();
        let lengths = fill(folder.path(), kind).unwrap();
        let kept = files(folder.path());
        assert_eq!(fill(folder.path(), kind).unwrap(), lengths);
        let (name, bytes) = kept.iter().rfind(|(name, _)| name.contains(kind)).expect(kind);

        let mut damaged = bytes.clone();
        damaged[bytes.len() - 9] ^= 1;
        for bytes in [&damaged[..], &bytes[..bytes.len() - 8]] {
            fs::write(folder.path().join(name), bytes).unwrap();
            let error = fill(folder.path(), kind).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Damaged, "{kind}");
            assert!(error.to_string().contains(name), "{error}");
            assert_eq!(fs::read(folder.path().join(name)).unwrap(), bytes);
        }
    }
}

#[test]
#[ignore = "takes some seconds"]
fn pattern_tables_are_chosen_made_and_kept_within_the_limit() {
    let (puzzle, folder, limit) = (ring(0..12), tempfile::tempdir().unwrap(), 20 * MIB);
    // The deepest state of this ring, which `explore` finds at depth 66.
    let position = puzzle.arrange("1 0 11 10 9 8 7 6 5 4 3 2").unwrap();
    let solve = || {
        let mut solver =
            Solver::new(&puzzle, &alone().limit(limit)).unwrap().folder(&folder).unwrap();
        length(&mut solver, &puzzle, &position)
    };
    for _ in 0..2 {
        let (moves, usage) = measure(solve);
        assert_eq!(moves, 66);
        assert!(usage.peak as u64 <= limit, "{usage:?}");
    }
    assert!(files(folder.path()).iter().any(|(name, _)| name.contains("pattern")));
}
