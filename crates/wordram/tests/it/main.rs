//! The tests of `wordram`.

mod fields;
mod packed;
#[cfg(feature = "serde")]
mod stored;
mod stores;
mod words_needed;
