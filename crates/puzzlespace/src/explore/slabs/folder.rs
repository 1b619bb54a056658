//! The store on disk.
//!
//! A file is written under a passing name and then renamed, so whatever has its final name is whole.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hostio::size;

use super::file::{self, SLAB};
use super::ledger::{LEDGER, Ledger};
use super::plane::{Plane, Pool};
use super::ranks::{Team, to_bytes, to_words};
use super::store::{Name, Part, Store, Stored};
use crate::Puzzle;
use crate::error::{Error, ErrorKind, Result};
use crate::stored::read_up_to;

const LEDGER_NAME: &str = "search.bwl";
const LOCK_NAME: &str = "search.lock";
const LOCK_MAGIC: [u8; 8] = *b"\x89BWK\r\n\x1a\n";
const SLAB_PREFIX: &str = "slab-";
const SLAB_SUFFIX: &str = ".bws";
/// A search of fewer states takes seconds. Waiting for the disk after each file would take longer
/// than doing it again after a loss of power.
const LEAST_SYNCED_STATES: usize = 1 << 29;

/// Names the file in an error.
fn at<T>(path: &Path, result: std::result::Result<T, impl Into<Error>>) -> Result<T> {
    result.map_err(|error| error.into().in_file(path.display()))
}

fn if_there<T>(result: io::Result<T>) -> io::Result<Option<T>> {
    match result {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        result => result.map(Some),
    }
}

/// Refuses what is at `path`, unless it is a plain file that starts with `magic` or was cut short
/// within it. Says whether there is one.
fn check_ours(path: &Path, magic: &[u8]) -> Result<bool> {
    let Some(metadata) = if_there(path.symlink_metadata())? else { return Ok(false) };
    let mut start = Vec::new();
    if metadata.is_file() {
        read_up_to(&mut File::open(path)?, magic.len(), &mut start)?;
    }
    match metadata.is_file() && magic.starts_with(&start) {
        true => Ok(true),
        false => Err(Error::invalid("the search needs this name, and did not make this file")),
    }
}

/// A folder that no other search uses.
pub(super) struct Claim {
    path: PathBuf,
    /// Of the ranks that share a folder, one is its *keeper*: it holds the lock, and writes the ledger.
    lock: Option<File>,
    pub(super) keeper: usize,
}

impl Claim {
    /// All ranks call it together. Their folders may be one or several.
    pub(super) fn new(path: &Path, team: Team<'_>) -> Result<Self> {
        // The keeper leaves a number that tells its fellows from the ranks of another job.
        let job = team.gather(&[RandomState::new().hash_one(0)])[0][0];
        let lock_path = path.join(LOCK_NAME);
        let note = [&LOCK_MAGIC[..], &to_bytes(&[job, team.rank as u64])].concat();
        let made = at(path, fs::create_dir_all(path));
        let lock = team.agree(made.and_then(|()| at(&lock_path, Self::lock(&lock_path, &note))))?;
        let keeper = match &lock {
            Some(_) => Ok(team.rank),
            None => match to_words(&fs::read(&lock_path).unwrap_or_default())[..] {
                [_, holder, keeper] if holder == job => Ok(keeper as usize),
                _ => at(path, Err(Error::invalid("another search is running in this folder"))),
            },
        };
        Ok(Self { path: path.to_owned(), lock, keeper: team.agree(keeper)? })
    }

    /// `None` if another has it. The system takes it back however the process ends.
    fn lock(path: &Path, note: &[u8]) -> Result<Option<File>> {
        check_ours(path, &LOCK_MAGIC)?;
        let mut file = OpenOptions::new().write(true).create(true).truncate(false).open(path)?;
        match file.try_lock() {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => return Ok(None),
            Err(TryLockError::Error(cause)) => return Err(Error::from(cause).within("cannot lock")),
        }
        file.write_all(note)?;
        file.sync_data()?;
        Ok(Some(file))
    }

    /// The files that are named like planes, with their lengths.
    fn slab_files(&self) -> io::Result<impl Iterator<Item = (String, u64)>> {
        Ok(fs::read_dir(&self.path)?.flatten().filter_map(|entry| {
            let name = entry.file_name().into_string().ok()?;
            let is_slab = name.starts_with(SLAB_PREFIX) && name.ends_with(SLAB_SUFFIX);
            is_slab.then(|| (name, entry.metadata().map_or(0, |metadata| metadata.len())))
        }))
    }

    /// `None` if no search has begun here.
    pub(super) fn ledger(&self, puzzle: &Puzzle) -> Result<Option<Ledger>> {
        let path = self.path.join(LEDGER_NAME);
        if let Some(bytes) = at(&path, if_there(fs::read(&path)))? {
            return at(&path, Ledger::from_bytes(puzzle, &bytes)).map(Some);
        }
        let Some((name, _)) = at(&self.path, self.slab_files())?.next() else { return Ok(None) };
        let message = format!("it is missing, and without it {name} is of no use");
        at(&path, Err(Error::new(ErrorKind::Damaged, message)))
    }

