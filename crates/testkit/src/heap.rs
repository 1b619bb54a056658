//! Real bytes, counted at the allocator.
//!
//! A binary that measures installs the meter first:
//! `#[global_allocator] static HEAP: heap::Meter = heap::Meter;`

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

/// The system allocator, with counts. Unlike the published counting allocators it keeps a peak
/// that can be reset *and* leaves zero pages untouched, and it does no atomic write while idle.
#[derive(Debug)]
pub struct Meter;

/// The heap bytes that some code added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Usage {
    /// Still allocated when it returned.
    pub held: usize,
    /// The most at any one time.
    pub peak: usize,
}

thread_local! {
    /// This thread's bytes now, and at their peak.
    static LOCAL: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
    /// The most bytes that this thread is granted.
    static LIMIT: Cell<isize> = const { Cell::new(isize::MAX) };
}
static SHARED_ON: AtomicBool = AtomicBool::new(false);
static SHARED_NOW: AtomicIsize = AtomicIsize::new(0);
static SHARED_PEAK: AtomicIsize = AtomicIsize::new(0);

#[inline]
fn record(change: isize) {
    let (now, peak) = LOCAL.get();
    LOCAL.set((now + change, peak.max(now + change)));
    if SHARED_ON.load(Relaxed) {
        SHARED_PEAK.fetch_max(SHARED_NOW.fetch_add(change, Relaxed) + change, Relaxed);
    }
}

#[inline]
fn recorded(change: isize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    if change > 0 && LOCAL.get().0.saturating_add(change) > LIMIT.get() {
        return std::ptr::null_mut();
    }
    let block = allocate();
    if !block.is_null() {
        record(change);
    }
    block
}

// SAFETY: a call is refused or goes to `System` unchanged, and counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Meter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is `System`'s.
        recorded(layout.size() as isize, || unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        recorded(layout.size() as isize, || unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let change = size as isize - layout.size() as isize;
        // SAFETY: as for `alloc`.
        recorded(change, || unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(-(layout.size() as isize));
        // SAFETY: as for `alloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

fn assert_installed() {
    let before = LOCAL.get();
    let probe = black_box(Box::new(0u8));
    assert_ne!(LOCAL.get().0, before.0, "heap::Meter is not the global allocator");
    drop(probe);
    LOCAL.set(before);
}

/// Runs `action`, and counts what this thread allocates. Calls may nest.
pub fn measure<R>(action: impl FnOnce() -> R) -> (R, Usage) {
    assert_installed();
    let (start, outer_peak) = LOCAL.get();
    LOCAL.set((start, start));
    let result = action();
    let (end, peak) = LOCAL.get();
    LOCAL.set((end, peak.max(outer_peak)));
    (result, Usage { held: (end - start).max(0) as usize, peak: (peak - start) as usize })
}

/// Runs `action`, and refuses what would take this thread more than `bytes` above what it holds now.
pub fn limited<R>(bytes: usize, action: impl FnOnce() -> R) -> R {
    assert_installed();
    let outer = LIMIT.replace(LOCAL.get().0 + bytes as isize);
    let result = action();
    LIMIT.set(outer);
    result
}

/// Runs `action`, and counts what all threads allocate. Nothing else may run meanwhile.
pub fn measure_all_threads<R>(action: impl FnOnce() -> R) -> (R, Usage) {
    assert_installed();
    SHARED_NOW.store(0, Relaxed);
    SHARED_PEAK.store(0, Relaxed);
    SHARED_ON.store(true, Relaxed);
    let result = action();
    SHARED_ON.store(false, Relaxed);
    let (held, peak) = (SHARED_NOW.load(Relaxed).max(0), SHARED_PEAK.load(Relaxed));
    (result, Usage { held: held as usize, peak: peak as usize })
}

/// Builds a value, and returns it with its bytes: the header and the heap that it holds.
pub fn size_of_built<T>(build: impl FnOnce() -> T) -> (T, usize) {
    let (value, usage) = measure(build);
    (value, size_of::<T>() + usage.held)
}
