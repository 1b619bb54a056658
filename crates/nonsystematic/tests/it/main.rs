//! The dictionaries against plain vectors, through their public interface.

mod in_place;
#[cfg(feature = "serde")]
mod stored;
mod succinct;
mod words_needed;
