//! The lazy arrays against plain ones, on dirty memory.

mod array;
mod in_place;
mod index;
mod words;
mod words_needed;

use lazyinit::{InPlaceArray, LazyArray, LazyIndex, LazyWords};
use static_assertions::assert_impl_all;

assert_impl_all!(LazyArray: Send, Sync);
assert_impl_all!(LazyWords: Send, Sync);
assert_impl_all!(LazyIndex: Send, Sync);
assert_impl_all!(InPlaceArray: Send, Sync);
