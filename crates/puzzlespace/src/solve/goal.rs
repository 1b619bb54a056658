//! Where solutions lead.
//!
//! Moves do not care what the pieces are called. So a target whose identical pieces lie where some
//! do in the solved position becomes that by renaming them, and shares all its tables.

use crate::error::Result;
use crate::group::{NOWHERE, Perm, Point, product};
use crate::hash::hash;
use crate::rules::Rules;
use crate::stored::rules_hash;
use crate::{Position, Puzzle};

#[derive(Debug)]
pub(super) struct Goal {
    pub(super) cells: Perm,
    /// The new colour for each old one.
    renaming: Option<Perm>,
}

/// What turns each colour of `target` into that of `solved` at the same points, if anything does.
fn renaming(target: &[Point], solved: &[Point]) -> Option<Perm> {
    let mut renaming: Perm = vec![NOWHERE; usize::from(*target.iter().max()?) + 1].into();
    target.iter().zip(solved).for_each(|(&old, &new)| renaming[usize::from(old)] = new);
    // Both have the same colours, so no two can have become one.
    (*product(target, &renaming) == *solved).then_some(renaming)
}

impl Goal {
    pub(super) fn new(puzzle: &Puzzle, target: &Position) -> Result<Self> {
        puzzle.rules.check_reachable(&target.0)?;
        let solved = puzzle.rules.solved();
        let is_group = matches!(puzzle.rules, Rules::Group(_));
        let renaming = is_group.then(|| renaming(&target.0, &solved)).flatten();
        Ok(Self { cells: if renaming.is_some() { solved } else { target.0.clone() }, renaming })
    }

    pub(super) fn is_solved(&self, puzzle: &Puzzle) -> bool {
        self.cells == puzzle.rules.solved()
    }

    /// The position that has the same solutions to [`cells`](Self::cells) as `position` has to the target.
    pub(super) fn start(&self, position: &[Point]) -> Perm {
        self.renaming
            .as_ref()
            .map_or_else(|| position.into(), |renaming| product(position, renaming))
    }

    /// A hash of all that its tables depend on.
    pub(super) fn hash(&self, puzzle: &Puzzle) -> u64 {
        let cells = self.cells.iter().map(|&cell| cell.into());
        hash(&[rules_hash(puzzle)].into_iter().chain(cells).collect::<Vec<u64>>())
    }
}
