//! The tests of `systematic`.

mod permuted;
mod set;
