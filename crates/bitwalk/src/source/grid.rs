//! A rectangle of cells, numbered row by row, each joined to the four beside it.

use std::num::IntErrorKind;

use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid {
    width: usize,
    pub(super) cells: usize,
    pub(super) arcs: u64,
}

impl Grid {
    /// `size` is what follows `grid:` in `name`.
    pub(super) fn parse(name: &str, size: &str) -> Result<Self> {
        let side = |digits: &str| match digits.parse::<usize>() {
            Err(error) if *error.kind() == IntErrorKind::PosOverflow => Some(usize::MAX),
            parsed => parsed.ok().filter(|&side| side > 0),
        };
        let Some((width, height)) =
            size.split_once(['x', 'X']).and_then(|(w, h)| side(w).zip(side(h)))
        else {
            let form = "the form is grid:WxH, with W and H from 1";
            return Err(Error::new(
                ErrorKind::Usage,
                format!("{name} is no built-in graph: {form}"),
            ));
        };
        let grid = width.checked_mul(height).and_then(|cells| {
            let arcs = 2 * (2 * cells as u128 - width as u128 - height as u128);
            Some(Self { width, cells, arcs: arcs.try_into().ok()? })
        });
        let fault = "it is too large: a word cannot count its edges";
        grid.ok_or_else(|| Error::new(ErrorKind::TooLarge, fault).about(name))
    }

    #[inline]
    pub(super) fn steps(self, cell: usize) -> impl Iterator<Item = usize> {
        let (Self { width, cells, .. }, column) = (self, cell % self.width);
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
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_edge_is_listed_once_at_each_end() {
        for size in ["1x1", "1x4", "5x3", "40000x30000"] {
            let grid = Grid::parse("", size).unwrap();
            let (step, mut arcs) = (grid.cells / 6007 + 1, 0);
            for v in (0..grid.cells).rev().step_by(step) {
                for w in grid.steps(v) {
                    assert!(w != v && w < grid.cells, "{size}: {v} lists {w}");
                    assert_eq!(
                        grid.steps(w).filter(|&back| back == v).count(),
                        1,
                        "{size}: {v}, {w}"
                    );
                    arcs += 1;
                }
            }
            assert!(step > 1 || grid.arcs == arcs, "{size} has {arcs} arcs");
        }
    }
}
