//! Allocations that fail with an error, and what they count for in the working memory.

use alloc::vec::Vec;

use wordram::LINE_WORDS;

use crate::Error;

/// Gives `items` room for `capacity` in all, and no more.
pub(crate) fn reserve_total<T>(items: &mut Vec<T>, capacity: usize) -> Result<(), Error> {
    let words = capacity.saturating_mul(size_of::<T>()).div_ceil(8);
    items
        .try_reserve_exact(capacity - items.len())
        .map_err(|_| wordram::Error::Allocation { words }.into())
}

/// Makes room for `more` items, and an eighth of those that are there: doubling would waste more
/// than most of the searches' stacks hold.
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), Error> {
    #[cold]
    fn grow<T>(items: &mut Vec<T>, more: usize) -> Result<(), Error> {
        reserve_total(items, more.saturating_add(items.len() + items.len() / 8 + 16))
    }
    if items.capacity() - items.len() < more { grow(items, more) } else { Ok(()) }
}

/// Checks that `words` can be had, just before an allocation that cannot report a refusal itself.
pub(crate) fn ask_for(words: usize) -> Result<(), Error> {
    let mut probe = Vec::<u64>::new();
    reserve_total(&mut probe, words)?;
    // The compiler may otherwise leave out an allocation that nothing uses.
    drop(core::hint::black_box(probe));
    Ok(())
}

/// The bytes that `items` has allocated.
pub(crate) fn heap_bytes<T>(items: &Vec<T>) -> usize {
    items.capacity() * size_of::<T>()
}

/// What `OwnedWords` take for `words`: they are padded to a cache line, and have a header of less.
pub(crate) fn allocated_bytes(words: usize) -> usize {
    8 * (words + 2 * LINE_WORDS)
}
