//! A rectangle of cells, numbered row by row, each joined to the four beside it.

#[inline]
pub(super) fn steps(width: usize, cells: usize, cell: usize) -> impl Iterator<Item = usize> {
    let column = cell % width;
    let mut open = u8::from(cell >= width)
        | u8::from(column > 0) << 1
        | u8::from(column + 1 < width) << 2
        | u8::from(width < cells - cell) << 3;
    std::iter::from_fn(move || {
        let offset = [width.wrapping_neg(), usize::MAX, 1, width]
            .get(open.trailing_zeros() as usize)
            .copied()?;
        open &= open - 1;
        Some(cell.wrapping_add(offset))
    })
}
