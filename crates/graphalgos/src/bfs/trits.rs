//! The colours of [`Memory::Tight`](super::Memory::Tight): five trits to a byte, and a summary that
//! leads to the gray ones.
//!
//! ```text
//! byte  = c0 + 3 c1 + 9 c2 + 27 c3 + 81 c4       the colours of five vertices
//! word  = 8 bytes, group = 4 words               one bit of the summary
//! region = 64 groups                             one word of the summary, and one thread's at a time
//! ```
//!
//! So a change of colour is one addition to a word, which threads can make atomic. The bit of a
//! group is set at least if it has a gray vertex. The summary is scanned a few times for each level
//! that the queue cannot hold; the queue grows with n, so that a scan takes less than a word for
//! each vertex of the level.

use core::cell::Cell;
use core::hint::select_unpredictable;
use core::ops::Range;

use wordram::bits::{low_mask, ones};
use wordram::{OwnedWords, prefetch};

use super::driver::Crew;
use super::marks::{Arc, Marks, NOBODY, retain};
use super::queue::Queue;
use super::report::Visitor;
use super::rounds::{BLACK, Colors, GRAY, Round, WHITE};
use super::three_colors::Palette;
use super::walker::Batch;
use super::word::{Word, bit, cells};
use crate::flow::{Flow, Halt};
use crate::{Error, Graph};

/// The vertices in a byte. Of its 256 values, 3^5 = 243 are used.
const BYTE: usize = 5;
const BYTE_VALUES: usize = 3usize.pow(BYTE as u32);
/// The vertices in a word.
const WORD: usize = 8 * BYTE;
/// The words in a group. With four, the summary takes 0.006 of the 0.02 bits a vertex that the
/// bound leaves above the trits, and the queue can have most of the rest.
const GROUP: usize = 4;
/// The words in a region.
const REGION: usize = 64 * GROUP;
const ALL_BLACK: u64 = u64::from_ne_bytes([BYTE_VALUES as u8 - 1; 8]);

/// Where in its word a vertex's trit lies.
#[derive(Clone, Copy)]
struct Place {
    /// What a step from white to gray, or from gray to black, adds to the word.
    unit: u64,
    /// The lowest bit of the byte.
    shift: u32,
    /// Divides the byte by three times the trit's weight, leaving 32 bits of the fraction.
    reciprocal: u32,
}

impl Place {
    /// The fraction 1/3. Below it lies white, and above twice as much black.
    const THIRD: u32 = u32::MAX / 3;

    /// A fraction whose first digit in base 3 is the trit. It is too large by less than 2^-24.
    #[inline(always)]
    fn fraction(self, word: u64) -> u32 {
        u32::from((word >> self.shift) as u8).wrapping_mul(self.reciprocal)
    }

    #[inline(always)]
    fn is_white(self, word: u64) -> bool {
        self.fraction(word) <= Self::THIRD
    }

    #[inline(always)]
    fn is_black(self, word: u64) -> bool {
        self.fraction(word) > 2 * Self::THIRD
    }
}

/// The place of each vertex of a word.
static PLACES: [Place; WORD] = {
    let mut table = [Place { unit: 0, shift: 0, reciprocal: 0 }; WORD];
    let mut index = 0;
    while index < WORD {
        let (weight, shift) = (3u32.pow((index % BYTE) as u32), (index / BYTE * 8) as u32);
        let reciprocal = u32::MAX / (3 * weight) + 1;
        table[index] = Place { unit: (weight as u64) << shift, shift, reciprocal };
        index += 1;
    }
    table
};

/// For each colour and byte, a bit for each of the five trits that has the colour.
static MATCHES: [[u8; 256]; 3] = {
    let mut table = [[0; 256]; 3];
    let mut index = 0;
    while index < BYTE * BYTE_VALUES {
        let (byte, place) = (index / BYTE, index % BYTE);
        let color = byte / 3usize.pow(place as u32) % 3;
        table[color][byte] |= 1 << place;
        index += 1;
    }
    table
};

