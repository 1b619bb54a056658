//! The lock-free protocol: plain bits under two trees of flags, one for members and one for gaps.
//!
//! A flag says that its child *may* hold what is sought. Whoever adds to a leaf raises the flags
//! above it before returning. A search that follows a flag to an empty child lowers that flag.
//! So the invariant is: **above every element whose addition has returned, all flags are up**, and
//! a root without flags proves that there is none.
//!
//! The race is a lowering that overtakes an addition. A node has a bit and a counter against it:
//!
//! ```text
//! | version | calm | one flag for each child |
//! ```
//!
//! To lower a flag, a thread first *watches* the node: it clears `calm` and counts the version up.
//! Then it looks at the child once more, and takes the flag down only if the node has not changed.
//! An addition that passes a watched node sets `calm`, and so spoils that. One that finds the node
//! calm and its flag up only reads, which is why threads rarely fight over the upper levels.
//!
//! Every write is a read-modify-write, and so is the second look at the child. Of that look and an
//! addition to the child, the later one therefore sees all that came before the earlier: the look
//! finds the element, or the addition finds the watch. So acquire and release are enough.
//!
//! The tree for gaps is the same code on inverted words, so zeroed memory is the empty set.
//!
//! `xtask/interleavings` compiles this file with `loom`'s atomics and tiny nodes, so it may use
//! nothing of its parent but the four names below.

use core::sync::atomic::Ordering::{AcqRel, Acquire};

use super::{AtomicWord, FAN_LOG, LEAF_LOG, Word};

const FLAGS: Word = (1 << (1 << FAN_LOG)) - 1;
const CALM: Word = FLAGS + 1;
const VERSION_STEP: Word = CALM << 1;
const LEAF: Word = Word::MAX >> (Word::BITS - (1 << LEAF_LOG));
const LEVELS: usize = (usize::BITS - LEAF_LOG).div_ceil(FAN_LOG) as usize + 1;
/// Each level starts at a multiple of this many words, so that no two share a cache line.
const LINE: usize = 64 / size_of::<Word>();

pub(super) const MEMBERS: bool = false;
pub(super) const GAPS: bool = true;

/// Where the levels lie. Level 0 has the leaves, and the last has only the root.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) universe: usize,
    root: usize,
    /// For each level, the start of the members' nodes. Those for gaps lie `gap_offset` later.
    starts: [usize; LEVELS],
    gap_offset: usize,
}

impl Shape {
    pub(super) const fn new(universe: usize) -> Self {
        let mut shape = Self { universe, root: 0, starts: [0; LEVELS], gap_offset: 0 };
        let mut end = 0;
        loop {
            let nodes = shape.nodes(shape.root);
            shape.starts[shape.root] = end;
            end += nodes.next_multiple_of(LINE);
            if nodes == 1 && shape.root > 0 {
                shape.gap_offset = end - shape.starts[1];
                return shape;
            }
            shape.root += 1;
        }
    }

    /// The atomic words that the leaves and both trees take.
    pub(super) const fn words(&self) -> usize {
        self.starts[1] + 2 * self.gap_offset
    }

    #[inline]
    const fn nodes(&self, level: usize) -> usize {
        (self.universe.saturating_sub(1) >> LEAF_LOG >> (FAN_LOG as usize * level)) + 1
    }
}

/// The set itself. All elements that it is given are below the universe size.
#[derive(Clone, Copy)]
pub(super) struct Tree<'a> {
    pub(super) shape: &'a Shape,
    pub(super) words: &'a [AtomicWord],
}

/// Turns a stored word into what it means for one side, and back.
#[inline]
const fn seen<const SIDE: bool>(word: Word) -> Word {
    if SIDE == GAPS { !word } else { word }
}

/// Sets `bits` as that side sees them, and returns the old word, likewise.
#[inline]
fn set<const SIDE: bool>(word: &AtomicWord, bits: Word) -> Word {
    if SIDE == GAPS { !word.fetch_and(!bits, AcqRel) } else { word.fetch_or(bits, AcqRel) }
}

#[inline]
fn replace<const SIDE: bool>(word: &AtomicWord, old: Word, new: Word) -> bool {
    word.compare_exchange(seen::<SIDE>(old), seen::<SIDE>(new), AcqRel, Acquire).is_ok()
}

