//! Parsing simple rows on all cores.
//!
//! The buffered text is cut into blocks at line ends, and each block is parsed by itself until a row
//! is not simple. Such a row may open a quote, so the blocks after it are thrown away, and the
//! general reader takes over. A round starts small and doubles while all goes well, so the work
//! thrown away is never more than that kept.

use memchr::memchr2;
use rayon::prelude::*;

use super::lines::Lines;
use crate::error::Result;

const FIRST_ROUND_BYTES: usize = 4 << 10;
/// Small enough to share a round out evenly, large enough to be worth handing to a thread.
const BLOCK_BYTES: usize = 32 << 10;
/// Kept at hand beyond a round, so that its last row is whole.
const MARGIN_BYTES: usize = 8 << 10;
/// In a file without simple rows, one row in this many is tried.
const MOST_PAUSE: u32 = 64;

/// One block's rows.
pub(crate) struct Rows<'t> {
    /// From the next row to the end of the buffer.
    rest: &'t [u8],
    /// The length of `rest` at the end of the block.
    beyond: usize,
    count: u64,
}

impl<'t> Rows<'t> {
    /// `parse` gives what the first row of some bytes holds, and its length with its end.
    #[inline]
    pub(crate) fn next<R>(&mut self, parse: impl Fn(&'t [u8]) -> Option<(R, usize)>) -> Option<R> {
        if self.rest.len() <= self.beyond {
            return None;
        }
        let (row, len) = parse(self.rest)?;
        self.rest = &self.rest[len..];
        self.count += 1;
        Some(row)
    }
}

pub(crate) struct Scanner {
    round_bytes: usize,
    most_bytes: usize,
    /// The calls to sit out, now and after the next failure.
    pause: u32,
    next_pause: u32,
    /// The rows that it has read.
    pub(crate) rows: u64,
}

impl Scanner {
    pub(crate) fn new(most_bytes: usize) -> Self {
        let most_bytes = most_bytes.max(FIRST_ROUND_BYTES);
        Self { round_bytes: FIRST_ROUND_BYTES, most_bytes, pause: 0, next_pause: 0, rows: 0 }
    }

    /// Reads one round of rows, and returns what `read` made of each block. `None` means that the
    /// next line is for the general reader.
    pub(crate) fn scan<T: Send>(
        &mut self,
        lines: &mut Lines,
        read: impl Fn(&mut Rows) -> T + Sync,
    ) -> Result<Option<Vec<T>>> {
        if self.pause > 0 {
            self.pause -= 1;
            return Ok(None);
        }
        lines.top_up(self.round_bytes + MARGIN_BYTES)?;
        let (bytes, source) = lines.buffered_and_source();
        let mut blocks = blocks(bytes, self.round_bytes);
        let mut results = Vec::new();
        if let [block] = &mut blocks[..] {
            results.push(read(block));
        } else if !blocks.is_empty() {
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| blocks.par_iter_mut().map(&read).collect_into_vec(&mut results));
                source.read_ahead(self.round_bytes);
            });
        }

        let stopped = blocks.iter().position(|block| block.rest.len() != block.beyond);
        let kept = &blocks[..stopped.map_or(blocks.len(), |block| block + 1)];
        results.truncate(kept.len());
        let rows = kept.iter().map(|block| block.count).sum();
        let consumed = kept.last().map_or(0, |block| bytes.len() - block.rest.len());
        lines.consume(consumed, rows);
        self.rows += rows;
        self.round_bytes = (2 * consumed).clamp(FIRST_ROUND_BYTES, self.most_bytes);
        (self.pause, self.next_pause) = match rows {
            0 => (self.next_pause, MOST_PAUSE.min(2 * self.next_pause + 1)),
            _ => (stopped.is_some().into(), 0),
        };
        Ok((rows > 0).then_some(results))
    }
}

fn blocks(bytes: &[u8], round_bytes: usize) -> Vec<Rows<'_>> {
    let (mut blocks, mut start, total) = (Vec::new(), 0, bytes.len().min(round_bytes));
    while start < total {
        let least = total.min(start + BLOCK_BYTES) - 1;
        let end = memchr2(b'\n', b'\r', &bytes[least..]).map_or(bytes.len(), |len| {
            least + len + if bytes[least + len..].starts_with(b"\r\n") { 2 } else { 1 }
        });
        blocks.push(Rows { rest: &bytes[start..], beyond: bytes.len() - end, count: 0 });
        start = end;
    }
    blocks
}
