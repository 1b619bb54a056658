//! A plane as a file. `docs/disk-and-mpi.md` has it byte by byte.

use std::io::{Read, Write};

use super::plane::Plane;
use super::store::{Gain, Name, Part};
use crate::error::Result;
use crate::explore::engine::{EXAMPLES, ones};
use crate::stored::{Format, HEADER_BYTES, Sink, Source, read_up_to};

pub(super) const SLAB: Format = Format { magic: *b"\x89BWS\r\n\x1a\n", name: "slab" };

/// The most that a file has beside its plane: the header, the examples and the checksum.
pub(super) const OVERHEAD: usize = HEADER_BYTES + 8 * (EXAMPLES + 1);

const IS_BIT: u64 = 1;
const IS_SPARSE: u64 = 2;
/// The words for which one word says whether they are 0.
const GROUP_WORDS: usize = 64;

/// The first three words of a header, and the flag that goes with them.
fn identity(stamp: u64, (slab, part): Name) -> ([u64; 3], u64) {
    match part {
        Part::Level(depth) => ([stamp, slab as u64, depth as u64], 0),
        Part::Bit(bit) => ([stamp, slab as u64, bit.into()], IS_BIT),
    }
}

pub(super) fn write(
    out: &mut dyn Write,
    stamp: u64,
    name: Name,
    plane: &Plane,
    gain: &Gain,
) -> Result<()> {
    // Leaving out the words that are 0 takes time, so it must save a good part.
    let words = plane.bytes().as_chunks::<8>().0;
    let is_sparse = 4 * plane.words().filter(|&word| word == 0).count() > words.len();
    let ([stamp, slab, number], flags) = identity(stamp, name);
    let flags = flags + IS_SPARSE * u64::from(is_sparse);
    let [count, examples] = [gain.count, gain.examples.len()].map(|count| count as u64);
    out.write_all(&SLAB.header_of([stamp, slab, number, flags, count, examples]))?;

    let mut sink = Sink::new(out);
    gain.examples.iter().try_for_each(|&state| sink.word(state as u64))?;
    if !is_sparse {
        return sink.bytes(plane.bytes()).and_then(|()| sink.finish());
    }
    for group in words.chunks(GROUP_WORDS) {
        let mask = group.iter().rev().fold(0, |mask, &word| 2 * mask + u64::from(word != [0; 8]));
        sink.word(mask)?;
        ones((0, mask)).try_for_each(|index| sink.word(u64::from_le_bytes(group[index])))?;
    }
    sink.finish()
}

/// Fills `plane`.
pub(super) fn read(
    input: &mut dyn Read,
    stamp: u64,
    name: Name,
    plane: &mut Plane,
) -> Result<Gain> {
    let mut header = Vec::new();
    read_up_to(input, HEADER_BYTES, &mut header)?;
    let [found @ .., flags, count, examples] = SLAB.words_of(&header)?;
    if (found, flags & !IS_SPARSE) != identity(stamp, name) {
        return Err(SLAB.damaged("it is that of another search, slab or level"));
    }
    if examples != count.min(EXAMPLES as u64) || count / 8 > plane.bytes().len() as u64 {
        return Err(SLAB.damaged("its header contradicts itself"));
    }
    let mut source = Source::new(&SLAB, input);
    let examples = (0..examples).map(|_| Ok(source.word()? as usize)).collect::<Result<_>>()?;
    if flags & IS_SPARSE == 0 {
        source.bytes(plane.bytes_mut())?;
    } else {
        for group in plane.bytes_mut().as_chunks_mut::<8>().0.chunks_mut(GROUP_WORDS) {
            group.fill([0; 8]);
            for index in ones((0, source.word()?)) {
                let word = group.get_mut(index).ok_or_else(|| SLAB.damaged("it is too long"))?;
                *word = source.word()?.to_le_bytes();
            }
        }
    }
    source.finish().map(|()| Gain { count: count as usize, examples })
}
