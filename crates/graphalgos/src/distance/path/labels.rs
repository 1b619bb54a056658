//! Four bits for each vertex, and the levels that are open among them.
//!
//! | label | the vertex is |
//! |---|---|
//! | 0 | unseen |
//! | 1 to 12 | closed: its list has been read, and the label says something about its depth |
//! | 13 to 15 | open, in the [`Level`] that owns this label |
//!
//! A level lists its first few vertices, and has a choice dictionary of the blocks that hold the
//! others. So it is read in time proportional to its width, and needs no queue.

use systematic::SystematicSet;
use wordram::{OwnedWords, prefetch};

use super::reader::{Arc, BATCH};
use crate::Error;
use crate::heap::allocated_bytes;

const UNSEEN: u64 = 0;
/// The bits of a label, and its greatest value.
const LABEL_BITS: usize = 4;
const LABEL_MASK: u64 = (1 << LABEL_BITS) - 1;
/// The labels that three open levels leave for closed vertices: each side's rim, and the next one.
pub(super) const CLOSED_LABELS: usize = LABEL_MASK as usize - 3;
/// The labels in a word.
const LANES: usize = 64 / LABEL_BITS;
/// With two words to a block, the three levels take 0.096 bits a vertex.
const BLOCK_WORDS: usize = 2;
const BLOCK: usize = BLOCK_WORDS * LANES;
/// The vertices that a level lists. They spare a long, thin graph the climbs through a dictionary.
const LISTED: usize = 32;
/// The label 1 in every lane.
const ONES: u64 = u64::MAX / LABEL_MASK;

pub(super) struct Level {
    label: u64,
    listed: [usize; LISTED],
    listed_len: usize,
    blocks: SystematicSet,
}

impl Level {
    fn new(label: u64, blocks: usize) -> Result<Self, Error> {
        Ok(Self { label, listed: [0; _], listed_len: 0, blocks: SystematicSet::try_new(blocks)? })
    }

    /// Unlike the dictionary's own, this leaves it no stale words to scrub.
    fn clear(&mut self) {
        self.listed_len = 0;
        while self.blocks.pop().is_some() {}
    }
}

pub(super) struct Labels {
    words: OwnedWords,
}

/// The lowest bit of the label of `v`, within its word.
#[inline]
fn shift_of(v: usize) -> usize {
    v % LANES * LABEL_BITS
}

/// The lowest bit of each lane of `word` that holds `label`.
#[inline]
fn lanes_with(word: u64, label: u64) -> u64 {
    let difference = word ^ (label * ONES);
    // Two steps gather the four bits of each lane in its lowest.
    let pairs = difference | difference >> 1;
    !(pairs | pairs >> 2) & ONES
}

/// The lowest bit of each lane of `word` that holds more than `label`.
#[inline]
fn lanes_above(word: u64, label: u64) -> u64 {
    const BYTES: u64 = u64::MAX / 255;
    // Every other lane at a time, so that each has room above it. Adding what `label` lacks of the
    // greatest one carries into that room just if the lane holds more.
    let carries = |lanes: u64| {
        let sums = (lanes & (LABEL_MASK * BYTES)) + (LABEL_MASK - label) * BYTES;
        sums & (BYTES << LABEL_BITS)
    };
    carries(word) >> LABEL_BITS | carries(word >> LABEL_BITS)
}

impl Labels {
    /// Unseen vertices, and three empty levels.
    pub(super) fn new(vertex_count: usize) -> Result<(Self, [Level; 3]), Error> {
        let blocks = vertex_count.div_ceil(BLOCK);
        let words = OwnedWords::zeroed(blocks * BLOCK_WORDS)?;
        let level = |number| Level::new(CLOSED_LABELS as u64 + number, blocks);
        Ok((Self { words }, [level(1)?, level(2)?, level(3)?]))
    }

