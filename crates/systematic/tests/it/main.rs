//! The tests of `systematic`.

mod atomic;
mod composed;
mod packed;
#[cfg(feature = "alloc")]
mod parameters;
mod permuted;
mod scan;
mod set;
#[cfg(feature = "alloc")]
mod sparse;
#[cfg(feature = "serde")]
mod stored;
mod thresholds;
mod words_needed;

#[global_allocator]
static HEAP: testkit::heap::Meter = testkit::heap::Meter;
