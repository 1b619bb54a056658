//! serde.

use alloc::vec::Vec;

use wordram::stored::{Invalid, Part, Stored};
use wordram::{Words, impl_serde};

use crate::{BlockedDigits, DigitArray};

impl_serde!(
    BlockedDigits<W>,
    |array| [Part::new(array.len(), array.radix() - 1, array.iter().enumerate())],
    |stored| read_blocked(&stored)
);
impl_serde!(DigitArray<W>, |array| parts(array), |stored| read_parts(&stored));

fn read_blocked(stored: &Stored) -> Result<BlockedDigits, Invalid> {
    let part = stored.single()?;
    let (len, radix) = part.shape()?;
    let mut array = BlockedDigits::try_new(len, radix)?;
    part.unpack(|index, digit| array.set(index, digit)).map(|()| array)
}

/// A part for each stretch of one radix.
fn parts<W: Words>(array: &DigitArray<W>) -> impl Iterator<Item = Part> {
    let mut start = 0;
    core::iter::from_fn(move || {
        let radix = (start < array.len()).then(|| array.radix(start))?;
        let end = (start..array.len()).find(|&index| array.radix(index) != radix);
        let run = start..end.unwrap_or(array.len());
        start = run.end;
        Some(Part::new(run.len(), radix - 1, run.map(|index| array.get(index)).enumerate()))
    })
}

fn read_parts(stored: &Stored) -> Result<DigitArray, Invalid> {
    let runs = stored.parts().iter().map(Part::shape).collect::<Result<Vec<_>, _>>()?;
    let (mut array, mut start) = (DigitArray::try_with_runs(&runs)?, 0);
    for (part, (len, _)) in stored.parts().iter().zip(runs) {
        part.unpack(|index, digit| array.set(start + index, digit))?;
        start += len;
    }
    Ok(array)
}
