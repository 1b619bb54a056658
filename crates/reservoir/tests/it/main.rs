//! The structures beside naive ones, and their bytes at the allocator.
#![cfg(feature = "alloc")]

mod patterns;
mod pool;
mod stack;

#[global_allocator]
static HEAP: testkit::heap::Meter = testkit::heap::Meter;

static_assertions::assert_impl_all!(reservoir::Pool: Send, Sync, Clone, Eq);
static_assertions::assert_impl_all!(reservoir::SortedStack: Send, Sync, Clone, Eq);
