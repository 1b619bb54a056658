//! How many colours there may be, and how wide their fields are.

use wordram::{Error, Fields, bits};

/// The bits in a field that holds a colour: `ceil(log2 colors)`, and 1 for a single colour.
pub(crate) const fn width(colors: usize) -> u32 {
    if colors < 2 { 1 } else { bits::width_for(colors as u64) }
}

/// Fields for `colors` colours, of which there must be from 1 to `most`.
pub(crate) fn fields(colors: usize, most: u64) -> Result<Fields, Error> {
    Error::check_parameter("colour count", colors as u64, 1..=most)?;
    Fields::new(width(colors))
}
