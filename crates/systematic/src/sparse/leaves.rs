//! Leaves: the colours of a block, packed without gaps.

use wordram::{Error, Test, Words, bits};

use super::buckets::{Entries, Entry};
use super::chunks::{LEAF, Source};
use super::forest::{Forest, MEMBER, Sought};
use super::link::Link;
use super::shape::BLOCK;

/// The least key of the block of `key`.
#[inline]
pub(super) fn block_start(key: u64) -> u64 {
    key - key % BLOCK as u64
}

impl<W: Words> Forest<W> {
    /// The first bit of the field of `key`, in a leaf that begins at word `start` of its page.
    #[inline]
    fn position(&self, start: usize, key: u64) -> u64 {
        64 * start as u64 + key % BLOCK as u64 * u64::from(self.shape.fields.width())
    }

    #[inline]
    pub(super) fn color_in_leaf(&self, leaf: Link, key: u64) -> usize {
        let (page, start) = self.chunks.get(leaf.address());
        let field = bits::read_short(page, self.position(start, key), self.shape.fields.width());
        (field & self.shape.color_mask) as usize
    }

    /// Writes a field, and leaves the link's count to the caller.
    #[inline]
    pub(super) fn write_in_leaf(&mut self, leaf: Link, Entry { key, color }: Entry) {
        let position = self.position(self.chunks.get(leaf.address()).1, key);
        let (page, _) = self.chunks.get_mut(leaf.address());
        bits::write_at(page, position, self.shape.fields.width(), color as u64);
    }

    /// The nearest key in `leaf` with what is sought, from `key` on.
    pub(super) fn scan<const UP: bool>(&self, leaf: Link, sought: Sought, key: u64) -> Option<u64> {
        let (fields, (page, start)) = (self.shape.fields, self.chunks.get(leaf.address()));
        let test = if sought == MEMBER { Test::NotEqual(0) } else { Test::Equal(sought as u64) };
        let place = key % BLOCK as u64;
        let mut left = if UP { place..BLOCK as u64 } else { 0..place + 1 };
        while !left.is_empty() {
            let count = (left.end - left.start).min(fields.per_word() as u64);
            let first = if UP { left.start } else { left.end - count };
            let width = count as u32 * fields.width();
            let window = bits::read_at(page, self.position(start, first), width);
            let marks = fields.mark_in_word(window, test) & (u64::MAX >> (64 - width));
            if marks != 0 {
                let bit = if UP { marks.trailing_zeros() } else { marks.ilog2() };
                return Some(block_start(key) + first + fields.field_of(bit) as u64);
            }
            left = if UP { first + count..left.end } else { 0..first };
        }
        None
    }

    /// Appends the members of `leaf`, which is the block of `key`.
    pub(super) fn list_leaf(&self, leaf: Link, key: u64, entries: &mut Entries) {
        let mut from = block_start(key);
        for _ in 0..leaf.len() {
            let key = self.scan::<true>(leaf, MEMBER, from).expect("the link counts the members");
            entries.push(Entry { key, color: self.color_in_leaf(leaf, key) });
            from = key.wrapping_add(1);
        }
    }

    pub(super) fn new_leaf(
        &mut self,
        entries: &[Entry],
        source: Source<'_, W>,
    ) -> Result<Link, Error> {
        let words = self.shape.leaf_words();
        let leaf = Link::leaf(self.chunks.allocate(LEAF, words, source)?, entries.len());
        self.chunks.run_mut(leaf.address(), words).fill(0);
        entries.iter().for_each(|&entry| self.write_in_leaf(leaf, entry));
        Ok(leaf)
    }
}