    /// Refuses a search whose files will take more `bytes` than there is room for.
    pub(super) fn check_space(&self, bytes: u64) -> Result<()> {
        let Some(free) = hostio::free_space(&self.path) else { return Ok(()) };
        let used: u64 = at(&self.path, self.slab_files())?.map(|(_, length)| length).sum();
        if bytes <= free.saturating_add(used) {
            return Ok(());
        }
        let [needed, there] = [bytes, free + used].map(|bytes| size::show(bytes as f64));
        let message =
            format!("the search needs {needed} on this disk, and only {there} can be had");
        at(&self.path, Err(Error::too_large(message)))
    }
}

pub(super) struct Folder {
    claim: Claim,
    stamp: u64,
    is_synced: bool,
    read: AtomicU64,
    written: AtomicU64,
}

impl Folder {
    pub(super) fn new(claim: Claim, ledger: &Ledger) -> Self {
        let (stamp, is_synced) = (ledger.stamp(), ledger.cut.states >= LEAST_SYNCED_STATES);
        Self { claim, stamp, is_synced, read: AtomicU64::new(0), written: AtomicU64::new(0) }
    }

    fn path(&self, (slab, part): Name) -> PathBuf {
        self.claim.path.join(match part {
            Part::Level(depth) => format!("{SLAB_PREFIX}{slab}-level-{depth}{SLAB_SUFFIX}"),
            Part::Bit(bit) => format!("{SLAB_PREFIX}{slab}-bit-{bit}{SLAB_SUFFIX}"),
        })
    }

    /// Writes a file that starts with `magic`, by way of the name `passing`.
    fn write(
        &self,
        [path, passing]: [&Path; 2],
        magic: &[u8],
        content: impl FnOnce(&mut File) -> Result<()>,
    ) -> Result<()> {
        at(path, check_ours(path, magic))?;
        if at(passing, check_ours(passing, magic))? {
            at(passing, fs::remove_file(passing))?;
        }
        let mut file = at(passing, File::create_new(passing))?;
        let finish = || {
            content(&mut file)?;
            self.written.fetch_add(file.stream_position()?, Relaxed);
            if self.is_synced {
                file.sync_data()?;
            }
            drop(file);
            fs::rename(passing, path)?;
            // The new name must be safe before an older plane is removed.
            if self.is_synced && cfg!(unix) {
                File::open(&self.claim.path)?.sync_all()?;
            }
            Ok(())
        };
        at(path, finish().map_err(|error: Error| error.within("cannot write")))
            .inspect_err(|_| _ = fs::remove_file(passing))
    }
}

impl Store for Folder {
    fn find(&self, name: Name, pool: &Pool) -> Result<Option<Stored>> {
        let path = self.path(name);
        let Some(mut input) = at(&path, if_there(File::open(&path)))? else { return Ok(None) };
        let mut plane = pool.any()?;
        let gain = at(&path, file::read(&mut input, self.stamp, name, &mut plane))?;
        self.read.fetch_add(at(&path, input.stream_position())?, Relaxed);
        Ok(Some((Arc::new(plane), gain)))
    }

    fn load(&self, name: Name, pool: &Pool) -> Result<Arc<Plane>> {
        match self.find(name, pool)? {
            Some((plane, _)) => Ok(plane),
            None => {
                at(&self.path(name), Err(Error::new(ErrorKind::Damaged, "the slab is missing")))
            }
        }
    }

    fn save(&self, name: Name, (plane, gain): Stored) -> Result<()> {
        let path = self.path(name);
        let content = |out: &mut File| file::write(out, self.stamp, name, &plane, &gain);
        self.write([&path, &path.with_extension("part")], &SLAB.magic, content)
    }

    fn remove(&self, name: Name) -> Result<()> {
        let path = self.path(name);
        let is_there = at(&path, check_ours(&path, &SLAB.magic))?;
        if is_there { at(&path, fs::remove_file(&path)) } else { Ok(()) }
    }

    fn commit(&self, ledger: &Ledger) -> Result<()> {
        if self.claim.lock.is_none() {
            return Ok(());
        }
        // Where locks hold only within a machine, a shared folder has several keepers.
        let names = [LEDGER_NAME, &format!("search-{}.part", self.claim.keeper)];
        let [path, passing] = names.map(|name| self.claim.path.join(name));
        self.write([&path, &passing], &LEDGER.magic, |out| Ok(out.write_all(&ledger.to_bytes()?)?))
    }

    fn traffic(&self) -> [u64; 2] {
        [&self.read, &self.written].map(|bytes| bytes.load(Relaxed))
    }
}