    /// With the three levels.
    pub(super) fn bytes(&self) -> usize {
        let set_words = SystematicSet::words_needed(self.words.len() / BLOCK_WORDS);
        allocated_bytes(self.words.len()) + 3 * (size_of::<Level>() + allocated_bytes(set_words))
    }

    #[inline]
    pub(super) fn get(&self, v: usize) -> u64 {
        self.words[v / LANES] >> shift_of(v) & LABEL_MASK
    }

    /// Gives an unseen vertex a label.
    #[inline]
    pub(super) fn set(&mut self, v: usize, label: u64) {
        self.words[v / LANES] |= label << shift_of(v);
    }

    /// Puts an unseen vertex in `level`.
    #[inline]
    pub(super) fn open(&mut self, v: usize, level: &mut Level) {
        self.set(v, level.label);
        if let Some(slot) = level.listed.get_mut(level.listed_len) {
            *slot = v;
            level.listed_len += 1;
        } else {
            level.blocks.insert(v / BLOCK);
        }
    }

    /// Opens the unseen heads of `arcs` and counts them in `width`, up to an arc into `goal`.
    pub(super) fn admit(
        &mut self,
        arcs: &[Arc],
        level: &mut Level,
        width: &mut usize,
        goal: Option<&Level>,
    ) -> Option<Arc> {
        let goal = goal.map(|goal| goal.label);
        arcs.iter().for_each(|arc| prefetch(&self.words, arc.head / LANES));
        for arc in arcs {
            match self.get(arc.head) {
                UNSEEN => {
                    self.open(arc.head, level);
                    *width += 1;
                }
                label if Some(label) == goal => return Some(*arc),
                _ => {}
            }
        }
        None
    }

    /// Closes some of `level` with `label`, and lists them in `batch`. `None` if it is empty.
    pub(super) fn take<'b>(
        &mut self,
        level: &mut Level,
        label: u64,
        batch: &'b mut [usize; BATCH],
    ) -> Option<&'b [usize]> {
        // First the listed vertices. Once closed, they do not come again with their blocks.
        let mut len = core::mem::take(&mut level.listed_len);
        for (slot, &v) in batch.iter_mut().zip(&level.listed[..len]) {
            self.words[v / LANES] ^= (level.label ^ label) << shift_of(v);
            *slot = v;
        }
        // Then whole blocks, for as long as one is sure to fit.
        while len + BLOCK <= BATCH
            && !level.blocks.is_empty()
            && let Some(block) = level.blocks.pop()
        {
            for index in block * BLOCK_WORDS..(block + 1) * BLOCK_WORDS {
                let mut lanes = lanes_with(self.words[index], level.label);
                self.words[index] ^= lanes * (level.label ^ label);
                while lanes != 0 {
                    batch[len] = index * LANES + lanes.trailing_zeros() as usize / LABEL_BITS;
                    len += 1;
                    lanes &= lanes - 1;
                }
            }
        }
        (len != 0).then(|| &batch[..len])
    }

    /// Makes every vertex unseen, but for `root`, which gets `label`.
    pub(super) fn restart(&mut self, root: usize, label: u64) {
        // A page that the search has not come to stays untouched.
        self.words.iter_mut().filter(|word| **word != 0).for_each(|word| *word = 0);
        self.set(root, label);
    }

    /// Makes the vertices with a label above `label` unseen, and those with `label` itself the
    /// first of `levels`. The second is then empty.
    pub(super) fn rewind(&mut self, label: u64, levels: &mut [Level; 2]) {
        levels.iter_mut().for_each(Level::clear);
        let level = &mut levels[0];
        for (index, word) in self.words.iter_mut().enumerate() {
            if lanes_above(*word, label - 1) == 0 {
                continue;
            }
            let lanes = lanes_with(*word, label);
            let erased = lanes_above(*word, label) * LABEL_MASK;
            let reopened = lanes * (label ^ level.label);
            *word = (*word & !erased) ^ reopened;
            if lanes != 0 {
                level.blocks.insert(index / BLOCK_WORDS);
            }
        }
    }
}
