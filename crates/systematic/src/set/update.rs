//! Changes to one word, and their way up the trie.

use core::hint::cold_path;

use wordram::Words;

use super::{NONE, SystematicSet};

const ANY: usize = 0;
const FULL: usize = 1;

/// A word before and after bit `position % 64` is set or cleared, the lesser of the two first.
#[inline]
fn around<const SET: bool>(old: u64, position: usize) -> (u64, u64) {
    let bit = 1 << (position % 64);
    if SET { (old, old | bit) } else { (old & !bit, old) }
}

impl<W: Words> SystematicSet<W> {
    /// Makes `i` a member or not, and returns whether that was a change.
    #[inline(always)]
    #[track_caller]
    pub(super) fn update<const MEMBER: bool>(&mut self, i: usize) -> bool {
        // With one read first and one write last, the length stays in a register from call to call.
        let len = self.len;
        let (without, with) = 'write: {
            let Some(word) = self.words.before_fence(i / 64) else {
                let (changed, watermark) = self.update_from_root::<MEMBER>(i);
                self.move_watermark(watermark);
                if MEMBER {
                    self.hint = i;
                }
                break 'write (0, changed.into());
            };
            let (without, with) = around::<MEMBER>(*word, i);
            if without == 0 {
                cold_path();
                // What follows depends on no load, so a sparse set's cache misses overlap. A shift
                // would be shared with the common path, which then could not use x86's `bts`.
                *word = u64::from(MEMBER).rotate_left(i as u32);
                self.summarise_later::<MEMBER>(i);
                break 'write (0, if MEMBER { 1 } else { with });
            }
            *word = if MEMBER { with } else { without };
            if with == u64::MAX {
                cold_path();
                self.summarise::<FULL, MEMBER>(i / 64);
            }
            (without, with)
        };
        let changed = without < with;
        self.len = if MEMBER { len + usize::from(changed) } else { len - usize::from(changed) };
        changed
    }

    /// Removes `i` if it is a member, and else inserts it. Returns whether it is one now.
    #[inline]
    #[track_caller]
    pub fn toggle(&mut self, i: usize) -> bool {
        // Whether `i` is a member may be hard to predict, so the common case does not ask.
        if let Some(word) = self.words.before_fence(i / 64)
            && let bit = 1 << (i % 64)
            && *word & !bit != 0
            && *word | bit != u64::MAX
        {
            *word ^= bit;
            let member = *word & bit != 0;
            self.len = self.len - 1 + 2 * usize::from(member);
            return member;
        }
        !self.set(i, !self.contains(i))
    }

    /// Notes that `i` has become the only member of its word, or that the word is now empty.
    #[inline(always)]
    fn summarise_later<const MEMBER: bool>(&mut self, i: usize) {
        if MEMBER {
            self.settle();
            (self.hint, self.pending) = (i, i / 64);
            if self.shape.leaf_words() > 1 {
                self.settle();
            }
        } else if self.pending == i / 64 {
            self.pending = NONE;
        } else {
            self.summarise::<ANY, false>(i / 64);
        }
    }

    /// Enters the pending word in the trie.
    #[inline]
    pub(super) fn settle(&mut self) {
        if self.pending != NONE {
            self.summarise::<ANY, true>(self.pending);
            self.pending = NONE;
        }
    }

    /// Like `update` for any word, but for the header: it returns the new watermark instead. With no
    /// call that writes to the header, the caller's loop keeps the store's address in a register.
    /// A stale subtree is written, never read.
    #[cold]
    #[inline]
    #[track_caller]
    fn update_from_root<const MEMBER: bool>(&mut self, i: usize) -> (bool, usize) {
        self.check_element(i);
        let watermark = self.scrub();
        let (index, leaf) = (i / 64, self.shape.leaf_of(i / 64));
        if let Some(level) = self.stale_levels(leaf).checked_sub(1) {
            if MEMBER {
                self.words.run_mut(self.shape.words_of(leaf)).fill(0);
                self.words.store(index, 1 << (i % 64));
                let mut child = leaf;
                for below in 0..level {
                    *self.words.block_mut(self.shape.node(below, child / 64)) =
                        [1 << (child % 64), 0];
                    child /= 64;
                }
                self.climb::<ANY, true>(level, child);
            }
            return (MEMBER, watermark);
        }
        let old = self.words.load(index);
        let (without, with) = around::<MEMBER>(old, i);
        self.replace_word(index, old, if MEMBER { with } else { without });
        (without < with, watermark)
    }

    /// Replaces a valid word.
    #[inline(always)]
    pub(super) fn edit_word(&mut self, index: usize, edit: impl FnOnce(u64) -> u64) {
        let old = self.words.load(index);
        let new = edit(old);
        self.settle();
        self.len =
            self.len + (new & !old).count_ones() as usize - (old & !new).count_ones() as usize;
        self.replace_word(index, old, new);
    }

    #[inline(always)]
    fn replace_word(&mut self, index: usize, old: u64, new: u64) {
        if new == old {
            return;
        }
        self.words.store(index, new);
        match old {
            0 => self.summarise::<ANY, true>(index),
            u64::MAX => self.summarise::<FULL, false>(index),
            _ => (),
        }
        match new {
            0 => self.summarise::<ANY, false>(index),
            u64::MAX => self.summarise::<FULL, true>(index),
            _ => (),
        }
    }

    /// Records that the word at `index` now has, or lacks, the property `KIND`.
    #[inline]
    fn summarise<const KIND: usize, const HOLDS: bool>(&mut self, index: usize) {
        let leaf = self.shape.leaf_of(index);
        // To be empty, or full, a leaf needs all its words.
        if HOLDS == (KIND == FULL) && self.shape.leaf_words() > 1 {
            let uniform = if HOLDS { u64::MAX } else { 0 };
            if self.words.run(self.shape.words_of(leaf)).iter().any(|&word| word != uniform) {
                return;
            }
        }
        self.climb::<KIND, HOLDS>(0, leaf);
    }

    /// Sets the bit of `child` at `level`, and goes on up for as long as that may matter.
    #[inline(always)]
    fn climb<const KIND: usize, const HOLDS: bool>(&mut self, level: usize, mut child: usize) {
        for level in level..self.shape.height() {
            let at = self.shape.node(level, child / 64) + KIND;
            let (without, with) = around::<HOLDS>(self.words.load(at), child);
            if if KIND == ANY { without != 0 } else { with != u64::MAX } {
                return self.words.store(at, if HOLDS { with } else { without });
            }
            // The other bits are known by now, so this store need not wait for the load.
            let others = if KIND == ANY { 0 } else { !(1 << (child % 64)) };
            self.words.store(at, others | u64::from(HOLDS) << (child % 64));
            child /= 64;
        }
    }

    /// Replaces the bits under `mask` in a valid node of level 0, and brings the rest up to date.
    pub(super) fn edit_node(&mut self, index: usize, mask: u64, any: u64, full: u64) {
        self.settle();
        let node = self.words.block_mut(self.shape.node(0, index));
        let [old_any, old_full] = *node;
        let [any, full] = [old_any & !mask | any, old_full & !mask | full];
        *node = [any, full];
        match (old_any != 0, any != 0) {
            (false, true) => self.climb::<ANY, true>(1, index),
            (true, false) => self.climb::<ANY, false>(1, index),
            _ => (),
        }
        match (old_full == u64::MAX, full == u64::MAX) {
            (false, true) => self.climb::<FULL, true>(1, index),
            (true, false) => self.climb::<FULL, false>(1, index),
            _ => (),
        }
    }
}
