//! The dictionaries against plain vectors, through their public interface.

mod succinct;
