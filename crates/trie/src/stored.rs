//! Sets and colourings in [the serde form](wordram::stored), for the crates that define them.

pub use wordram::impl_serde;
use wordram::stored::{Invalid, Part, Stored};

use crate::{ChoiceSet, Coloring, Error};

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

/// Builds a colouring with `new`, and fills it.
///
/// # Errors
/// If the data is not a colouring, or `new` fails.
pub fn read_coloring<C: Coloring>(
    stored: &Stored,
    new: fn(usize, usize) -> Result<C, Error>,
) -> Result<C, Invalid> {
    let part = stored.single()?;
    let (n, colors) = part.shape()?;
    Error::check_parameter("colour count", colors, 1..=usize::MAX as u64 - 1)?;
    let mut coloring = new(n, colors as usize)?;
    part.unpack(|i, color| _ = coloring.set_color(i, color as usize)).map(|()| coloring)
}

/// Implements serde for colourings that have a store and a `try_new(n, colors)`.
#[doc(hidden)]
#[macro_export]
macro_rules! serde_for_colorings {
    ($($type:ident),*) => {$(
        $crate::stored::impl_serde!(
            $type<W>,
            |coloring| $crate::stored::write_coloring(coloring, $crate::colored(coloring)),
            |stored| $crate::stored::read_coloring(&stored, $type::try_new)
        );
    )*};
}
