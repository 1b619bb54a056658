//! The tests of `wordram`.

mod fields;
mod kernels;
mod packed;
mod stores;
