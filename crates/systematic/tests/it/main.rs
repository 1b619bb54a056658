//! The tests of `systematic`.

mod set;
