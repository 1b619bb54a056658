//! Marks that hold each state's depth modulo 3, and how they become a table.
//!
//! The states come in *runs* of equal length. A run has two planes, each padded to whole bytes:
//!
//! ```text
//! | low bits of run 0 | high bits of run 0 | low bits of run 1 | high bits of run 1 | ...
//! ```
//!
//! A table has 40 trits to a word, so it is shorter than the marks, and can be written over them from
//! the front. An unseen state has the trit 0 there.

use std::convert::Infallible;

use succincter::BlockedDigits;

use super::marking::residue;
use crate::depths::{Depths, TRITS_PER_BYTE, TRITS_PER_WORD};
use crate::error::Result;
use crate::stored::{Sink, Source};

/// The values that one plane has for the states of a byte.
const FIVES: usize = 1 << TRITS_PER_BYTE;

/// The low and the high bits of some consecutive states.
type Planes = [u64; 2];

/// Converts between the planes of 40 states and a word of the table, a byte at a time.
struct Codec {
    /// For five residues: their low bits, with their high bits above them.
    bytes: [u8; FIVES * FIVES],
    planes: [[u8; 2]; 256],
}

impl Codec {
    /// Asks a [`BlockedDigits`] for each byte, since the table is one.
    fn new() -> Self {
        let mut codec = Self { bytes: [0; FIVES * FIVES], planes: [[0; 2]; 256] };
        let mut all_bytes: [u64; 256 / 8] = std::array::from_fn(|word| {
            u64::from_le_bytes(std::array::from_fn(|byte| (8 * word + byte) as u8))
        });
        let digits = BlockedDigits::adopt(256 * TRITS_PER_BYTE, 3, &mut all_bytes[..]);
        let digits = digits.expect("they fit");
        // Some values have two bytes. A table has the lesser, so that comes last.
        for byte in (0..256).rev() {
            let (mut low, mut high) = (0, 0);
            for place in 0..TRITS_PER_BYTE {
                let mark = residue(digits.get(byte * TRITS_PER_BYTE + place) as usize) as usize;
                low |= (mark & 1) << place;
                high |= (mark >> 1) << place;
            }
            codec.planes[byte] = [low as u8, high as u8];
            codec.bytes[low + FIVES * high] = byte as u8;
        }
        codec
    }

    #[inline]
    fn pack(&self, [low, high]: Planes) -> u64 {
        // An unseen state is written as if it had depth 0, whose residue is a low bit alone.
        let planes = [low | !high, high];
        u64::from_le_bytes(std::array::from_fn(|byte| {
            let five = |plane: u64| (plane >> (TRITS_PER_BYTE * byte)) as usize % FIVES;
            self.bytes[five(planes[0]) + FIVES * five(planes[1])]
        }))
    }

    #[inline]
    fn unpack(&self, word: u64) -> Planes {
        let mut planes = [0; 2];
        for (index, byte) in word.to_le_bytes().into_iter().enumerate() {
            for (plane, five) in planes.iter_mut().zip(self.planes[usize::from(byte)]) {
                *plane |= u64::from(five) << (TRITS_PER_BYTE * index);
            }
        }
        planes
    }
}

/// States on their way between runs and the words of a table, the first in the lowest bits.
#[derive(Default)]
struct Pending {
    planes: [u128; 2],
    count: usize,
}

impl Pending {
    /// Appends `count` states, from 1 to 64.
    #[inline]
    fn push(&mut self, planes: Planes, count: usize) {
        for (own, plane) in self.planes.iter_mut().zip(planes) {
            *own |= u128::from(plane & u64::MAX >> (64 - count)) << self.count;
        }
        self.count += count;
    }

    /// Takes `count` states off the front. Those that follow them fill the higher bits.
    #[inline]
    fn pop(&mut self, count: usize) -> Planes {
        let front = self.planes.map(|plane| plane as u64);
        self.planes = self.planes.map(|plane| plane >> count);
        self.count = self.count.saturating_sub(count);
        front
    }
}

/// Makes the words of a table from the residues of all states in order.
pub(super) struct Packer {
    codec: Codec,
    pending: Pending,
}

impl Packer {
    pub(super) fn new() -> Self {
        Self { codec: Codec::new(), pending: Pending::default() }
    }

    /// Takes `count` states, from 1 to 64, and calls `emit` with each word that they complete.
    #[inline]
    pub(super) fn push<E>(
        &mut self,
        planes: Planes,
        count: usize,
        mut emit: impl FnMut(u64) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        self.pending.push(planes, count);
        while self.pending.count >= TRITS_PER_WORD {
            emit(self.codec.pack(self.pending.pop(TRITS_PER_WORD)))?;
        }
        Ok(())
    }

    /// Calls `emit` with the last word, if that is not full.
    pub(super) fn finish<E>(
        mut self,
        emit: impl FnOnce(u64) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        match self.pending.count {
            0 => Ok(()),
            rest => emit(self.codec.pack(self.pending.pop(rest))),
        }
    }
}

/// A copy of one run, with its planes in whole words.
struct Run {
    planes: [Vec<[u8; 8]>; 2],
    plane_bytes: usize,
}

impl Run {
    fn new(states: usize) -> Self {
        let plane = vec![[0; 8]; states.div_ceil(64)];
        Self { planes: [plane.clone(), plane], plane_bytes: states.div_ceil(8) }
    }

