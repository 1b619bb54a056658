//! What is known of each colour: the elements *above* it, which have greater colours; its pending
//! elements; and the ticket of its newest cursor. All are zero at the start.
//!
//! ```text
//! | a ticket for each colour | above, pending, for each colour | the counts of blocks |
//! ```
//!
//! One element of a great colour is above all the others, so a bulk load cannot write every count.
//! It leaves up to five *levels* of blocks instead, each of 64 blocks or colours of the level below.
//! A block counts the elements in the later blocks of the same parent, and the elements above a
//! colour are the sum of its own count and those of its blocks, modulo the width of a count.

use lazyinit::LazyWords;
use wordram::{Error, Supply, Words, bits};

const BLOCK_SHIFT: u32 = 6;

/// So many counts are written in microseconds, and need no level above them.
const FEW_COUNTS: usize = 4096;

#[derive(Clone)]
pub(super) struct Records<W> {
    words: LazyWords<W>,
    colors: usize,
    count_width: u32,
    /// The levels of blocks in use: 0 except after a bulk load.
    levels: u32,
    /// The colours that have pending elements.
    iterating: usize,
    /// The iteration over colour 0 outlives a `clear`, so it is not among the words.
    zeros_pending: usize,
    zeros_ticket: u64,
    /// It has 64 bits so that it never comes round to the ticket of a replaced cursor.
    last_ticket: u64,
}

const fn count_width(n: usize) -> u32 {
    (n | 1).ilog2() + 1
}

const fn lazy_words(n: usize, colors: usize) -> usize {
    let block_pairs = if colors > FEW_COUNTS { (colors >> BLOCK_SHIFT) + 1 } else { 0 };
    let pairs = colors.saturating_add(block_pairs);
    colors.saturating_add(bits::packed_words(pairs, 2 * count_width(n)))
}

pub(super) const fn words_needed(n: usize, colors: usize) -> usize {
    LazyWords::words_needed(lazy_words(n, colors))
}

impl<W: Words> Records<W> {
    pub(super) fn new_in(n: usize, colors: usize, supply: Supply<W>) -> Result<Self, Error> {
        Ok(Self {
            words: LazyWords::new_in(lazy_words(n, colors), supply)?,
            colors,
            count_width: count_width(n),
            levels: 0,
            iterating: 0,
            zeros_pending: 0,
            zeros_ticket: 0,
            last_ticket: 0,
        })
    }

    /// Forgets everything but the iteration over colour 0.
    #[inline]
    pub(super) fn clear(&mut self) {
        self.words.clear();
        (self.levels, self.iterating) = (0, usize::from(self.zeros_pending != 0));
    }

    #[inline]
    fn start(&self, field: usize) -> u64 {
        bits::position(self.colors, u64::BITS) + bits::position(field, self.count_width)
    }

    #[inline]
    fn read(&self, field: usize) -> usize {
        self.words.read_bits_at(self.start(field), self.count_width) as usize
    }

    #[inline]
    fn write(&mut self, field: usize, count: usize) {
        self.words.write_bits_at(self.start(field), self.count_width, count as u64);
    }

    /// The field with the count of a block, or at level 0 of a colour. A level with `m` blocks has
    /// the fields from `m` to `2m` after those of the colours, which leaves room for the higher ones.
    #[inline]
    fn count_field(&self, level: u32, block: usize) -> usize {
        match level {
            0 => 2 * block,
            _ => 2 * self.colors + (self.colors >> (BLOCK_SHIFT * level)) + 1 + block,
        }
    }

    /// What the blocks of `color` add to its own count.
    #[cold]
    fn in_later_blocks(&self, color: usize) -> usize {
        let count = |level| self.read(self.count_field(level, color >> (BLOCK_SHIFT * level)));
        (1..=self.levels).map(count).sum()
    }

    /// The elements of all greater colours.
    #[inline(always)]
    pub(super) fn above(&self, color: usize) -> usize {
        let own = self.read(self.count_field(0, color));
        if self.levels == 0 {
            return own;
        }
        own.wrapping_add(self.in_later_blocks(color)) & bits::low_mask(self.count_width) as usize
    }

    #[inline(always)]
    pub(super) fn set_above(&mut self, color: usize, above: usize) {
        let shared = if self.levels == 0 { 0 } else { self.in_later_blocks(color) };
        self.write(self.count_field(0, color), above.wrapping_sub(shared));
    }

    /// Whether a bulk load has left counts that are not zero even when no element is above a colour.
    pub(super) fn has_blocks(&self) -> bool {
        self.levels != 0
    }

    /// Counts `colored`, which is sorted by colour, into counts that are all zero. Each element
    /// costs at most 64 writes on each level.
    pub(super) fn load(&mut self, colored: &[(usize, usize)]) {
        while self.colors >> (BLOCK_SHIFT * self.levels) > FEW_COUNTS.max(colored.len()) {
            self.levels += 1;
        }
        for level in 0..=self.levels {
            let block = |color: usize| color >> (BLOCK_SHIFT * level);
            let within_parent = if level == self.levels { !0 } else { (1 << BLOCK_SHIFT) - 1 };
            let first_sibling = |color| block(color) & !within_parent;
            for family in colored.chunk_by(|a, b| first_sibling(a.1) == first_sibling(b.1)) {
                let mut next = first_sibling(family[0].1);
                for (passed, &(_, color)) in family.iter().enumerate() {
                    for earlier in next..block(color) {
                        self.write(self.count_field(level, earlier), family.len() - passed);
                    }
                    next = block(color);
                }
            }
        }
    }

    #[inline]
    pub(super) fn is_iterating(&self) -> bool {
        self.iterating != 0
    }

    #[inline(always)]
    pub(super) fn pending(&self, color: usize) -> usize {
        match color {
            _ if !self.is_iterating() => 0,
            0 => self.zeros_pending,
            _ => self.read(2 * color + 1),
        }
    }

    pub(super) fn set_pending(&mut self, color: usize, old: usize, new: usize) {
        self.iterating = self.iterating + usize::from(new != 0) - usize::from(old != 0);
        match color {
            0 => self.zeros_pending = new,
            _ => self.write(2 * color + 1, new),
        }
    }

    #[inline]
    pub(super) fn ticket(&self, color: usize) -> u64 {
        if color == 0 { self.zeros_ticket } else { self.words.load(color) }
    }

    /// Gives `color` a ticket that no cursor has had, and returns it.
    pub(super) fn renew_ticket(&mut self, color: usize) -> u64 {
        self.last_ticket += 1;
        match color {
            0 => self.zeros_ticket = self.last_ticket,
            _ => self.words.store(color, self.last_ticket),
        }
        self.last_ticket
    }
}
