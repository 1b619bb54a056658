//! The search for room: the first aligned run of so many non-members.
//!
//! It goes through the words once, and carries the start of the current stretch of non-members. A
//! run that reaches into a word from below shows in the word's trailing zeros, and one inside a
//! word in a few shifts that each double the length. Three things spare it most of that: the index
//! skips full and empty words, it rules out all but the neighbours of empty words for a long run,
//! and a test that compiles to vector code rules out a cache line at a time.

use core::ops::Range;

use wordram::bits::ones;
use wordram::{Cpu, LINE_WORDS, Words};

use super::SystematicSet;
use super::chunks::{CHUNK_BITS, CHUNK_WORDS};

/// A run of this length covers a whole word, wherever it starts.
const COVERS_WORD: u64 = 127;
/// One of this length covers half of some word, and lies in no word that has a member.
const LONG: u64 = 64;
/// From this many words of a chunk on, testing all its lines beats visiting them one by one.
const DENSE_WORDS: u32 = 16;

/// A search in progress. Positions have 64 bits, so that the sum of a few cannot overflow.
pub(super) struct Search {
    universe: u64,
    len: u64,
    align: u64,
    /// The bits of a word at which a multiple of `align` may lie.
    starts: u64,
    /// No run starts below this, and there is no member from here to the next word to come.
    start: u64,
}

impl Search {
    /// Panics if `align` is 0.
    #[inline]
    #[track_caller]
    pub(super) fn new(universe: usize, from: usize, len: usize, align: usize) -> Self {
        const MULTIPLES: [u64; 7] = [
            u64::MAX,
            0x5555_5555_5555_5555,
            0x1111_1111_1111_1111,
            0x0101_0101_0101_0101,
            0x0001_0001_0001_0001,
            0x0000_0001_0000_0001,
            1,
        ];
        assert!(align != 0, "alignment 0 is not supported: it must be at least 1");
        // All values beyond the universe have the same effect.
        let [start, len, align] = [from, len, align].map(|x| (x as u64).min(universe as u64 + 1));
        let starts = MULTIPLES[align.trailing_zeros().min(6) as usize];
        let mut search = Self { universe: universe as u64, len, align, starts, start };
        search.start = search.aligned(start);
        search
    }

    #[inline(always)]
    fn aligned(&self, position: u64) -> u64 {
        match self.align - 1 {
            low if self.align & low == 0 => (position + low) & !low,
            _ => position.next_multiple_of(self.align),
        }
    }

    /// The run at `start`, if it ends in the universe. Otherwise no later one does.
    #[inline]
    pub(super) fn answer(&self) -> Option<usize> {
        (self.start + self.len <= self.universe).then_some(self.start as usize)
    }

    /// Whether the answer depends on no word.
    #[inline]
    pub(super) fn is_decided(&self) -> bool {
        self.len == 0 || self.answer().is_none()
    }

    /// Takes note that there is no run.
    #[inline]
    pub(super) fn give_up(&mut self) {
        self.start = self.universe;
    }

    /// Passes over words up to element `end`, as if they were full.
    #[inline(always)]
    fn skip(&mut self, end: u64) {
        self.start = self.start.max(end);
    }

    /// Takes note that the stretch goes on up to `end`. Returns whether a run is at `start` now.
    #[inline(always)]
    fn reach(&mut self, end: u64) -> bool {
        self.start + self.len <= end && {
            self.start = self.aligned(self.start);
            self.start + self.len <= end
        }
    }

    /// The shifts that turn the set bits of a word into the starts of `len` set bits.
    #[inline(always)]
    fn shifts(&self) -> impl Iterator<Item = u64> + use<> {
        let (len, mut have) = (self.len, 1);
        core::iter::from_fn(move || {
            let shift = have.min(len - have);
            have += shift;
            (shift != 0).then_some(shift)
        })
    }

    /// Takes the next word, whose bit 0 is element `base`. Only with `SHORT` does it look for a run
    /// that lies inside the word.
    #[inline(always)]
    fn word<const SHORT: bool>(&mut self, base: u64, word: u64) -> bool {
        if self.reach(base + u64::from(word.trailing_zeros())) {
            return true;
        }
        if SHORT && self.len < LONG {
            let mut starts = !word;
            for shift in self.shifts() {
                starts &= starts >> shift;
            }
            starts &= self.starts;
            while starts != 0 {
                let first = base + u64::from(starts.trailing_zeros());
                self.start = self.aligned(self.start.max(first));
                let later = starts.unbounded_shr((self.start - base).min(64) as u32);
                if later & 1 == 1 {
                    return true;
                }
                if later == 0 {
                    // The run at `start` may still end in the next word.
                    break;
                }
                starts = later << (self.start - base);
            }
        }
        self.pass(base, word);
        false
    }

    /// Moves `start` behind the members of a word.
    #[inline(always)]
    fn pass(&mut self, base: u64, word: u64) {
        let end = base + u64::from(64 - word.leading_zeros());
        // Rounding up by the power of two in `align` is cheap, and spares `reach` false alarms.
        let low = !self.align & (self.align - 1);
        self.skip(core::hint::select_unpredictable(word == 0, 0, (end + low) & !low));
    }