/// Each byte with black in the place of gray.
static BLACKENED: [u8; 256] = {
    let mut table = [0; 256];
    let mut index = 0;
    while index < BYTE * BYTE_VALUES {
        let (byte, weight) = (index / BYTE, 3u8.pow((index % BYTE) as u32));
        let color = byte as u8 / weight % 3;
        if color != WHITE as u8 {
            table[byte] += BLACK as u8 * weight;
        }
        index += 1;
    }
    table
};

/// A bit for each vertex of `word` that has `color`.
#[inline]
fn matches(word: u64, color: usize) -> u64 {
    let (table, all) = (&MATCHES[color], low_mask(WORD as u32));
    match word {
        // Early in a search most words are all white, and late all black.
        0 => u64::from(color == WHITE) * all,
        ALL_BLACK => u64::from(color == BLACK) * all,
        _ => (0..8).fold(0, |bits, byte| {
            let trits = (word >> (8 * byte)) as u8;
            bits | u64::from(table[usize::from(trits)]) << (BYTE * byte)
        }),
    }
}

pub(super) struct Trits {
    pub(super) words: OwnedWords,
    pub(super) vertex_count: usize,
}

impl Trits {
    pub(super) fn words_needed(vertex_count: usize) -> usize {
        vertex_count.div_ceil(WORD) + vertex_count.div_ceil(WORD * REGION)
    }

    pub(super) fn new(vertex_count: usize) -> Result<Self, Error> {
        Ok(Self { words: OwnedWords::zeroed(Self::words_needed(vertex_count))?, vertex_count })
    }

    #[inline(always)]
    pub(super) fn view(&mut self) -> View<'_, Cell<u64>> {
        View::new(cells(&mut self.words), self.vertex_count)
    }

    /// Makes every vertex white if `queue` remembers which are not, and returns whether it does.
    /// If not, the search has visited enough to pay for new zero pages.
    pub(super) fn forget(&mut self, queue: &Queue<'_>) -> bool {
        let Some(vertices) = queue.history() else { return false };
        vertices.iter().for_each(|&v| self.words[v as usize / WORD] = 0);
        true
    }
}

impl<G: Graph + ?Sized, V: Visitor> Palette<G, V> for &mut Trits {
    #[inline(always)]
    fn colors(&mut self) -> impl Colors {
        self.view()
    }

    fn play(&mut self, round: Round<'_>, crew: &mut Crew<'_, G, V>, _: f64) -> Result<usize, Halt> {
        round.play(&mut self.view(), crew)
    }
}

/// All trits, and the regions that scans cover.
pub(super) struct View<'a, W> {
    trits: &'a [W],
    summary: &'a [W],
    vertex_count: usize,
    regions: Range<usize>,
}

impl<'a, W: Word> View<'a, W> {
    #[inline]
    pub(super) fn new(words: &'a [W], vertex_count: usize) -> Self {
        let (trits, summary) = words.split_at(vertex_count.div_ceil(WORD));
        Self { trits, summary, vertex_count, regions: 0..summary.len() }
    }

    #[cfg(feature = "rayon")]
    pub(super) fn regions(&self) -> Range<usize> {
        self.regions.clone()
    }

    #[cfg(feature = "rayon")]
    pub(super) fn part(&self, regions: Range<usize>) -> Self {
        Self { regions, ..*self }
    }

    #[inline(always)]
    fn locate(&self, v: usize) -> (&'a W, Place) {
        (&self.trits[v / WORD], PLACES[v % WORD])
    }

    /// The groups that are noted in the summary, or `all` of them.
    #[inline]
    fn groups(&self, all: bool) -> impl Iterator<Item = usize> + use<'a, W> {
        let summary = self.summary;
        self.regions.clone().flat_map(move |region| {
            let noted = if all { u64::MAX } else { summary[region].read() };
            ones(noted).map(move |group| region * 64 + group)
        })
    }

    /// The words of `group`, each with its first vertex.
    #[inline]
    fn words(trits: &'a [W], group: usize) -> impl Iterator<Item = (usize, &'a W)> {
        (group * GROUP..trits.len().min((group + 1) * GROUP)).map(|at| (at * WORD, &trits[at]))
    }
}

