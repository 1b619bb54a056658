//! The tests of the public interface.

mod batches;
mod builtins;
mod costs;
mod generators;
mod lists;
mod model;
mod properties;
mod reading;
mod scrambles;
mod slabs;
mod solving;
mod stored;

use puzzlespace::{Definition, Exploration, Memory, Moves, Position, Puzzle, Settings, Step};

#[global_allocator]
static HEAP: testkit::heap::Meter = testkit::heap::Meter;

static_assertions::assert_impl_all!(Puzzle: Send, Sync);
static_assertions::assert_impl_all!(Position: Send, Sync);
static_assertions::assert_impl_all!(puzzlespace::DistanceTable<'_>: Send, Sync);
static_assertions::assert_impl_all!(Exploration<'_>: Send);

const MEMORIES: [Memory; 2] = [Memory::Fast, Memory::Tight];

fn alone() -> Settings {
    Settings::default().threads(1)
}

fn builtin(name: &str) -> Puzzle {
    Puzzle::builtin(name, &Moves::default()).unwrap()
}

fn example(name: &str, moves: &Moves) -> Puzzle {
    Puzzle::open(format!("{}/puzzles/{name}", env!("CARGO_MANIFEST_DIR")), moves).unwrap()
}

fn parsed(text: &str) -> Puzzle {
    Puzzle::new(&Definition::parse(text).unwrap(), &Moves::default()).unwrap()
}

fn levels(puzzle: &Puzzle) -> Vec<usize> {
    puzzle.explore(&alone()).unwrap().levels().to_vec()
}

fn step(exploration: &mut Exploration<'_>) -> Step {
    exploration.step(|_| std::ops::ControlFlow::Continue(())).unwrap()
}

fn saved(exploration: &mut Exploration<'_>) -> Vec<u8> {
    let mut bytes = Vec::new();
    exploration.save(&mut bytes).unwrap();
    bytes
}

/// A ring of pieces with these labels. It turns either way, and its first two can be swapped.
fn ring(labels: impl IntoIterator<Item = usize>) -> Puzzle {
    top_spin(labels, 2)
}

/// The same, where the first `flipped` can be reversed.
fn top_spin(labels: impl IntoIterator<Item = usize>, flipped: usize) -> Puzzle {
    let labels: Vec<usize> = labels.into_iter().collect();
    let n = labels.len();
    let turn = |by: usize| (0..n).map(|slot| (slot + by) % n).collect::<Vec<_>>();
    let swap = (0..flipped).rev().chain(flipped..n).collect();
    let definition =
        Definition::from_generators(labels, [("L", turn(1)), ("R", turn(n - 1)), ("X", swap)]);
    Puzzle::new(&definition.unwrap(), &Moves::default()).unwrap()
}
