//! How many colours there may be, and how wide their fields are.

use wordram::{Error, Fields, bits};

/// Fields for `colors` colours, of which there must be from 1 to `most`.
pub(crate) fn fields(colors: usize, most: u64) -> Result<Fields, Error> {
    Error::check_parameter("colour count", colors as u64, 1..=most)?;
    Fields::new(bits::field_width(colors))
}
