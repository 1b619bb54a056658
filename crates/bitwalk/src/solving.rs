//! A solver at work: its progress on a terminal, and what Ctrl-C leaves behind.

use std::ops::ControlFlow;

use hostio::size;
use puzzlespace::{Event, Position, Solver};

use crate::failure::{Failure, Result, tell};
use crate::interrupt::Takeover;
use crate::progress;
use crate::summary::counted;

pub(crate) fn moves(count: usize) -> String {
    counted(count as u64, "move", "moves")
}

/// What a search has shown that has come to solutions of `length`.
fn ruled_out(length: usize) -> String {
    format!("no solution has fewer than {}", moves(length))
}

/// Runs the solver on the positions of the puzzle called `name`.
pub(crate) struct Solving<'a> {
    pub(crate) solver: Solver<'a>,
    pub(crate) name: String,
    /// Holds a signal that has stopped a search, until the output is closed.
    interruption: Option<Takeover>,
}

impl<'a> Solving<'a> {
    pub(crate) fn new(solver: Solver<'a>, name: String) -> Self {
        Self { solver, name, interruption: None }
    }

    /// Gives `found` the first solution or `all`, and says how many there were.
    pub(crate) fn search(
        &mut self,
        position: &Position,
        all: bool,
        mut found: impl FnMut(&[&'a str]) -> Result<()>,
    ) -> Result<u64> {
        let takeover = Takeover::new()?;
        // Most positions of a long list are solved before any progress is due.
        let mut bar = None;
        let (mut count, mut least, mut printed) = (0, 0, Ok(()));
        let searched = self.solver.search(position, |event| {
            let doing = match event {
                Event::Solution(solution) => {
                    bar = None;
                    (count, least, printed) = (count + 1, solution.len(), found(solution));
                    let is_done = !all || printed.is_err() || takeover.is_requested();
                    return if is_done {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    };
                }
                Event::Building { length, bytes: 0, .. } => {
                    Some((length, "choosing tables".to_owned()))
                }
                Event::Building { length, bytes, .. } => {
                    Some((length, format!("making a table of {}", size::show(bytes as f64))))
                }
                Event::Searching { length, .. } => Some((length, "searching".to_owned())),
                _ => None,
            };
            if let Some((length, doing)) = doing {
                least = length;
                let bar = bar.get_or_insert_with(progress::solving);
                bar.set_message(format!("{}; {doing}", ruled_out(length)));
            }
            if takeover.is_requested() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        drop(bar);
        if takeover.is_requested() {
            let listed =
                if all && count > 0 { ", and there may be more of that length" } else { "" };
            tell("note", format_args!("stopped: {}{listed}", ruled_out(least)));
            self.interruption = Some(takeover);
        }
        searched.map_err(|cause| Failure::about_puzzle(&self.name, cause))?;
        printed.map(|()| count)
    }

    /// Whether a signal has stopped the last search.
    pub(crate) fn is_interrupted(&self) -> bool {
        self.interruption.is_some()
    }

    /// Ends the program if a signal has stopped the last search.
    pub(crate) fn end_if_interrupted(&mut self) {
        self.interruption.take().into_iter().for_each(Takeover::finish);
    }
}
