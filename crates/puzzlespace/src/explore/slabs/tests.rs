//! What cannot be arranged from outside: the smallest slabs and cache, and a store that fails.

use std::io;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::SlabSearch;
use super::cut::Cut;
use super::folder::{Claim, Folder};
use super::ledger::Ledger;
use super::opening::Opening;
use super::plane::{Plane, Pool};
use super::ranks::{Alone, Team};
use super::store::{Name, Store, Stored};
use crate::error::Result;
use crate::explore::blocks::Shape;
use crate::{Definition, DistanceTable, ErrorKind, Moves, Puzzle, Settings, Step};

/// A store that fails every change after so many.
struct Failing<'a> {
    store: Box<dyn Store + 'a>,
    changes_left: AtomicUsize,
}

impl Failing<'_> {
    fn change(&self) -> Result<()> {
        let left = self.changes_left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1));
        Ok(left.map(drop).map_err(|_| io::Error::from(io::ErrorKind::StorageFull))?)
    }
}

impl Store for Failing<'_> {
    fn find(&self, name: Name, pool: &Pool) -> Result<Option<Stored>> {
        self.store.find(name, pool)
    }

    fn load(&self, name: Name, pool: &Pool) -> Result<Arc<Plane>> {
        self.store.load(name, pool)
    }

    fn save(&self, name: Name, stored: Stored) -> Result<()> {
        self.change().and_then(|()| self.store.save(name, stored))
    }

    fn remove(&self, name: Name) -> Result<()> {
        self.change().and_then(|()| self.store.remove(name))
    }

    fn commit(&self, ledger: &Ledger) -> Result<()> {
        self.change().and_then(|()| self.store.commit(ledger))
    }

    fn traffic(&self) -> [u64; 2] {
        self.store.traffic()
    }
}

fn settings() -> Settings {
    Settings::default().threads(1).table(true).limit(1 << 26)
}

/// A folder for a search with the smallest blocks, and so many of them in a slab.
fn folder(puzzle: &Puzzle, blocks: usize) -> tempfile::TempDir {
    let block = Shape::all(puzzle).last().unwrap().block;
    let ledger = Ledger::new(puzzle, Cut::new(puzzle, blocks * block, block).unwrap());
    let folder = tempfile::tempdir().unwrap();
    let claim = Claim::new(folder.path(), Team::new(&Alone)).unwrap();
    Folder::new(claim, &ledger).commit(&ledger).unwrap();
    folder
}

/// With so many planes in its cache, and so many changes before its store fails.
fn open<'a>(puzzle: &'a Puzzle, folder: &Path, cached: usize, changes: usize) -> SlabSearch<'a> {
    let team = Team::new(&Alone);
    let mut opening = Opening::new(puzzle, &settings(), Some(folder), team).unwrap();
    opening.room.cached = cached;
    opening.store = Box::new(Failing { store: opening.store, changes_left: changes.into() });
    SlabSearch::open(puzzle, &settings(), team, opening).unwrap()
}

/// The levels, the deepest states and the table.
type Answers = (Vec<usize>, Vec<crate::Position>, Vec<u8>);

fn in_memory(puzzle: &Puzzle) -> Answers {
    let search = puzzle.explore(&settings()).unwrap();
    let mut answers = (search.levels().to_vec(), search.deepest(), Vec::new());
    DistanceTable::write(&search.into_table().unwrap(), &mut answers.2).unwrap();
    answers
}

fn by_slabs(mut search: SlabSearch<'_>) -> Answers {
    let mut table = Vec::new();
    search.write_table(&mut table).unwrap();
    (search.levels().to_vec(), search.deepest(), table)
}

fn builtin(name: &str) -> Puzzle {
    Puzzle::builtin(name, &Moves::default()).unwrap()
}

fn parsed(text: &str) -> Puzzle {
    Puzzle::new(&Definition::parse(text).unwrap(), &Moves::default()).unwrap()
}

#[test]
fn hundreds_of_slabs_give_the_answers_of_the_search_in_memory() {
    let directed = parsed("a = (1,2,3,4,5,6,7)\nb = (1,2)\nc = (2,5,3)");
    // Slabs of one block, of one larger coset, and of several cosets.
    let cases = [(builtin("pancake:8"), 1, 2), (builtin("burnt:5"), 8, 5), (directed, 2, 3)];
    for (puzzle, blocks, cached) in cases {
        let folder = folder(&puzzle, blocks);
        let search = open(&puzzle, folder.path(), cached, usize::MAX);
        assert!(blocks > 1 || search.slabs() > 300);
        assert!(by_slabs(search) == in_memory(&puzzle), "{blocks} blocks in a slab");
    }
}

#[test]
fn a_search_goes_on_after_each_change_has_failed_in_turn() {
    // The time goes with the square of the changes, so it has few levels.
    let directed =
        "a = (1,2,3,4,5)\nb = (4,5,6)\nc = (2,5,3)\nd = (1,6,2)\ne = (1,3,6,4,2)\nf = (1,4)(3,6)";
    for puzzle in [builtin("burnt:4"), parsed(directed)] {
        let expected = in_memory(&puzzle);
        for changes in 0.. {
            let folder = folder(&puzzle, 1);
            let mut search = open(&puzzle, folder.path(), 4, changes);
            let Err(error) = search.run() else {
                assert!(changes > 50, "only {changes} changes were made");
                break;
            };
            assert_eq!(error.kind(), ErrorKind::Io);
            let levels = search.levels().to_vec();
            drop(search);

            let search = open(&puzzle, folder.path(), 2 + changes % 7, usize::MAX);
            assert_eq!(search.levels(), levels, "no whole level is lost");
            let most_files = 2 + search.slabs() * if puzzle.is_undirected() { 2 } else { 6 };
            assert!(by_slabs(search) == expected, "after {changes} changes");
            assert!(folder.path().read_dir().unwrap().count() <= most_files, "none is left over");
        }
    }
}

#[test]
fn a_search_that_always_pauses_still_ends() {
    let puzzle = builtin("pancake:7");
    let folder = folder(&puzzle, 1);
    let (mut search, mut pauses) = (open(&puzzle, folder.path(), 2, usize::MAX), 0);
    while !search.is_finished() {
        pauses += usize::from(search.step(|_| ControlFlow::Break(())).unwrap() == Step::Paused);
    }
    assert!(pauses > search.slabs());
    assert!(by_slabs(search) == in_memory(&puzzle));
}

#[test]
fn each_slab_has_one_owner() {
    let puzzle = builtin("pancake:7");
    let cut = Cut::new(&puzzle, 120, 120).unwrap();
    for ranks in 1..100 {
        let shares =
            (0..ranks).flat_map(|rank| cut.share(rank, ranks).map(move |slab| (slab, rank)));
        assert!(shares.eq((0..cut.slabs()).map(|slab| (slab, cut.owner(slab, ranks)))));
    }
}
