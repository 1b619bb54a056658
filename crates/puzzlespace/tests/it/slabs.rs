//! The search on disk and over ranks.

use std::collections::BTreeMap;
use std::fs;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use puzzlespace::{Error, ErrorKind, Moves, Position, Puzzle, Ranks, Settings, SlabSearch, Step};
use tempfile::{TempDir, tempdir};

use crate::{alone, builtin, example, parsed};

static_assertions::assert_impl_all!(SlabSearch<'_>: Send);

/// The levels, the deepest states and the table.
type Answers = (Vec<usize>, Vec<Position>, Vec<u8>);

fn settings() -> Settings {
    alone().table(true).limit(32 << 20)
}

fn in_memory(puzzle: &Puzzle) -> Answers {
    let search = puzzle.explore(&settings()).unwrap();
    let mut answers = (search.levels().to_vec(), search.deepest(), Vec::new());
    search.into_table().unwrap().write(&mut answers.2).unwrap();
    answers
}

fn answers(search: Result<SlabSearch<'_>, Error>) -> Result<Answers, Error> {
    let (mut search, mut table) = (search?, Vec::new());
    search.write_table(&mut table)?;
    Ok((search.levels().to_vec(), search.deepest(), table))
}

fn directed() -> Puzzle {
    parsed("a = (1,2,3,4,5,6,7)\nb = (1,2)\nc = (2,5,3)")
}

/// Takes a search as far as `depth`, and some slabs into the next level.
fn go_to(search: &mut SlabSearch<'_>, depth: usize) {
    while search.levels().len() <= depth {
        search.step(|_| ControlFlow::Continue(())).unwrap();
    }
    assert_eq!(search.step(|_| ControlFlow::Break(())).unwrap(), Step::Paused);
}

fn begun(puzzle: &Puzzle, depth: usize) -> TempDir {
    let folder = tempdir().unwrap();
    go_to(&mut SlabSearch::new(puzzle, &settings(), &folder).unwrap(), depth);
    folder
}

fn files(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| (path.file_name().unwrap().into(), fs::read(path).unwrap())).collect()
}

fn copy_of(folder: &Path) -> TempDir {
    let copy = tempdir().unwrap();
    files(folder)
        .iter()
        .for_each(|(name, bytes)| fs::write(copy.path().join(name), bytes).unwrap());
    copy
}

/// A rank that is a thread.
struct Fellow {
    rank: usize,
    outgoing: Vec<Sender<Vec<u8>>>,
    incoming: Vec<Mutex<Receiver<Vec<u8>>>>,
}

impl Ranks for Fellow {
    fn count(&self) -> usize {
        self.outgoing.len()
    }

    fn rank(&self) -> usize {
        self.rank
    }

    fn exchange(&self, to: usize, outgoing: &[u8], from: usize, incoming: &mut [u8]) {
        if !outgoing.is_empty() {
            self.outgoing[to].send(outgoing.to_vec()).unwrap();
        }
        if !incoming.is_empty() {
            let message = self.incoming[from].lock().unwrap().recv_timeout(Duration::from_secs(60));
            incoming.copy_from_slice(&message.expect("no rank leaves another waiting"));
        }
    }
}

