//! Every state of a puzzle, beside the plain breadth-first search of the same puzzle as a graph.
//!
//! Times are for each state, and include the tables of the search.

use std::ops::ControlFlow;

use benches::{Fresh, Suite};
use graphalgos::Bfs;
use puzzlespace::{Definition, DistanceTable, Graph, Memory, Moves, Puzzle, Settings};
use testkit::rng;

fn builtin(name: &str) -> Puzzle {
    Puzzle::builtin(name, &Moves::default()).expect("it is built in")
}

/// A ring of pieces with these labels. It turns either way, and its first `flipped` can be reversed.
fn ring(labels: impl ExactSizeIterator<Item = usize>, flipped: usize) -> Puzzle {
    let n = labels.len();
    let turn = |by: usize| (0..n).map(|slot| (slot + by) % n).collect::<Vec<_>>();
    let moves =
        [("L", turn(1)), ("R", turn(n - 1)), ("X", (0..flipped).rev().chain(flipped..n).collect())];
    let definition = Definition::from_generators(labels, moves).expect("they are permutations");
    Puzzle::new(&definition, &Moves::default()).expect("it is small")
}

/// `plain` is the most that `Fast` should take of the plain search's time, if that is run at all.
fn explore(
    puzzle: &Puzzle,
    plain: Option<Option<f64>>,
    two_threads: Option<f64>,
    comparison: Fresh,
) {
    let contender = |memory, threads| {
        let settings = Settings::default().memory(memory).threads(threads);
        let bytes = settings.plan(puzzle).expect("it fits").bytes();
        (bytes, move || puzzle.explore(&settings).expect("it fits").levels().len())
    };
    let [fast, tight, two] =
        [(Memory::Fast, 1), (Memory::Tight, 1), (Memory::Fast, 2)].map(|(m, t)| contender(m, t));
    let mut comparison = comparison
        .ours("Fast", fast.0, fast.1)
        .ours("Tight", tight.0, tight.1)
        .ours("Fast, two threads", two.0, two.1)
        .ratio("Tight", "Fast", 2.5)
        .ratio("Fast, two threads", "Fast", two_threads);
    if let Some(target) = plain {
        let search = || Bfs::new(puzzle).run([0], |_| ControlFlow::Continue(())).expect("it fits");
        comparison =
            comparison.ours("Bfs", search().working_bytes, search).ratio("Fast", "Bfs", target);
    }
    comparison.run();
}

fn main() {
    let mut suite = Suite::new("puzzles");
    let cases = [
        ("pancake:10", builtin("pancake:10"), Some(Some(0.15)), None),
        ("pancake:11", builtin("pancake:11"), None, Some(0.65)),
        ("cube:2", builtin("cube:2"), Some(None), None),
        ("a ring of 10 distinct pieces", ring(0..10, 2), Some(None), None),
        ("top-spin with 10 tokens", ring(0..10, 4), None, None),
        ("a ring of 24 pieces, in 2 colours", ring((0..24).map(|i| i / 12), 2), None, None),
        ("a ring of 12 pieces, in 4 colours", ring((0..12).map(|i| i / 3), 2), Some(None), None),
        ("hanoi:11", builtin("hanoi:11"), Some(None), None),
    ];
    for (name, puzzle, plain, two_threads) in &cases {
        let states = puzzle.vertex_count();
        let work = format!("all {:#} states of {name}", puzzle.states());
        suite.compare(&work, states, states, |comparison| {
            explore(puzzle, *plain, *two_threads, comparison)
        });
    }

    let (pancakes, alone) = (&builtin("pancake:10"), &Settings::default().threads(1));
    let states = pancakes.vertex_count();
    suite.compare("the distance table of pancake:10", states, states, |comparison| {
        let bytes = |settings: &Settings| settings.plan(pancakes).expect("it fits").bytes();
        let table = || DistanceTable::new(pancakes, alone).expect("it fits").depth();
        let levels = || pancakes.explore(alone).expect("it fits").levels().len() - 1;
        comparison
            .ours("DistanceTable", bytes(&alone.clone().table(true)), table)
            .ours("the levels alone", bytes(alone), levels)
            .ratio("DistanceTable", "the levels alone", None)
            .run();
    });

    const POSITIONS: usize = 20;
    let (cube, settings) = (&builtin("cube:2"), &Settings::default().threads(1));
    let states = cube.vertex_count();
    suite.compare("solve a random position of cube:2", states, POSITIONS, |comparison| {
        let positions: Vec<_> =
            (0..POSITIONS as u64).map(|seed| cube.random(&mut rng(seed))).collect();
        let (table, bytes) =
            testkit::heap::size_of_built(|| DistanceTable::new(cube, settings).expect("it fits"));
        let both_ends =
            || positions.iter().flat_map(|at| cube.solve(at, settings)).flatten().count();
        let peak = testkit::heap::measure(both_ends).1.peak;
        comparison
            .ours("DistanceTable", bytes, || {
                positions.iter().flat_map(|at| table.solve(at)).flatten().count()
            })
            .ours("from both ends", peak, both_ends)
            .ratio("DistanceTable", "from both ends", None)
            .run();
    });
}
