//! Edges that come and go, of which the last state counts.
//!
//! ```text
//! key: from (30 bits) | to (30) | time (36) | place in the file (31) | added (1)
//! ```

use super::bucket::Key;
use super::sorter::{self, Sorter};
use crate::error::{Error, ErrorKind, Result};
use crate::spill::{Reader, STREAM_BYTES, Scratch, Stream};

const ID_BITS: u32 = 30;
const TIME_BITS: u32 = 36;
const EDGE_SHIFT: u32 = TIME_BITS + 32;

pub(crate) struct Changes<'a> {
    scratch: &'a Scratch,
    sorter: Sorter<'a, u128>,
    count: u64,
}

impl<'a> Changes<'a> {
    pub(crate) fn new(scratch: &'a Scratch) -> Self {
        Self { scratch, sorter: Sorter::new(scratch, u128::BITS, 1), count: 0 }
    }

    /// Changes at equal times, or at times too large to be seconds, count in the order given.
    pub(crate) fn push(&mut self, [from, to]: [u64; 2], time: u64, added: bool) -> Result<()> {
        if (from | to) >> ID_BITS != 0 || self.count >> 31 != 0 {
            let message = "a dynamic graph is limited to ids below 2^30 and to 2^31 changes";
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let (edge, time) = (from << ID_BITS | to, time.min((1 << TIME_BITS) - 1));
        let rest = u128::from(time) << 32 | u128::from(self.count << 1 | u64::from(added));
        self.count += 1;
        self.sorter.push(u128::from(edge) << EDGE_SHIFT | rest)
    }

    /// Hands out each edge that was ever named, and whether it is there in the end.
    pub(crate) fn finish(self, mut take: impl FnMut([u64; 2], bool) -> Result<()>) -> Result<()> {
        // The sorter's memory is free again before `take` needs its own.
        let (mut states, mut last) = (Stream::new(self.scratch), None::<u64>);
        sorter::drain(vec![self.sorter], &mut |keys, _| {
            keys.iter().try_for_each(|&key| {
                let state = (key >> EDGE_SHIFT).low() << 1 | key.low() & 1;
                let ended = last.replace(state).filter(|last| last >> 1 != state >> 1);
                ended.map_or(Ok(()), |last| states.put(&last.to_ne_bytes()))
            })
        })?;
        last.map_or(Ok(()), |last| states.put(&last.to_ne_bytes()))?;
        let states = states.finish()?;
        let mut reader = Reader::new(0..states.len(), STREAM_BYTES);
        while reader.remaining() > 0 {
            let state = u64::from_ne_bytes(reader.array(&states)?);
            take([state >> (ID_BITS + 1), (state >> 1) % (1 << ID_BITS)], state & 1 == 1)?;
        }
        Ok(())
    }
}
