//! A bit for each state of one slab, in memory that is used again and again.

use std::mem;
use std::sync::{Arc, Mutex, OnceLock};

use hostio::{memory, size};
use systematic::SystematicSet;

use super::cut::Cut;
use crate::error::{Error, Result};
use crate::explore::blocks::Sweeper;
use crate::explore::engine::Word;

/// Makes planes, and takes their memory back. Fresh pages would cost as much as reading a file.
#[derive(Clone)]
pub(super) struct Pool {
    cut: Cut,
    spare: Arc<Mutex<Vec<Vec<u8>>>>,
}

impl Pool {
    pub(super) fn new(cut: Cut) -> Self {
        Self { cut, spare: Arc::default() }
    }

    /// A plane with any content.
    pub(super) fn any(&self) -> Result<Plane> {
        let length = self.cut.plane_bytes() + Sweeper::SLACK;
        let spare = self.spare.lock().expect("no thread panicked").pop();
        let Some(bytes) = spare.or_else(|| memory::zeros(length)) else {
            let size = size::show(length as f64);
            return Err(Error::too_large(format!("there is no memory for {size} more of a slab")));
        };
        Ok(Plane { bytes, occupied: OnceLock::new(), pool: self.clone() })
    }

    pub(super) fn zeros(&self) -> Result<Plane> {
        let mut plane = self.any()?;
        plane.bytes.fill(0);
        Ok(plane)
    }
}

/// Each block starts at a whole byte, and the bits between them are 0.
pub(super) struct Plane {
    bytes: Vec<u8>,
    occupied: OnceLock<SystematicSet>,
    pool: Pool,
}

impl Plane {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes[..self.pool.cut.plane_bytes()]
    }

    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        self.occupied.take();
        &mut self.bytes[..self.pool.cut.plane_bytes()]
    }

    /// With what the kernels may read beyond the end.
    pub(super) fn bitmap(&self) -> &[u8] {
        &self.bytes
    }

    pub(super) fn words(&self) -> impl Iterator<Item = u64> {
        self.bytes().as_chunks().0.iter().copied().map(u64::from_le_bytes)
    }

    pub(super) fn count(&self) -> usize {
        self.words().map(|word| word.count_ones() as usize).sum()
    }

    pub(super) fn unite(&mut self, other: &Self) {
        self.bytes_mut().iter_mut().zip(other.bytes()).for_each(|(own, other)| *own |= other);
    }

    /// Adds the states that are in just one of two planes.
    pub(super) fn unite_difference(&mut self, one: &Self, other: &Self) {
        let pairs = one.bytes().iter().zip(other.bytes());
        self.bytes_mut().iter_mut().zip(pairs).for_each(|(own, (one, other))| *own |= one ^ other);
    }

    /// The blocks that have a state.
    pub(super) fn occupied(&self) -> &SystematicSet {
        let cut = &self.pool.cut;
        let is_occupied = |bytes: &[u8]| {
            let (words, rest) = bytes.as_chunks::<8>();
            words.iter().any(|&word| word != [0; 8]) || rest.iter().any(|&byte| byte != 0)
        };
        self.occupied.get_or_init(|| {
            let blocks = self.bytes.chunks(cut.stride()).take(cut.blocks()).enumerate();
            let mut set = SystematicSet::new(cut.blocks());
            set.extend(blocks.filter(|(_, bytes)| is_occupied(bytes)).map(|(block, _)| block));
            set
        })
    }

    /// All its bits in order, numbered within the slab, each word with how many states it stands for.
    pub(super) fn pieces(&self) -> impl Iterator<Item = (Word, usize)> {
        let (cut, states) = (&self.pool.cut, self.pool.cut.shape.block);
        (0..cut.blocks()).flat_map(move |block| {
            let words = self.bytes[block * cut.stride()..].as_chunks().0;
            (0..states).step_by(64).zip(words).map(move |(start, &word)| {
                let count = (states - start).min(64);
                let bits = u64::from_le_bytes(word) & u64::MAX >> (64 - count);
                ((block * states + start, bits), count)
            })
        })
    }
}

impl Drop for Plane {
    fn drop(&mut self) {
        if let Ok(mut spare) = self.pool.spare.lock() {
            spare.push(mem::take(&mut self.bytes));
        }
    }
}
