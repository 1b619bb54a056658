//! The first levels of a puzzle of any size, with their progress on a terminal.

use std::ops::ControlFlow;

use indicatif::ProgressBar;
use puzzlespace::{Error, FirstLevels};

/// Finds the next level, and shows on `bar` how far it is.
pub(crate) fn step(search: &mut FirstLevels<'_>, bar: &ProgressBar) -> Result<(), Error> {
    bar.set_message(format!("depth {}", search.levels().len()));
    let show = |reached| {
        bar.set_position(reached as u64);
        ControlFlow::Continue(())
    };
    search.step(show).map(drop)
}
