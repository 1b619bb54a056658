// Written by `cargo xtask api --record`.

const _: () = { use permutation::{Error as _, LazyPermutation as _, OwnedWords as _, Permutation as _, Storage as _, Supply as _, Words as _}; };
const fn words_needed_1(len: usize) -> usize { <permutation::LazyPermutation>::words_needed(len) }
fn new_1(len: usize) -> permutation::LazyPermutation { <permutation::LazyPermutation>::new(len) }
fn try_new_1(len: usize) -> Result<permutation::LazyPermutation, wordram::Error> { <permutation::LazyPermutation>::try_new(len) }
fn new_in_1<W: wordram::Words>(len: usize, words: impl wordram::Storage<Words = W>) -> Result<permutation::LazyPermutation<W>, wordram::Error> { <permutation::LazyPermutation<W>>::new_in(len, words) }
fn len_1<W: wordram::Words>(this: &permutation::LazyPermutation<W>) -> usize { <permutation::LazyPermutation<W>>::len(this) }
fn is_empty_1<W: wordram::Words>(this: &permutation::LazyPermutation<W>) -> bool { <permutation::LazyPermutation<W>>::is_empty(this) }
fn boundary_1<W: wordram::Words>(this: &permutation::LazyPermutation<W>) -> usize { <permutation::LazyPermutation<W>>::boundary(this) }
fn reset_1<W: wordram::Words>(this: &mut permutation::LazyPermutation<W>) { <permutation::LazyPermutation<W>>::reset(this) }
fn get_1<W: wordram::Words>(this: &permutation::LazyPermutation<W>, position: usize) -> usize { <permutation::LazyPermutation<W>>::get(this, position) }
fn inverse_1<W: wordram::Words>(this: &permutation::LazyPermutation<W>, value: usize) -> usize { <permutation::LazyPermutation<W>>::inverse(this, value) }
fn consolidate_1<W: wordram::Words>(this: &mut permutation::LazyPermutation<W>) { <permutation::LazyPermutation<W>>::consolidate(this) }
fn rotate_1<W: wordram::Words>(this: &mut permutation::LazyPermutation<W>, positions: &[usize]) { <permutation::LazyPermutation<W>>::rotate(this, positions) }
fn bring_1<W: wordram::Words>(this: &mut permutation::LazyPermutation<W>, value: usize, position: usize) { <permutation::LazyPermutation<W>>::bring(this, value, position) }
fn prefetch_inverse_1<W: wordram::Words>(this: &permutation::LazyPermutation<W>, value: usize) { <permutation::LazyPermutation<W>>::prefetch_inverse(this, value) }
fn iter_1<W: wordram::Words>(this: &permutation::LazyPermutation<W>) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator { <permutation::LazyPermutation<W>>::iter(this) }
fn defaults_1(x: permutation::LazyPermutation) -> permutation::LazyPermutation<wordram::OwnedWords> { x }
const fn words_needed_2(len: usize) -> usize { <permutation::Permutation>::words_needed(len) }
fn new_2(len: usize) -> permutation::Permutation { <permutation::Permutation>::new(len) }
fn try_new_2(len: usize) -> Result<permutation::Permutation, wordram::Error> { <permutation::Permutation>::try_new(len) }
fn new_in_2<W: wordram::Words>(len: usize, words: impl wordram::Storage<Words = W>) -> Result<permutation::Permutation<W>, wordram::Error> { <permutation::Permutation<W>>::new_in(len, words) }
fn len_2<W: wordram::Words>(this: &permutation::Permutation<W>) -> usize { <permutation::Permutation<W>>::len(this) }
fn is_empty_2<W: wordram::Words>(this: &permutation::Permutation<W>) -> bool { <permutation::Permutation<W>>::is_empty(this) }
fn get_2<W: wordram::Words>(this: &permutation::Permutation<W>, position: usize) -> usize { <permutation::Permutation<W>>::get(this, position) }
fn inverse_2<W: wordram::Words>(this: &permutation::Permutation<W>, value: usize) -> usize { <permutation::Permutation<W>>::inverse(this, value) }
fn swap_1<W: wordram::Words>(this: &mut permutation::Permutation<W>, a: usize, b: usize) { <permutation::Permutation<W>>::swap(this, a, b) }
fn reset_2<W: wordram::Words>(this: &mut permutation::Permutation<W>) { <permutation::Permutation<W>>::reset(this) }
fn iter_2<W: wordram::Words>(this: &permutation::Permutation<W>) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator { <permutation::Permutation<W>>::iter(this) }
fn defaults_2(x: permutation::Permutation) -> permutation::Permutation<wordram::OwnedWords> { x }
fn traits_1<W: Clone>(x: permutation::LazyPermutation<W>) -> impl Clone { x }
fn traits_2<W: Clone>(x: permutation::Permutation<W>) -> impl Clone { x }
fn traits_3<W: wordram::Words, V: wordram::Words>(x: permutation::LazyPermutation<W>) -> impl PartialEq<permutation::LazyPermutation<V>> { x }
fn traits_4<W: wordram::Words, V: wordram::Words>(x: permutation::Permutation<W>) -> impl PartialEq<permutation::Permutation<V>> { x }
fn traits_5<W: wordram::Words>(x: permutation::LazyPermutation<W>) -> impl std::fmt::Debug + Eq { x }
fn traits_6<W: wordram::Words>(x: permutation::Permutation<W>) -> impl std::fmt::Debug + Eq { x }
fn traits_7<W>(x: permutation::LazyPermutation<W>) -> impl Send where W: Send { x }
fn traits_8<W>(x: permutation::LazyPermutation<W>) -> impl Sync where W: Sync { x }
fn traits_9<W>(x: permutation::LazyPermutation<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_10<W>(x: permutation::LazyPermutation<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_11<W>(x: permutation::LazyPermutation<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_12<W>(x: permutation::Permutation<W>) -> impl Send where W: Send { x }
fn traits_13<W>(x: permutation::Permutation<W>) -> impl Sync where W: Sync { x }
fn traits_14<W>(x: permutation::Permutation<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_15<W>(x: permutation::Permutation<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_16<W>(x: permutation::Permutation<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
