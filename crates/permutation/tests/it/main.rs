//! Both permutations against a plain array, on dirty memory.

mod lazy;
mod plain;
mod words_needed;

static_assertions::assert_impl_all!(permutation::LazyPermutation: Send, Sync);
static_assertions::assert_impl_all!(permutation::Permutation: Send, Sync);
