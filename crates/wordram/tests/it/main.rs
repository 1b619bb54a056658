//! The tests of `wordram`.

mod fields;
mod kernels;
mod packed;
#[cfg(feature = "serde")]
mod stored;
mod stores;
