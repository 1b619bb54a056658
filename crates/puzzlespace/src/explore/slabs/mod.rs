//! The search by blocks where one memory does not hold all marks: on disk, or over several ranks.
//!
//! A *slab* is a run of many blocks, as a rule a coset of a subgroup higher in the chain, so each
//! move takes it to one other slab. It has two *planes* of a bit a state. The plane of level `d`
//! has the states of at most that depth, without those whose depth is `d + 1` modulo 3:
//!
//! | depth modulo 3 | `d` | `d - 1` | `d - 2` | unseen |
//! |---|---|---|---|---|
//! | the newer plane, of level `d` | 1 | 1 | 0 | 0 |
//! | the older plane, of level `d - 1` | 0 | 1 | 1 | 0 |
//!
//! A round pulls from the neighbours' newer planes alone, stores each slab's plane of level `d + 1`,
//! and removes the older one. So it reads one bit of a neighbour's state, writes one bit, and changes
//! nothing that is read: slabs may go in any order and on any rank, and after a crash each has either
//! had its turn or not. In the end the planes hold each depth modulo 3, which is a table.
//!
//! The pull is that of the search in memory. [`round`] takes the slabs through it, in whichever
//! [`store`] they are, and the [`ledger`] has all else that must outlast a level.

mod cut;
mod file;
mod folder;
mod ledger;
mod opening;
mod plane;
mod progress;
mod ranks;
mod round;
mod schedule;
mod search;
mod store;
mod supply;
mod table;
#[cfg(test)]
mod tests;

pub use progress::SlabProgress;
pub use ranks::Ranks;
pub use search::SlabSearch;
