//! Sets and colourings in [the serde form](wordram::stored): the two directions that
//! [`impl_serde!`] asks for, for a dictionary of your own.

use alloc::vec::Vec;

pub use wordram::impl_serde;
use wordram::stored::{Invalid, Part, Stored};

use crate::{ChoiceSet, Coloring, Error, OrderedColoring};

/// A set, given its members in ascending order.
pub fn write_set(set: &impl ChoiceSet, members: impl Iterator<Item = usize>) -> [Part; 1] {
    [Part::new(set.universe(), 1, members.map(|i| (i, 1)))]
}

/// Builds a set with `new`, and fills it.
///
/// # Errors
/// If the data is not a set, or `new` fails.
pub fn read_set<S: ChoiceSet>(
    stored: &Stored,
    new: fn(usize) -> Result<S, Error>,
) -> Result<S, Invalid> {
    let part = stored.single()?;
    let (n, colors) = part.shape()?;
    Error::check_parameter("colour count", colors, 2..=2)?;
    let mut set = new(n)?;
    part.unpack(|i, _| _ = set.insert(i)).map(|()| set)
}

/// A colouring, given in ascending order the elements that do not have colour 0, with their colours.
pub fn write_coloring(
    coloring: &impl Coloring,
    colored: impl Iterator<Item = (usize, usize)>,
) -> [Part; 1] {
    let values = colored.map(|(i, color)| (i, color as u64));
    [Part::new(coloring.universe(), coloring.colors() as u64 - 1, values)]
}

/// A colouring that can list, in any order, the elements that do not have colour 0. The list is used
/// if it is short, so that the time follows the contents and not the universe.
pub fn write_listed(coloring: &impl Coloring, listed: impl Iterator<Item = usize>) -> [Part; 1] {
    let n = coloring.universe();
    // Up to here the list takes at most a quarter of a bit an element.
    if n - coloring.count(0) > n / 256 {
        return write_coloring(coloring, crate::colored(coloring));
    }
    let mut listed: Vec<usize> = listed.collect();
    listed.sort_unstable();
    write_coloring(coloring, listed.into_iter().map(|i| (i, coloring.color(i))))
}

/// [`write_listed`] for a colouring with ordered search.
pub fn write_ordered(coloring: &impl OrderedColoring) -> [Part; 1] {
    let used = (1..coloring.colors()).filter(|&color| coloring.count(color) != 0);
    write_listed(coloring, used.flat_map(|color| coloring.ascending(color)))
}

/// Builds a colouring of the stored size with `new`, and returns it with the part to fill it from.
///
/// # Errors
/// If the data is not a colouring, or `new` fails.
pub fn blank_coloring<C>(
    stored: &Stored,
    new: fn(usize, usize) -> Result<C, Error>,
) -> Result<(C, &Part), Invalid> {
    let part = stored.single()?;
    let (n, colors) = part.shape()?;
    // A count of 2^64 has saturated.
    Error::check_parameter("colour count", colors, 1..=(usize::MAX as u64).min(u64::MAX - 1))?;
    Ok((new(n, colors as usize)?, part))
}

/// Builds a colouring with `new`, and fills it with `set_color`.
///
/// # Errors
/// If the data is not a colouring, or `new` fails.
pub fn read_coloring<C: Coloring>(
    stored: &Stored,
    new: fn(usize, usize) -> Result<C, Error>,
) -> Result<C, Invalid> {
    let (mut coloring, part) = blank_coloring(stored, new)?;
    part.unpack(|i, color| _ = coloring.set_color(i, color as usize)).map(|()| coloring)
}