    /// Each plane of run `index` in `marks`, with its copy.
    fn beside<'a>(
        &'a mut self,
        marks: &'a mut [u64],
        index: usize,
    ) -> impl Iterator<Item = (&'a mut [u8], &'a mut [u8])> {
        let length = self.plane_bytes;
        let run = &mut bytemuck::cast_slice_mut(marks)[2 * length * index..][..2 * length];
        let copies = self.planes.iter_mut().map(move |copy| &mut copy.as_flattened_mut()[..length]);
        run.chunks_exact_mut(length).zip(copies)
    }

    fn read(&mut self, marks: &mut [u64], index: usize) {
        self.beside(marks, index).for_each(|(plane, copy)| copy.copy_from_slice(plane));
    }

    fn write(&mut self, marks: &mut [u64], index: usize) {
        self.beside(marks, index).for_each(|(plane, copy)| plane.copy_from_slice(copy));
    }

    #[inline]
    fn get(&self, word: usize) -> Planes {
        self.planes.each_ref().map(|plane| u64::from_le_bytes(plane[word]))
    }

    #[inline]
    fn set(&mut self, word: usize, planes: Planes) {
        for (own, plane) in self.planes.iter_mut().zip(planes) {
            own[word] = plane.to_le_bytes();
        }
    }
}

/// How many of `total` states each piece has, if they are cut into pieces of `length`.
fn pieces(total: usize, length: usize) -> impl Iterator<Item = usize> {
    (0..total).step_by(length).map(move |first| (total - first).min(length))
}

/// An engine's marks.
pub(super) struct Residues<'a> {
    pub(super) marks: &'a mut Vec<u64>,
    pub(super) states: usize,
    /// The states in a run. The last run may have fewer, but takes as many bytes.
    pub(super) run: usize,
}

impl Residues<'_> {
    /// Calls `emit` with the marks and each word of the table. By then the runs that the word comes
    /// from are copied, and they reach beyond the word's own place.
    #[inline]
    fn pack<E>(
        &mut self,
        mut emit: impl FnMut(&mut [u64], u64) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        let (mut packer, mut run) = (Packer::new(), Run::new(self.run));
        for (index, states) in pieces(self.states, self.run).enumerate() {
            run.read(self.marks, index);
            for (word, count) in pieces(states, 64).enumerate() {
                packer.push(run.get(word), count, |word| emit(self.marks, word))?;
            }
        }
        packer.finish(|word| emit(self.marks, word))
    }

    /// Writes the words of the table, as far as the search has come.
    pub(super) fn save(mut self, sink: &mut Sink<'_>) -> Result<()> {
        self.pack(|_, word| sink.word(word))
    }

    /// Turns the marks into the table, and frees the rest of their memory.
    pub(super) fn into_depths(mut self) -> Depths {
        let mut length = 0;
        let Ok(()) = self.pack(|marks, word| {
            marks[length] = word;
            length += 1;
            Ok::<(), Infallible>(())
        });
        let mut words = std::mem::take(self.marks);
        words.truncate(length);
        words.shrink_to_fit();
        Depths::modular(words)
    }

    /// Reads the words of a table, and gives their residues to the seen states, or to all if
    /// `is_whole`. What they say of the others is ignored: it may be from an unfinished level.
    pub(super) fn load(self, source: &mut Source<'_>, is_whole: bool) -> Result<()> {
        let (codec, mut run, mut pending) = (Codec::new(), Run::new(self.run), Pending::default());
        for (index, states) in pieces(self.states, self.run).enumerate() {
            run.read(self.marks, index);
            for (word, count) in pieces(states, 64).enumerate() {
                while pending.count < count {
                    pending.push(codec.unpack(source.word()?), TRITS_PER_WORD);
                }
                let [low, high] = run.get(word);
                let seen = if is_whole { u64::MAX >> (64 - count) } else { low | high };
                run.set(word, pending.pop(count).map(|plane| plane & seen));
            }
            run.write(self.marks, index);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::scatter;
    use crate::stored::Format;

    #[test]
    fn runs_of_any_length_become_the_table_and_come_back_from_it() {
        const FORMAT: Format = Format { magic: [0; 8], name: "sample" };
        let lengths = [48usize, 63, 64, 65, 81, 120, 2187];
        let cases = lengths.into_iter().flat_map(|run| [1, 40, run, 5 * run].map(|n| (run, n)));
        for (run, states) in cases.chain([(64, 200), (64, 241)]) {
            let depth = |state: usize| scatter(state as u64) as usize % 3;
            let plane_bits = run.next_multiple_of(8);
            let mut marks = vec![0u64; (2 * plane_bits * states.div_ceil(run)).div_ceil(64)];
            let mut expected = vec![0; states.div_ceil(TRITS_PER_WORD)];
            let mut digits = BlockedDigits::adopt(states, 3, &mut expected[..]).unwrap();
            for state in 0..states {
                digits.set(state, depth(state) as u64);
                for plane in 0..2 {
                    let bit = (2 * (state / run) + plane) * plane_bits + state % run;
                    let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut marks);
                    bytes[bit / 8] |= (residue(depth(state)) as u8 >> plane & 1) << (bit % 8);
                }
            }

            let mut file = Vec::new();
            let mut sink = Sink::new(&mut file);
            Residues { marks: &mut marks, states, run }.save(&mut sink).unwrap();
            sink.finish().unwrap();
            let (mut loaded, mut input) = (vec![0; marks.len()], &file[..]);
            let mut source = Source::new(&FORMAT, &mut input);
            Residues { marks: &mut loaded, states, run }.load(&mut source, true).unwrap();
            source.finish().unwrap();
            assert_eq!(loaded, marks, "{states} in runs of {run}");

            let table = Residues { marks: &mut marks, states, run }.into_depths();
            let words: Vec<u64> = (0..table.word_count()).map(|index| table.word(index)).collect();
            assert_eq!(words, expected, "{states} in runs of {run}");
        }
    }
}
