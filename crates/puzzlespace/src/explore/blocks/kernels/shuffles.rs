//! Permutes the bits of a block as `h -> h g` permutes its group H.
//!
//! Write `h = k u`, with `k` in the subgroup K and `u` standing for a word. If `u g = k' u'`, then bit
//! `k` of word `u` reads bit `k k'` of word `u'`. So a table gives `u'` and `k'` for each `g` and `u`,
//! and there are only |K| ways to permute a word. Each is a byte shuffle: every bit of the result has
//! a lane, which fetches the byte that holds its source and masks the bit.

use super::{LANES, Lanes, chunk};
use crate::numbering::Numbering;

/// Where one word of the result comes from.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    /// The byte in which the source word starts.
    byte: u16,
    /// The first of its picks.
    picks: u16,
}

/// For 32 bits of a permuted word: the byte that each comes from, and its mask. One cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Pick {
    bytes: [u8; LANES],
    masks: [u8; LANES],
}

/// A block's bits, followed by at least sixteen more bytes, and how to permute them.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) bits: &'a [u8],
    pub(crate) steps: &'a [Step],
}

pub(crate) struct Shuffles {
    /// The states in a word, and the words in a block.
    word: usize,
    words: usize,
    steps: Vec<Step>,
    /// For each bit of a byte at which a word can start, and each `k'`.
    picks: Vec<Pick>,
}

/// Words start at multiples of this many bits.
fn grain(word: usize) -> usize {
    1 << word.trailing_zeros().min(3)
}

/// The picks that permute one word.
fn vectors(word: usize) -> usize {
    word.div_ceil(LANES)
}

fn pick_count(word: usize) -> usize {
    let offsets = 8 / grain(word);
    offsets * word * vectors(word)
}

/// Where the picks start for a word that begins at bit `offset` of a byte, and is permuted by `k`.
fn first_pick(word: usize, offset: usize, k: usize) -> usize {
    (offset / grain(word) * word + k) * vectors(word)
}

/// All picks, for the numbering's subgroup of `word` states.
fn picks(numbering: &Numbering, word: usize) -> Vec<Pick> {
    let mut picks = vec![Pick { bytes: [0; LANES], masks: [0; LANES] }; pick_count(word)];
    // The products come for each `right` in turn, with the left factors in order.
    let mut lefts = (0..word).cycle();
    numbering.products(word, 1, |right, product| {
        let left = lefts.next().expect("it cycles");
        for offset in (0..8).step_by(grain(word)) {
            let pick = &mut picks[first_pick(word, offset, right) + left / LANES];
            let source_bit = offset + product;
            pick.bytes[left % LANES] = (source_bit / 8) as u8;
            pick.masks[left % LANES] = 1 << (source_bit % 8);
        }
    });
    picks
}

impl Shuffles {
    pub(crate) fn bytes(word: usize, block: usize) -> usize {
        block * (block / word) * size_of::<Step>() + pick_count(word) * size_of::<Pick>()
    }

    /// For the numbering's subgroups of `word` and `block` states.
    pub(crate) fn new(numbering: &Numbering, word: usize, block: usize) -> Self {
        // The number of `k' u'` tells both the word and the way to permute it.
        let step = |product: usize| {
            let (start, k) = (product - product % word, product % word);
            Step { byte: (start / 8) as u16, picks: first_pick(word, start % 8, k) as u16 }
        };
        let by_product: Vec<Step> = (0..block).map(step).collect();
        let mut steps = Vec::with_capacity(block * (block / word));
        numbering.products(block, word, |_, product| steps.push(by_product[product]));
        Self { word, words: block / word, steps, picks: picks(numbering, word) }
    }

    /// The steps by which each state `h` reads the state `h g`, where `g` has the number `right`.
    #[inline(always)]
    pub(crate) fn steps(&self, right: usize) -> &[Step] {
        &self.steps[right * self.words..][..self.words]
    }

    /// Writes the union of the permuted sources, and up to sixteen zero bytes after it.
    #[inline(always)]
    pub(crate) fn pull<L: Lanes>(&self, lanes: L, sources: &[Source<'_>], out: &mut [u8]) {
        match vectors(self.word) {
            1 => self.pull_in::<L, 1>(lanes, sources, out),
            2 => self.pull_in::<L, 2>(lanes, sources, out),
            3 => self.pull_in::<L, 3>(lanes, sources, out),
            _ => self.pull_in::<L, 4>(lanes, sources, out),
        }
    }

    #[inline(always)]
    fn pull_in<L: Lanes, const VECTORS: usize>(
        &self,
        lanes: L,
        sources: &[Source<'_>],
        out: &mut [u8],
    ) {
        // The bits of the byte that the last word ended in.
        let mut carry = 0;
        let all_picks = &self.picks[..];
        for index in 0..self.words {
            // A lane ends up other than 0 if any source has its bit.
            let mut union = [lanes.splat(0); VECTORS];
            for source in sources {
                let step = source.steps[index];
                let bytes = chunk(source.bits, step.byte.into());
                let picks = &all_picks[step.picks.into()..usize::from(step.picks) + VECTORS];
                for (union, pick) in union.iter_mut().zip(picks) {
                    let fetched = lanes.look_up(bytes, lanes.load(&pick.bytes));
                    *union = lanes.or(*union, lanes.and(fetched, lanes.load(&pick.masks)));
                }
            }
            let mut bits = 0;
            for (vector, &union) in union.iter().enumerate() {
                let unset = lanes.bits(lanes.equal(union, lanes.splat(0)));
                bits |= u128::from(!unset) << (LANES * vector);
            }

            // The word is written whole bytes at a time, after what the last one left in its first.
            let start = index * self.word;
            if !self.word.is_multiple_of(8) {
                bits = bits << (start % 8) | carry;
                let whole_bytes = (start % 8 + self.word) / 8;
                carry = bits >> (8 * whole_bytes);
            }
            out[start / 8..][..16].copy_from_slice(&bits.to_le_bytes());
        }
    }
}
