//! The colouring of [`Memory::Tight`](super::Memory::Tight): five trits to a byte, and two sets of
//! cache lines that lead to the gray and the black vertices.
//!
//! It is cut to the search's needs. White is found by a plain scan, which a bottom-up step pays
//! for, and `clear` takes time for each line that was written to.

use core::ops::Range;

use succincter::BlockedDigits;
use systematic::SystematicSet;
use trie::{ChoiceSet, Coloring};
use wordram::{LINE_WORDS, Supply};

use super::three_colors::{GRAY, WHITE};
use crate::Error;

/// The trits in a cache line.
const LINE: usize = LINE_WORDS * BlockedDigits::digits_per_word(3);

pub(super) struct Trits {
    trits: BlockedDigits,
    /// At least the lines that have a gray vertex. A cursor takes out those that it finds empty.
    gray_lines: SystematicSet,
    /// At least the lines that are not all white.
    written_lines: SystematicSet,
    counts: [usize; 3],
}

pub(super) struct Cursor {
    color: usize,
    /// Bit `i` of `pending` stands for vertex `start + i`, which had the colour a moment ago.
    start: usize,
    pending: u64,
    /// Where the next window starts, at the earliest.
    next: usize,
}

impl Trits {
    pub(super) fn words_needed(n: usize) -> usize {
        BlockedDigits::words_needed(n, 3) + 2 * SystematicSet::words_needed(n.div_ceil(LINE))
    }

    pub(super) fn new(n: usize) -> Result<Self, Error> {
        let mut supply = Supply::allocate(Self::words_needed(n))?;
        let trits = BlockedDigits::new_in(n, 3, supply.take(BlockedDigits::words_needed(n, 3)))?;
        let lines = n.div_ceil(LINE);
        let mut set =
            || SystematicSet::new_in(lines, supply.take(SystematicSet::words_needed(lines)));
        Ok(Self { trits, gray_lines: set()?, written_lines: set()?, counts: [n, 0, 0] })
    }

    #[inline]
    fn span(&self, line: usize) -> Range<usize> {
        let start = line * LINE;
        start..start + LINE.min(self.trits.len() - start)
    }

    #[inline(never)]
    fn note(&mut self, line: usize, color: usize) {
        self.written_lines.insert(line);
        if color == GRAY {
            self.gray_lines.insert(line);
        }
    }

    /// The next line from `line` on that may have `color`.
    #[inline]
    fn candidate(&self, color: usize, line: usize) -> Option<usize> {
        if line >= self.gray_lines.universe() {
            return None;
        }
        match color {
            WHITE => Some(line),
            GRAY => self.gray_lines.first_from(line),
            _ => self.written_lines.first_from(line),
        }
    }

    /// Moves `cursor` to the next window that has its colour.
    fn refill(&mut self, cursor: &mut Cursor) -> Option<()> {
        let digit = cursor.color as u64;
        while cursor.next < self.trits.len() {
            let line = self.candidate(cursor.color, cursor.next / LINE)?;
            let span = self.span(line);
            let from = cursor.next.max(span.start);
            if let Some(start) = self.trits.first(from..span.end, digit) {
                cursor.start = start;
                cursor.next = start + (span.end - start).min(64);
                cursor.pending = self.trits.mask(start..cursor.next, digit);
                return Some(());
            }
            if cursor.color == GRAY && from == span.start {
                self.gray_lines.remove(line);
            }
            cursor.next = span.end;
        }
        None
    }
}

impl Coloring for Trits {
    type Cursor = Cursor;

    #[inline]
    fn universe(&self) -> usize {
        self.trits.len()
    }

    #[inline]
    fn colors(&self) -> usize {
        self.counts.len()
    }

    #[inline(always)]
    fn color(&self, i: usize) -> usize {
        self.trits.get(i) as usize
    }

    #[inline(always)]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        wordram::check_range("colour", color, self.colors());
        let old = self.trits.replace(i, color as u64) as usize;
        self.counts[old] -= 1;
        self.counts[color] += 1;
        let line = i / LINE;
        // A gray line is a written one, so one test serves for both.
        let noted = if color == GRAY { &self.gray_lines } else { &self.written_lines };
        if !noted.contains(line) {
            self.note(line, color);
        }
        old
    }

    #[inline]
    fn count(&self, color: usize) -> usize {
        wordram::check_range("colour", color, self.colors());
        self.counts[color]
    }

    fn choice(&self, color: usize) -> Option<usize> {
        wordram::check_range("colour", color, self.colors());
        let after = |&line: &usize| self.candidate(color, line + 1);
        let mut lines = core::iter::successors(self.candidate(color, 0), after);
        lines.find_map(|line| self.trits.first(self.span(line), color as u64))
    }

    #[inline]
    fn cursor(&mut self, color: usize) -> Cursor {
        wordram::check_range("colour", color, self.colors());
        Cursor { color, start: 0, pending: 0, next: 0 }
    }

    #[inline(always)]
    fn advance(&mut self, cursor: &mut Cursor) -> Option<usize> {
        loop {
            if cursor.pending == 0 {
                self.refill(cursor)?;
            }
            let i = cursor.start + cursor.pending.trailing_zeros() as usize;
            cursor.pending &= cursor.pending - 1;
            if self.color(i) == cursor.color {
                return Some(i);
            }
        }
    }

    fn clear(&mut self) {
        while let Some(line) = self.written_lines.pop() {
            self.trits.zero(self.span(line));
            self.gray_lines.remove(line);
        }
        self.counts = [self.trits.len(), 0, 0];
    }

    #[inline]
    fn prefetch(&self, i: usize) {
        self.trits.prefetch(i);
    }
}
