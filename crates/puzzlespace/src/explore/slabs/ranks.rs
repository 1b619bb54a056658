//! The processes that share a search, and how they talk.
//!
//! All of them make the same calls in the same order. So a rank that fails must not leave: it goes
//! on to the next [`Team::agree`], where all learn of the failure and leave together.

use hostio::Spelling;

use crate::error::{Error, ErrorKind, Result};

/// The processes that share a [`SlabSearch`](crate::SlabSearch), such as those of an MPI job.
///
/// Its methods are only called on the thread that calls those of the search. Where a connection is
/// lost, it must end the process, as MPI does.
pub trait Ranks: Sync {
    /// How many there are.
    fn count(&self) -> usize;

    /// Which of them this one is, from 0.
    fn rank(&self) -> usize;

    /// Sends `outgoing` to the rank `to`, and meanwhile fills `incoming` with the next message from
    /// the rank `from`, which is just as long. Neither is this rank. An empty slice stands for no
    /// message, and is not waited for.
    fn exchange(&self, to: usize, outgoing: &[u8], from: usize, incoming: &mut [u8]);
}

/// A process on its own.
pub(super) struct Alone;

impl Ranks for Alone {
    fn count(&self) -> usize {
        1
    }

    fn rank(&self) -> usize {
        0
    }

    fn exchange(&self, _: usize, _: &[u8], _: usize, _: &mut [u8]) {
        unreachable!("there is no other rank");
    }
}

/// The kinds of error, as they are sent. Any other arrives as the first.
const KINDS: [ErrorKind; 5] = [
    ErrorKind::Io,
    ErrorKind::Invalid,
    ErrorKind::TooLarge,
    ErrorKind::Damaged,
    ErrorKind::Mismatch,
];

/// What all ranks do together.
#[derive(Clone, Copy)]
pub(super) struct Team<'a> {
    pub(super) ranks: &'a dyn Ranks,
    pub(super) rank: usize,
    pub(super) count: usize,
}

pub(super) fn to_bytes(words: &[u64]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

pub(super) fn to_words(bytes: &[u8]) -> Vec<u64> {
    bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect()
}

impl<'a> Team<'a> {
    pub(super) fn new(ranks: &'a dyn Ranks) -> Self {
        Self { ranks, rank: ranks.rank(), count: ranks.count() }
    }

    /// The ranks that are one place ahead and behind in a ring, then two places, and so on. When all
    /// send to the first of a pair, each hears from the second.
    pub(super) fn partners(self) -> impl Iterator<Item = (usize, usize)> {
        let Self { rank, count, .. } = self;
        (1..count).map(move |places| ((rank + places) % count, (rank + count - places) % count))
    }

    /// An exchange of messages whose lengths are not known.
    pub(super) fn swap(self, to: usize, outgoing: &[u8], from: usize) -> Vec<u8> {
        let mut length = [0; 8];
        self.ranks.exchange(to, &(outgoing.len() as u64).to_le_bytes(), from, &mut length);
        let mut incoming = vec![0; u64::from_le_bytes(length) as usize];
        self.ranks.exchange(to, outgoing, from, &mut incoming);
        incoming
    }

    /// Each rank's bytes, in their order.
    pub(super) fn gather_bytes(self, own: &[u8]) -> Vec<Vec<u8>> {
        let mut all = vec![Vec::new(); self.count];
        all[self.rank] = own.to_vec();
        for (to, from) in self.partners() {
            all[from] = self.swap(to, own, from);
        }
        all
    }

    /// Each rank's words, in their order.
    pub(super) fn gather(self, own: &[u64]) -> Vec<Vec<u64>> {
        self.gather_bytes(&to_bytes(own)).iter().map(|bytes| to_words(bytes)).collect()
    }

    pub(super) fn sum<const N: usize>(self, own: [u64; N]) -> [u64; N] {
        let all = self.gather(&own);
        std::array::from_fn(|index| all.iter().map(|words| words[index]).sum())
    }

    /// Fails on all ranks if it has on any: each with its own error, or else with the first other.
    pub(super) fn agree<T>(self, result: Result<T>) -> Result<T> {
        let report = result.as_ref().err().map_or_else(Vec::new, |error| {
            let kind = KINDS.iter().position(|&kind| kind == error.kind()).unwrap_or(0);
            // It travels as text, and a job of several ranks is started from a shell.
            [&[kind as u8], error.spelled(Spelling::Shell).to_string().as_bytes()].concat()
        });
        let reports = self.gather_bytes(&report);
        let value = result?;
        for (rank, report) in reports.iter().enumerate() {
            if let Some((&kind, text)) = report.split_first() {
                let message = format!("rank {rank}: {}", String::from_utf8_lossy(text));
                return Err(Error::new(KINDS[usize::from(kind)], message));
            }
        }
        Ok(value)
    }
}
