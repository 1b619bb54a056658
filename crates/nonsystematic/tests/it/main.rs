//! The dictionaries against plain vectors, through their public interface.

mod in_place;
mod succinct;