#[inline]
const fn bit_of(element: usize) -> Word {
    1 << (element % (1 << LEAF_LOG))
}

#[inline]
const fn flag_of(child: usize) -> Word {
    1 << (child % (1 << FAN_LOG))
}

/// The first bit from `start` on or, if there is none, the lowest.
#[inline]
const fn next_around(bits: Word, start: Word) -> usize {
    let later = bits & start.wrapping_neg();
    if later != 0 { later } else { bits }.trailing_zeros() as usize
}

impl Tree<'_> {
    #[inline]
    fn word<const SIDE: bool>(&self, level: usize, index: usize) -> &AtomicWord {
        let side = if SIDE == GAPS && level > 0 { self.shape.gap_offset } else { 0 };
        &self.words[self.shape.starts[level] + side + index]
    }

    /// A leaf's elements or a node's flags, through `read`. Past the end of a level there are none.
    #[inline]
    fn entries<const SIDE: bool>(
        &self,
        level: usize,
        index: usize,
        read: impl FnOnce(&AtomicWord) -> Word,
    ) -> Word {
        if index >= self.shape.nodes(level) {
            return 0;
        }
        let valid = match level {
            0 if index == self.shape.universe >> LEAF_LOG => bit_of(self.shape.universe) - 1,
            0 => LEAF,
            _ => FLAGS,
        };
        seen::<SIDE>(read(self.word::<SIDE>(level, index))) & valid
    }

    #[inline]
    fn load<const SIDE: bool>(&self, level: usize, index: usize) -> Word {
        self.entries::<SIDE>(level, index, |word| word.load(Acquire))
    }

    #[inline]
    pub(super) fn contains(&self, element: usize) -> bool {
        self.words[element >> LEAF_LOG].load(Acquire) & bit_of(element) != 0
    }

    /// Makes `element` a member or a gap, and returns whether it was not.
    #[inline]
    pub(super) fn add<const SIDE: bool>(&self, element: usize) -> bool {
        let bit = bit_of(element);
        let added = set::<SIDE>(&self.words[element >> LEAF_LOG], bit) & bit == 0;
        // Also if another thread was first, since that one may not have got this far yet.
        self.raise::<SIDE>(element >> LEAF_LOG);
        added
    }

    /// Turns a member into a gap or the reverse, and returns whether it is a member now.
    #[inline]
    pub(super) fn toggle(&self, element: usize) -> bool {
        let (leaf, bit) = (element >> LEAF_LOG, bit_of(element));
        let added = self.words[leaf].fetch_xor(bit, AcqRel) & bit == 0;
        if added {
            self.raise::<MEMBERS>(leaf)
        } else {
            self.raise::<GAPS>(leaf)
        }
        added
    }

    /// The compiler unrolls this loop for the greatest height, which would bloat every caller.
    #[inline(never)]
    fn raise<const SIDE: bool>(&self, mut child: usize) {
        for level in 1..self.shape.root + 1 {
            let (node, wanted) =
                (self.word::<SIDE>(level, child >> FAN_LOG), flag_of(child) | CALM);
            if seen::<SIDE>(node.load(Acquire)) & wanted != wanted {
                set::<SIDE>(node, wanted);
            }
            child >>= FAN_LOG;
        }
    }

    /// Tries once to take down the flag of `child`, which looked empty, in its parent on `level`.
    /// It fails only because another thread has got something done.
    #[cold]
    fn lower<const SIDE: bool>(&self, level: usize, child: usize) {
        let node = self.word::<SIDE>(level, child >> FAN_LOG);
        let mut watched = seen::<SIDE>(node.load(Acquire));
        if watched & CALM != 0 {
            let calm = watched;
            watched = (calm - CALM).wrapping_add(VERSION_STEP);
            if !replace::<SIDE>(node, calm, watched) {
                return;
            }
        }
        if self.entries::<SIDE>(level - 1, child, |word| word.fetch_or(0, AcqRel)) == 0 {
            replace::<SIDE>(node, watched, watched & !flag_of(child));
        }
    }

    /// Some member or gap. The search prefers the leaf of `near`, and on each level the children
    /// from that of `near` on, so searches from different places stay apart.
    #[inline]
    pub(super) fn choose<const SIDE: bool>(&self, near: usize) -> Option<usize> {
        let home = near >> LEAF_LOG;
        let (leaf, bits) = match self.load::<SIDE>(0, home) {
            0 => self.leaf_near::<SIDE>(home)?,
            bits => (home, bits),
        };
        Some((leaf << LEAF_LOG) + next_around(bits, bit_of(near)))
    }

    fn leaf_near<const SIDE: bool>(&self, home: usize) -> Option<(usize, Word)> {
        // Mostly a sibling will do, and the way from the root would lead there too.
        let siblings = self.load::<SIDE>(1, home >> FAN_LOG);
        if siblings != 0 {
            let leaf = (home >> FAN_LOG << FAN_LOG) + next_around(siblings, flag_of(home));
            match self.load::<SIDE>(0, leaf) {
                0 => (),
                bits => return Some((leaf, bits)),
            }
        }
        self.descend::<SIDE>(|level, flags| {
            next_around(flags, flag_of(home >> (FAN_LOG as usize * level)))
        })
    }

    /// The greatest member.
    pub(super) fn last(&self) -> Option<usize> {
        let (leaf, bits) = self.descend::<MEMBERS>(|_, flags| flags.ilog2() as usize)?;
        Some((leaf << LEAF_LOG) + bits.ilog2() as usize)
    }

    /// A leaf that is not empty, and what it held. `pick` chooses among the children on a level.
    fn descend<const SIDE: bool>(
        &self,
        pick: impl Fn(usize, Word) -> usize,
    ) -> Option<(usize, Word)> {
        'again: loop {
            let (mut index, mut bits) = (0, self.load::<SIDE>(self.shape.root, 0));
            if bits == 0 {
                return None;
            }
            for level in (0..self.shape.root).rev() {
                index = (index << FAN_LOG) + pick(level, bits);
                bits = self.load::<SIDE>(level, index);
                if bits == 0 {
                    self.lower::<SIDE>(level + 1, index);
                    continue 'again;
                }
            }
            return Some((index, bits));
        }
    }

    /// Turns some member into a gap, or some gap into a member.
    #[inline]
    pub(super) fn take<const SIDE: bool>(&self, near: usize) -> Option<usize> {
        loop {
            let element = self.choose::<SIDE>(near)?;
            if if SIDE == GAPS { self.add::<MEMBERS>(element) } else { self.add::<GAPS>(element) } {
                return Some(element);
            }
        }
    }

    /// Turns the members `bits` of `leaf` into gaps.
    pub(super) fn remove_all(&self, leaf: usize, bits: Word) {
        set::<GAPS>(&self.words[leaf], bits);
        self.raise::<GAPS>(leaf);
    }

    /// The first leaf with members from `from` on, and what it held. It lowers the flags that it
    /// finds above empty words, so the next search does not go there.
    pub(super) fn seek(&self, from: usize) -> Option<(usize, Word)> {
        let (mut level, mut index) = (0, from);
        loop {
            // The entry at `index` is not yet searched, and all before it on this level are.
            (level, index) = match self.load::<MEMBERS>(level, index) {
                0 => self.next_flagged(level, index)?,
                bits if level == 0 => return Some((index, bits)),
                flags => (level - 1, (index << FAN_LOG) + flags.trailing_zeros() as usize),
            };
        }
    }

    /// Climbs from an entry that has been searched to the next one whose flag is up, and gives its
    /// level and index.
    fn next_flagged(&self, from_level: usize, mut index: usize) -> Option<(usize, usize)> {
        for level in from_level..self.shape.root {
            let parent = index >> FAN_LOG;
            let flags = self.load::<MEMBERS>(level + 1, parent);
            let is_stale = flags & flag_of(index) != 0 && self.load::<MEMBERS>(level, index) == 0;
            if is_stale {
                self.lower::<MEMBERS>(level + 1, index);
            }
            let later = flags & (flag_of(index) << 1).wrapping_neg();
            if later != 0 {
                return Some((level, (parent << FAN_LOG) + later.trailing_zeros() as usize));
            }
            index = parent;
        }
        None
    }

    /// How many flags for members are up. An iteration follows each of them once.
    #[cfg(test)]
    pub(super) fn flags_up(&self) -> u32 {
        let on_level =
            |level| (0..self.shape.nodes(level)).map(move |node| self.load::<MEMBERS>(level, node));
        (1..=self.shape.root).flat_map(on_level).map(Word::count_ones).sum()
    }
}