impl<W: Word> Marks for View<'_, W> {
    #[inline(always)]
    fn is_unseen(&self, v: usize) -> bool {
        let (word, place) = self.locate(v);
        place.is_white(word.read())
    }

    #[inline(always)]
    fn is_closed(&self, v: usize) -> bool {
        let (word, place) = self.locate(v);
        place.is_black(word.read())
    }

    #[inline(always)]
    fn open(&mut self, v: usize) -> bool {
        let ((word, place), group) = (self.locate(v), v / (WORD * GROUP));
        if self.summary[group / 64].read() & bit(group) == 0 {
            self.summary[group / 64].set_bits(bit(group));
        }
        word.add_if(place.unit, |word| place.is_white(word))
    }

    #[inline(always)]
    fn open_alone(&mut self, v: usize) {
        let ((word, place), group) = (self.locate(v), v / (WORD * GROUP));
        let summary = &self.summary[group / 64];
        summary.write(summary.read() | bit(group));
        word.write(word.read() + place.unit);
    }

    #[inline]
    fn reopen(&mut self, v: usize) {
        let (word, place) = self.locate(v);
        // Back to white, from which opening also sets the summary.
        word.write(word.read() - 2 * place.unit);
        self.open_alone(v);
    }

    #[inline]
    fn close_alone(&mut self, v: usize) {
        let (word, place) = self.locate(v);
        word.write(word.read() + place.unit);
    }

    #[inline(always)]
    fn close_heads(&mut self, arcs: &mut [Arc]) -> usize {
        for arc in arcs.iter_mut() {
            let (word, place) = self.locate(arc.to);
            let unseen = word.add_if(2 * place.unit, |word| place.is_white(word));
            arc.to = select_unpredictable(unseen, arc.to, NOBODY);
        }
        retain(arcs, |arc| arc.to != NOBODY)
    }

    #[inline]
    fn prefetch(&self, v: usize) {
        prefetch(self.trits, v / WORD);
    }
}

impl<W: Word> Colors for View<'_, W> {
    #[inline(always)]
    fn scan(
        &mut self,
        color: usize,
        batch: &mut Batch,
        mut action: impl FnMut(&mut Self, &mut Batch) -> Flow,
    ) -> Flow {
        let (trits, vertex_count) = (self.trits, self.vertex_count);
        // White vertices may be anywhere. The others that are wanted are gray, or just have been.
        let words = self.groups(color == WHITE).flat_map(|group| Self::words(trits, group));
        let bits = words.map(|(first, word)| {
            let vertices = (vertex_count - first).min(WORD);
            (first, matches(word.read(), color) & low_mask(vertices as u32))
        });
        batch.for_bits(bits, |batch| action(self, batch))
    }

    fn blacken(&mut self, _: &mut Batch) {
        self.groups(false).flat_map(|group| Self::words(self.trits, group)).for_each(
            |(_, word)| {
                let bytes = word.read().to_ne_bytes().map(|byte| BLACKENED[usize::from(byte)]);
                word.write(u64::from_ne_bytes(bytes));
            },
        );
    }

    fn tidy(&mut self) {
        self.groups(false).for_each(|group| {
            if Self::words(self.trits, group).all(|(_, word)| matches(word.read(), GRAY) == 0) {
                self.summary[group / 64].clear_bits(bit(group));
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_reads_as_its_digits_at_every_place() {
        for (index, place) in PLACES.iter().enumerate() {
            for byte in 0..243u64 {
                let word = ALL_BLACK ^ (242 ^ byte) << (index / 5 * 8);
                let trit = (byte / 3u64.pow(index as u32 % 5) % 3) as usize;
                let read = (place.is_white(word), place.is_black(word));
                assert_eq!(read, (trit == WHITE, trit == BLACK));
                for color in [WHITE, GRAY, BLACK] {
                    assert_eq!(matches(word, color) >> index & 1 == 1, trit == color);
                }
                let blackened = u64::from(BLACKENED[byte as usize]) << place.shift;
                assert_eq!(
                    (place.is_white(blackened), place.is_black(blackened)),
                    (read.0, !read.0)
                );
            }
        }
    }
}
