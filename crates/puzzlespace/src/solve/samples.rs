//! A folder of tables that version 1 wrote must serve every later release. It is never made again.

use std::collections::BTreeMap;
use std::fs;
use std::ops::ControlFlow;
use std::path::Path;

use super::additive::{AdditiveTree, Tiles};
use super::group::GroupTree;
use super::iteration::{Iteration, Wanted};
use super::tree::{Tree, Workshop};
use crate::group::Point;
use crate::rules::Rules;
use crate::{DistanceTable, Moves, Puzzle, Settings, Solver};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/it/version-1/tables");

fn files(folder: &Path) -> BTreeMap<std::ffi::OsString, Vec<u8>> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    entries.map(|entry| (entry.file_name(), fs::read(entry.path()).unwrap())).collect()
}

/// Gives a solver of `name` tables of each kind, from `folder` if it has them, and checks every state.
fn solve_all(name: &str, folder: &Path) {
    let (puzzle, settings) =
        (&Puzzle::builtin(name, &Moves::default()).unwrap(), &Settings::default());
    let Solver { means, .. } = Solver::new(puzzle, settings).unwrap().folder(folder).unwrap();
    let (crew, folder, goal) = (&means.crew, &means.folder, &means.goal.cells);
    let report = &mut |_| ControlFlow::Continue(());
    let shop =
        &mut Workshop { crew, settings, folder, room: 1 << 26, spent_nanoseconds: 0.0, report };
    let tree: Box<dyn Tree> = match &puzzle.rules {
        Rules::Group(group) => {
            let mut tree = GroupTree::new(puzzle, group, goal, shop).unwrap();
            let two_alike: Vec<Point> =
                goal.iter().map(|&color| if color < 4 { color % 2 } else { color }).collect();
            tree.force(vec![1, 1, 3, 6], &two_alike, shop).unwrap();
            Box::new(tree)
        }
        Rules::Slide(slide) => {
            let mut tree = AdditiveTree::new(Tiles::new(*slide, goal));
            tree.adopt(3, shop).unwrap();
            Box::new(tree)
        }
        Rules::Hanoi(_) => unreachable!(),
    };
    let table = DistanceTable::new(puzzle, settings).unwrap();
    for number in 1..puzzle.size.unwrap() {
        let position = puzzle.position(number).unwrap();
        let (root, length) = (tree.root(&position.0).unwrap(), table.distance(&position).unwrap());
        let (iteration, mut found) = (Iteration { length, wanted: Wanted::First }, 0);
        let report = &mut |solutions: Vec<_>| {
            found += solutions.len();
            Ok(())
        };
        iteration.run(crew, &Default::default(), report, |run| tree.descend(&root, run)).unwrap();
        assert_eq!(found, 1, "{name}: {number}");
    }
}

#[test]
fn the_tables_of_version_1_are_found_and_lose_no_solution() {
    let (folder, sample) = (tempfile::tempdir().unwrap(), files(SAMPLE.as_ref()));
    sample.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    for name in ["burnt:4", "slide:3x2"] {
        solve_all(name, folder.path());
    }
    // Had it missed a file, it would have made one.
    assert_eq!(files(folder.path()), sample);
}
