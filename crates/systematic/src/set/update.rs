//! Changes to one word, and their way up the trie. The path above the word must be valid.

use wordram::Words;

use super::SystematicSet;

const ANY: usize = 0;
const FULL: usize = 1;

impl<W: Words> SystematicSet<W> {
    /// Makes `i` a member or not, and returns whether that was a change.
    #[inline(always)]
    #[track_caller]
    pub(super) fn update<const MEMBER: bool>(&mut self, i: usize) -> bool {
        let (index, bit) = (i / 64, 1 << (i % 64));
        let Some(old) = self.words.load_below(index, self.direct_updates) else {
            return self.update_while_scrubbing(i, MEMBER);
        };
        let (without, with) = if MEMBER { (old, old | bit) } else { (old & !bit, old) };
        self.words.store(index, if MEMBER { with } else { without });
        let changed = usize::from(with != without);
        self.len = if MEMBER { self.len + changed } else { self.len - changed };
        if without == 0 {
            self.summarise::<ANY, MEMBER>(index);
        } else if with == u64::MAX {
            core::hint::cold_path();
            self.summarise::<FULL, MEMBER>(index);
        }
        changed != 0
    }

    #[cold]
    #[track_caller]
    fn update_while_scrubbing(&mut self, i: usize, member: bool) -> bool {
        self.check_element(i);
        let (index, bit) = (i / 64, 1 << (i % 64));
        self.prepare(index);
        self.edit_word(index, |old| if member { old | bit } else { old & !bit })
    }

    /// Replaces a valid word, and returns whether that was a change.
    #[inline(always)]
    pub(super) fn edit_word(&mut self, index: usize, edit: impl FnOnce(u64) -> u64) -> bool {
        let old = self.words.load(index);
        let new = edit(old);
        if new == old {
            return false;
        }
        self.words.store(index, new);
        self.len =
            self.len + (new & !old).count_ones() as usize - (old & !new).count_ones() as usize;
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
        true
    }

    /// Records that the word at `index` now has, or lacks, the property `KIND`.
    #[inline(never)]
    fn summarise<const KIND: usize, const HOLDS: bool>(&mut self, index: usize) {
        if KIND == ANY && HOLDS {
            self.hint = index;
        }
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
        for &start in &self.shape.levels()[level..] {
            let (at, bit) = (start + 2 * (child / 64) + KIND, 1 << (child % 64));
            let old = self.words.load(at);
            let (without, with) = if HOLDS { (old, old | bit) } else { (old & !bit, old) };
            self.words.store(at, if HOLDS { with } else { without });
            if if KIND == ANY { without != 0 } else { with != u64::MAX } {
                return;
            }
            child /= 64;
        }
    }

    /// Replaces the bits under `mask` in a valid node of level 0, and brings the rest up to date.
    pub(super) fn edit_node(&mut self, index: usize, mask: u64, any: u64, full: u64) {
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
