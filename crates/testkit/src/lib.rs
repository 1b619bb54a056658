//! What the tests of every crate share: seeded randomness, dirty memory, awkward sizes, the
//! conformance suite and graph generators.

pub mod conformance;
pub mod graphs;
pub mod heap;
pub mod huge;
mod inputs;
pub mod pinned;
pub mod stored;

pub use inputs::{Garbage, TestRng, boundary_sizes, check, panic_message, rng};
