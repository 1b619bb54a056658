//! Tries of scans under a [`PermutedColoring`], each built in one run of words.

use trie::{
    AsSet, ColoredTrie, ColoredTrieCursor, Coloring, Row, ScanRow, SetCursor, Trie, TrieCursor,
};
use wordram::{Error, Supply, Words};

use crate::PermutedColoring;

/// A layer of scans over the set `U` of its nodes.
pub(super) type SetLayer<W, U> = Trie<ScanRow<W>, U>;
pub(super) type SetRoot<W> = AsSet<PermutedColoring<W>>;

/// A layer that also finds its non-members, through `Z`.
pub(super) type ColoredLayer<W, Z, U> = ColoredTrie<ScanRow<W>, Z, U, 2>;

type ScanCursor = <ScanRow as Row>::Cursor;
pub(super) type SetLayerCursor<U> = TrieCursor<ScanCursor, U>;
pub(super) type ColoredCursor<Z, U> = ColoredTrieCursor<ScanCursor, Z, U>;

/// The words of a set whose layers have `degrees`, from the lowest.
pub(super) const fn set_words(n: usize, degrees: &[usize]) -> usize {
    match degrees {
        [] => PermutedColoring::words_needed(n, 2),
        [degree, above @ ..] => {
            ScanRow::words_needed(n, 2).saturating_add(set_words(n.div_ceil(*degree), above))
        }
    }
}

/// The same with coloured layers. Each has a colouring and two sets above it.
pub(super) const fn colored_words(n: usize, degrees: &[usize]) -> usize {
    let [degree, above @ ..] = degrees else { return set_words(n, degrees) };
    let nodes = n.div_ceil(*degree);
    ScanRow::words_needed(n, 2)
        .saturating_add(colored_words(nodes, above))
        .saturating_add(set_words(nodes, above).saturating_mul(2))
}

/// A stack of layers, as many as it is given degrees.
pub(super) trait Layers<W>: Sized {
    /// Takes its words from `supply`, the lowest layer's first.
    fn build(n: usize, degrees: &[usize], supply: &mut Supply<W>) -> Result<Self, Error>;
}

impl<W: Words> Layers<W> for PermutedColoring<W> {
    fn build(n: usize, _: &[usize], supply: &mut Supply<W>) -> Result<Self, Error> {
        Self::new_in(n, 2, supply.take(PermutedColoring::words_needed(n, 2)))
    }
}

impl<W: Words> Layers<W> for SetRoot<W> {
    fn build(n: usize, degrees: &[usize], supply: &mut Supply<W>) -> Result<Self, Error> {
        Self::new(Layers::build(n, degrees, supply)?)
    }
}

/// A row of bits, and the number of its nodes.
fn row<W: Words>(
    n: usize,
    degree: usize,
    supply: &mut Supply<W>,
) -> Result<(ScanRow<W>, usize), Error> {
    let row = ScanRow::new_in(n, 2, degree, supply.take(ScanRow::words_needed(n, 2)))?;
    Ok((row, n.div_ceil(degree)))
}

impl<W: Words, U: SetCursor + Layers<W>> Layers<W> for SetLayer<W, U> {
    fn build(n: usize, degrees: &[usize], supply: &mut Supply<W>) -> Result<Self, Error> {
        let assemble = if supply.is_zeroed() { Self::from_blank } else { Self::new };
        let (row, nodes) = row(n, degrees[0], supply)?;
        assemble(row, U::build(nodes, &degrees[1..], supply)?)
    }
}

impl<W: Words, Z: Coloring + Layers<W>, U: SetCursor + Layers<W>> Layers<W>
    for ColoredLayer<W, Z, U>
{
    fn build(n: usize, degrees: &[usize], supply: &mut Supply<W>) -> Result<Self, Error> {
        let assemble = if supply.is_zeroed() { Self::from_blank } else { Self::new };
        let ((row, nodes), above) = (row(n, degrees[0], supply)?, &degrees[1..]);
        let zeros = Z::build(nodes, above, supply)?;
        assemble(row, zeros, [U::build(nodes, above, supply)?, U::build(nodes, above, supply)?])
    }
}
