//! What a search reports: its solutions, and how far it has come.

/// The index of a move.
pub(super) type Turn = u16;

/// What [`Solver::search`](crate::Solver::search) reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'e, 'a> {
    /// It is searching.
    #[non_exhaustive]
    Searching {
        /// No solution is shorter.
        length: usize,
    },
    /// It is choosing, making or reading a table.
    #[non_exhaustive]
    Building {
        /// No solution is shorter.
        length: usize,
        /// The table's size, or 0 while it is chosen.
        bytes: usize,
    },
    /// A shortest solution, as the names of its moves.
    Solution(&'e [&'a str]),
}
