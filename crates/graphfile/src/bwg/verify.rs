//! Checking a whole file, in order and in constant space.

use std::hash::{BuildHasher, RandomState};

use graphalgos::Graph;

use super::graph::GraphFile;
use super::header::HEADER_BYTES;
use super::label::{Label, normalized, parse_number};
use super::map::position;
use super::table::Table;
use crate::error::{Error, Result};
use crate::hash::fold;
use crate::{Phase, Progress};

/// Progress is reported after about this many bytes.
const STEP_BYTES: usize = 4 << 20;

impl GraphFile {
    /// Checks the checksum and every rule of the format, in linear time and constant space.
    ///
    /// That each arc is listed at both its ends is checked by a randomly keyed 64-bit fingerprint.
    ///
    /// # Errors
    /// [`ErrorKind::Corrupt`](crate::ErrorKind::Corrupt), with the first fault found.
    pub fn verify(&self, mut progress: impl FnMut(Progress)) -> Result<()> {
        let body = self.mapping.bytes().len() - HEADER_BYTES;
        let total = body + self.sections.targets.len();
        let mut report = |done: usize| {
            let (done, total) = (done.min(total) as u64, Some(total as u64));
            progress(Progress { phase: Phase::Verifying, done, total });
        };
        let checked = self
            .verify_checksum(&mut report)
            .and_then(|()| verify_table(self.labels()))
            .and_then(|()| self.verify_aliases())
            .and_then(|()| self.verify_rows(&mut |done| report(body + done)));
        checked.map_err(|error| error.in_file(&self.name)).inspect(|()| report(total))
    }

    fn verify_checksum(&self, report: &mut dyn FnMut(usize)) -> Result<()> {
        let mut checksum = crc32fast::Hasher::new();
        for (step, bytes) in self.mapping.bytes()[HEADER_BYTES..].chunks(STEP_BYTES).enumerate() {
            report(step * STEP_BYTES);
            checksum.update(bytes);
        }
        require(checksum.finalize() == self.header.checksum, || "its checksum is wrong".into())
    }

    fn verify_aliases(&self) -> Result<()> {
        verify_table(self.aliases())?;
        let mut previous = None;
        for &pair in self.alias_pairs() {
            let (alias, owner) = (position(pair[0]), self.owner(pair)?);
            let exists = (alias as u64) < self.header.aliases.table.vertices;
            require(exists && previous < Some((alias, owner)), || {
                format!("an alias of vertex {owner} is out of order")
            })?;
            previous = Some((alias, owner));
        }
        Ok(())
    }

    fn verify_rows(&self, report: &mut dyn FnMut(usize)) -> Result<()> {
        let offsets = self.mapping.rows().offsets;
        let entries = 2 * self.header.edges as usize;
        let spans = position(offsets[0]) == 0 && position(offsets[offsets.len() - 1]) == entries;
        require(spans && offsets.is_sorted_by_key(|&offset| position(offset)), || {
            "its offsets do not ascend from 0 to the number of targets".into()
        })?;

        let entry_bytes = if self.header.wide { 8 } else { 4 };
        let keys = [0, 1, 2].map(|index| RandomState::new().hash_one(index) | 1);
        let print = |from: usize, to: usize| {
            fold(fold(from as u64 ^ keys[0], to as u64 ^ keys[1]), keys[2])
        };
        let (mut balance, mut done, mut reported) = (0u64, 0, 0);
        for v in 0..self.vertex_count() {
            done += self.verify_list(v, self.successors(v), |to| {
                balance = balance.wrapping_add(print(v, to));
            })?;
            let sources = self.predecessors(v).into_iter().flatten();
            let backward = self.verify_list(v, sources, |from| {
                balance = balance.wrapping_sub(print(from, v));
            })?;
            done += if self.is_directed() { backward } else { 0 };
            if (done - reported) * entry_bytes >= STEP_BYTES {
                reported = done;
                report(done * entry_bytes);
            }
        }
        self.check_source().map_err(|damage| Error::corrupt(damage.to_string()))?;
        require(balance == 0, || "some edge is listed at only one of its ends".into())
    }

    /// Returns the length of the list.
    fn verify_list(
        &self,
        vertex: usize,
        list: impl Iterator<Item = usize>,
        mut visit: impl FnMut(usize),
    ) -> Result<usize> {
        let forbidden = match self.sides() {
            None => vertex..vertex + 1,
            Some((left, _)) if vertex < left => 0..left,
            Some((left, right)) => left..left + right,
        };
        let (mut least, mut len) = (0, 0);
        for neighbor in list {
            require(neighbor >= least && !forbidden.contains(&neighbor), || {
                format!("vertex {vertex} lists {neighbor} out of order, or on its own side")
            })?;
            (least, len) = (neighbor + 1, len + 1);
            visit(neighbor);
        }
        Ok(len)
    }
}

fn verify_table(table: Table) -> Result<()> {
    require(table.is_tidy(), || "stray bytes follow the names".into())?;
    let mut previous = None;
    for index in 0..table.scheme.vertices as usize {
        let label = table.get(index)?;
        let findable = match label {
            Label::Name(name) => parse_number(name).is_none() && normalized(name) == name,
            _ => true,
        };
        require(findable && previous < Some(label), || {
            format!("the label of vertex {index} is out of order")
        })?;
        previous = Some(label);
    }
    Ok(())
}

#[inline]
fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::corrupt(format!("the file is corrupt: {}", fault()))) }
}