/// What `work` gives on each of `count` ranks.
fn on_ranks<T: Send>(count: usize, work: impl Fn(&Fellow) -> T + Sync) -> Vec<T> {
    let blank = |rank| Fellow { rank, outgoing: Vec::new(), incoming: Vec::new() };
    let mut fellows: Vec<_> = (0..count).map(blank).collect();
    for (from, to) in (0..count * count).map(|pair| (pair / count, pair % count)) {
        let (sender, receiver) = mpsc::channel();
        fellows[from].outgoing.push(sender);
        fellows[to].incoming.push(Mutex::new(receiver));
    }
    std::thread::scope(|scope| {
        let work = &work;
        let start = |fellow| scope.spawn(move || work(&fellow));
        let threads: Vec<_> = fellows.into_iter().map(start).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

/// Rank 0's answers. The others must have the same, but no table.
fn shared(all: Vec<Result<Answers, Error>>) -> Answers {
    let mut all = all.into_iter().map(Result::unwrap);
    let first = all.next().unwrap();
    all.for_each(|other| assert_eq!(other, (first.0.clone(), first.1.clone(), Vec::new())));
    first
}

#[test]
fn the_disk_gives_the_answers_of_the_search_in_memory() {
    let turns = Moves::default().only(["R", "U"]);
    for puzzle in [builtin("pancake:8"), directed(), example("pocket-cube.tws", &turns)] {
        let folder = tempdir().unwrap();
        let search = SlabSearch::new(&puzzle, &settings().threads(2), folder.path().join("new"));
        assert!(answers(search).unwrap() == in_memory(&puzzle));
    }
}

#[test]
fn the_heap_and_the_folder_stay_within_what_is_promised() {
    let puzzle = builtin("pancake:10");
    let (folder, limit) = (tempdir().unwrap(), 1 << 20);
    let folder_bytes = || -> u64 {
        let entries = folder.path().read_dir().unwrap();
        entries.map(|entry| entry.unwrap().metadata().unwrap().len()).sum()
    };
    let (search, usage) = testkit::heap::measure(|| {
        let mut search = SlabSearch::new(&puzzle, &settings().limit(limit), &folder).unwrap();
        while search.step(|_| ControlFlow::Continue(())).unwrap() != Step::Finished {
            assert!(folder_bytes() <= search.disk_bytes());
        }
        search.write_table(std::io::sink()).unwrap();
        search
    });
    assert_eq!(search.levels()[10..], [814_678, 73_232]);
    assert!(usage.peak <= search.working_bytes() && search.working_bytes() as u64 <= limit);
    assert!(8.0 * search.disk_bytes() as f64 <= 2.1 * 3_628_800.0);
    assert!(search.progress().bytes_read > search.progress().bytes_written);
}

#[test]
fn a_rank_holds_little_more_than_its_share() {
    let puzzle = builtin("pancake:9");
    on_ranks(1, |ranks| {
        // Only a rank on its own can be measured, since messages here pass between threads' heaps.
        let (search, usage) = testkit::heap::measure(|| {
            let mut search = SlabSearch::with_ranks(&puzzle, &settings(), None, ranks).unwrap();
            search.run().map(|()| search).unwrap()
        });
        assert!(usage.peak <= search.working_bytes());
    });
    let puzzle = builtin("pancake:12");
    let (settings, marks) = (alone().limit(1 << 30), 479_001_600 / 4);
    let bytes = |ranks: &Fellow| {
        SlabSearch::with_ranks(&puzzle, &settings, None, ranks).unwrap().working_bytes()
    };
    assert!(on_ranks(4, bytes).iter().all(|bytes| (marks / 4..marks / 2).contains(bytes)));
}

#[test]
fn a_table_may_be_asked_for_afterwards() {
    for puzzle in [builtin("pancake:7"), directed()] {
        let folder = tempdir().unwrap();
        let mut search = SlabSearch::new(&puzzle, &settings().table(false), &folder).unwrap();
        assert_eq!(search.write_table(Vec::new()).unwrap_err().kind(), ErrorKind::Invalid);
        search.run().unwrap();
        drop(search);
        assert!(
            answers(SlabSearch::new(&puzzle, &settings(), &folder)).unwrap() == in_memory(&puzzle)
        );
    }
}

#[test]
fn a_damaged_or_missing_file_is_named() {
    let puzzle = builtin("burnt:4");
    let folder = begun(&puzzle, 4);
    let mut all = files(folder.path());
    all.remove(Path::new("search.lock"));
    let other_slab = all.values().last().unwrap();
    for (name, bytes) in all.iter().take(all.len() - 1) {
        let flipped =
            |place: usize| [&bytes[..place], &[!bytes[place]], &bytes[place + 1..]].concat();
        let spoiled = [20, 64, bytes.len() - 9].map(flipped).into_iter();
        let others =
            [bytes[..bytes.len() - 8].to_vec(), [bytes, &[0][..]].concat(), other_slab.clone()];
        for content in spoiled.chain(others).map(Some).chain([None]) {
            let copy = copy_of(folder.path());
            let path = copy.path().join(name);
            content
                .as_ref()
                .map_or_else(|| fs::remove_file(&path), |bad| fs::write(&path, bad))
                .unwrap();
            match answers(SlabSearch::new(&puzzle, &settings(), &copy)) {
                Err(error) => {
                    assert_eq!(error.kind(), ErrorKind::Damaged, "{error}");
                    assert!(error.to_string().contains(".bw"), "{error}");
                    assert!(
                        content.is_none() || error.to_string().contains(name.to_str().unwrap())
                    );
                }
                Ok(_) => panic!("{} was not missed", name.display()),
            }
        }
    }
}

#[test]
fn what_cannot_be_done_is_refused_and_no_file_is_harmed() {
    let refusal = |puzzle: &str, settings: &Settings, folder: &Path| {
        let error = SlabSearch::new(&builtin(puzzle), settings, folder).unwrap_err();
        (error.kind(), error.to_string())
    };
    let puzzle = builtin("pancake:7");
    let folder = begun(&puzzle, 3);
    let without_lock =
        || files(folder.path()).into_iter().filter(|(name, _)| name != "search.lock");
    let before: Vec<_> = without_lock().collect();
    assert_eq!(refusal("burnt:5", &settings(), folder.path()).0, ErrorKind::Mismatch);
    assert!(refusal("pancake:7", &settings().limit(9), folder.path()).1.contains("it fits"));
    let running = SlabSearch::new(&puzzle, &settings(), &folder).unwrap();
    assert!(refusal("pancake:7", &settings(), folder.path()).1.contains("another search"));
    drop(running);
    assert!(without_lock().eq(before));

    let unmade = folder.path().join("unmade");
    assert!(refusal("hanoi:6", &settings(), &unmade).1.contains("no blocks"));
    assert!(!unmade.exists());
    if cfg!(all(unix, target_pointer_width = "64")) {
        let (kind, message) = refusal("pancake:19", &alone().limit(1 << 50), &unmade);
        assert!(kind == ErrorKind::TooLarge && message.contains("on this disk"), "{message}");
    }

    for name in ["search.bwl", "search.lock", "slab-0-level-0.bws", "slab-0-level-1.part", "notes"]
    {
        let folder = tempdir().unwrap();
        fs::write(folder.path().join(name), "mine").unwrap();
        let outcome = answers(SlabSearch::new(&puzzle, &settings(), &folder));
        assert_eq!(outcome.is_ok(), name == "notes");
        assert_eq!(fs::read(folder.path().join(name)).unwrap(), b"mine");
    }
}

#[test]
fn any_number_of_ranks_gives_the_same_answers() {
    for (puzzle, counts) in
        [(builtin("pancake:7"), [2, 4]), (directed(), [1, 3]), (builtin("pancake:5"), [2, 3])]
    {
        for (count, folder) in counts.into_iter().zip([None, Some(tempdir().unwrap())]) {
            let folder = folder.as_ref().map(TempDir::path);
            let work = |ranks: &Fellow| {
                answers(SlabSearch::with_ranks(&puzzle, &settings(), folder, ranks))
            };
            assert!(shared(on_ranks(count, work)) == in_memory(&puzzle), "on {count} ranks");
        }
    }
}

#[test]
fn ranks_go_on_from_a_shared_folder_or_from_their_own() {
    let puzzle = builtin("pancake:7");
    let folders = [(); 3].map(|()| tempdir().unwrap());
    // How many ranks there are before and after, and which folder each has.
    for (before, after, places) in [(2, 3, [0, 0, 0]), (3, 3, [1, 2, 2])] {
        let folder = |ranks: &Fellow| Some(folders[places[ranks.rank]].path());
        on_ranks(before, |ranks| {
            go_to(
                &mut SlabSearch::with_ranks(&puzzle, &settings(), folder(ranks), ranks).unwrap(),
                4,
            );
        });
        let all = on_ranks(after, |ranks| {
            let search = SlabSearch::with_ranks(&puzzle, &settings(), folder(ranks), ranks)?;
            assert_eq!(search.levels().len(), 5);
            answers(Ok(search))
        });
        assert!(shared(all) == in_memory(&puzzle));
    }
}

#[test]
fn an_error_on_one_rank_ends_them_all() {
    let (puzzle, other) = (builtin("pancake:7"), builtin("pancake:6"));
    let fail = |part: &str, work: &(dyn Fn(&Fellow) -> Result<Answers, Error> + Sync)| {
        for outcome in on_ranks(3, work) {
            let message = outcome.unwrap_err().to_string();
            assert!(message.contains(part), "{message}");
        }
    };
    fail("of memory", &|ranks| {
        let settings = if ranks.rank == 1 { settings().limit(9) } else { settings() };
        answers(SlabSearch::with_ranks(&puzzle, &settings, None, ranks))
    });
    fail("differ", &|ranks| {
        let puzzle = if ranks.rank == 2 { &other } else { &puzzle };
        answers(SlabSearch::with_ranks(puzzle, &settings(), None, ranks))
    });
    let folder = begun(&puzzle, 5);
    let lost = files(folder.path()).into_keys().next_back().unwrap();
    fs::remove_file(folder.path().join(&lost)).unwrap();
    fail(lost.to_str().unwrap(), &|ranks| {
        answers(SlabSearch::with_ranks(&puzzle, &settings(), Some(folder.path()), ranks))
    });
}

/// These folders were stopped within a level. They must never be made again.
#[test]
fn folders_of_version_1_go_on() {
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/it/version-1");
    let directed = parsed("a = (1,2,3,4,5,6)\nb = (1,2)\nc = (2,5,3)");
    for (name, puzzle) in [("slabs-burnt-4", builtin("burnt:4")), ("slabs-directed", directed)] {
        let copy = copy_of(&samples.join(name));
        let search = SlabSearch::new(&puzzle, &settings(), &copy).unwrap();
        assert!(search.levels().len() > 4);
        assert!(answers(Ok(search)).unwrap() == in_memory(&puzzle), "{name}");
    }
}