    /// False only if no run ends in `line` but at its trailing zeros, and it has no empty word.
    #[inline(always)]
    fn may_hold<const SHORT: bool>(&self, line: &[u64; LINE_WORDS]) -> bool {
        if !SHORT {
            // Only a half that is zero gains a top bit by a decrement.
            let borrows = line.map(|word| word.wrapping_sub(1 << 32 | 1) & !word);
            return borrows.iter().fold(0, |all, word| all | word) & (1 << 63 | 1 << 31) != 0;
        }
        // Each word with the next one, as a number of 128 bits.
        let mut low = line.map(|word| !word);
        let mut high: [u64; LINE_WORDS] = core::array::from_fn(|i| *low.get(i + 1).unwrap_or(&0));
        for shift in self.shifts() {
            for (low, high) in low.iter_mut().zip(&mut high) {
                *low &= *low >> shift | *high << (64 - shift);
                *high &= *high >> shift;
            }
        }
        low.iter().fold(0, |all, starts| all | starts) & self.starts != 0
    }

    /// Takes the next words, of which the first has the index `first`. Returns whether a run is at
    /// `start` now.
    pub(super) fn words(&mut self, first: usize, words: &[u64]) -> bool {
        Cpu::detect().run(
            #[inline(always)]
            |_| {
                // A copy, which can stay in registers.
                let mut search = Self { ..*self };
                let base = 64 * first as u64;
                let found = match self.len {
                    ..LONG => search.lines::<true>(base, words),
                    LONG.. => search.lines::<false>(base, words),
                };
                self.start = search.start;
                found
            },
        )
    }

    #[inline(always)]
    fn lines<const SHORT: bool>(&mut self, mut base: u64, words: &[u64]) -> bool {
        let (lines, rest) = words.as_chunks::<LINE_WORDS>();
        for line in lines {
            let end = base + 64 * LINE_WORDS as u64;
            if self.start < end && self.may_hold::<SHORT>(line) {
                for (at, &word) in line.iter().enumerate() {
                    if self.word::<SHORT>(base + 64 * at as u64, word) {
                        return true;
                    }
                }
            } else if self.reach(base + u64::from(line[0].trailing_zeros())) {
                return true;
            } else {
                self.pass(end - 64, line[LINE_WORDS - 1]);
            }
            base = end;
        }
        for (at, &word) in rest.iter().enumerate() {
            if self.word::<SHORT>(base + 64 * at as u64, word) {
                return true;
            }
        }
        false
    }

    /// The words of a chunk that a run may meet, given which of them are not full and which empty.
    #[inline]
    fn worth_reading(&self, open: u64, empty: Option<u64>) -> u64 {
        match empty {
            // The neighbours of the first and the last word are not known here.
            Some(empty) if self.len >= COVERS_WORD => {
                open & (empty | empty << 1 | empty >> 1 | 1 | 1 << 63)
            }
            _ => open,
        }
    }
}

impl<W: Words> SystematicSet<W> {
    /// Leaves `search` at its answer.
    pub(super) fn search_room(&self, search: &mut Search) {
        let mut next = 0;
        while !search.is_decided() {
            next = (search.start as usize / CHUNK_BITS).max(next);
            let Some((chunk, open)) = self.find_chunk::<false, true>(next) else {
                return search.give_up();
            };
            let Range { start: base, end } = elements_of(chunk);
            if chunk != next {
                search.skip(base);
            }
            if base >= search.universe {
                return search.give_up();
            }
            next = chunk + 1;
            let occupied = self.live_words::<true>(chunk);
            if occupied == 0 {
                let member = self.first_from(chunk * CHUNK_BITS).unwrap_or(self.universe());
                next = next.max(member / CHUNK_BITS);
                if search.reach(elements_of(next).start) {
                    return;
                }
                continue;
            }
            let wanted = search.worth_reading(open, (self.tradeoff() == 1).then_some(!occupied));
            if self.search_chunk(search, chunk, wanted) {
                return;
            }
            if wanted >> 63 == 0 {
                search.skip(end);
            }
        }
    }

    /// Gives `search` the `wanted` words of a chunk, and perhaps the others too.
    #[inline]
    fn search_chunk(&self, search: &mut Search, chunk: usize, wanted: u64) -> bool {
        let first = chunk * CHUNK_WORDS;
        if wanted.count_ones() >= DENSE_WORDS {
            return match self.valid_chunk(chunk) {
                Some(words) => search.words(first, words),
                None => search.words(first, self.read_chunk(chunk, &mut [0; CHUNK_WORDS])),
            };
        }
        ones(wanted).any(|word| {
            let base = 64 * (first + word) as u64;
            if (wanted << 1 | 1) >> word & 1 == 0 {
                search.skip(base);
            }
            search.word::<true>(base, self.word_or_zero(first + word))
        })
    }
}

#[inline]
fn elements_of(chunk: usize) -> Range<u64> {
    let start = chunk as u64 * CHUNK_BITS as u64;
    start..start + CHUNK_BITS as u64
}
