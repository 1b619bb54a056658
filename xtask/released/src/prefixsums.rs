// Written by `cargo xtask api --record`.

const _: () = { use prefixsums::{ChangeError as _, Coloring as _, Error as _, Numbered as _, OrderedColoring as _, OrderedCursor as _, OwnedWords as _, PrefixSums as _, RandomPermutation as _, RankedColoring as _, SamplingColoring as _, Storage as _, Supply as _, Words as _}; };
fn fields_1(x: prefixsums::ChangeError) { match x { prefixsums::ChangeError::Negative { entry: _entry_, decrease: _decrease_ } => { let _: u64 = _entry_; let _: u64 = _decrease_; } prefixsums::ChangeError::Overflow { total: _total_, increase: _increase_ } => { let _: u64 = _total_; let _: u64 = _increase_; } _ => {} } }
const fn words_needed_1(len: usize) -> usize { <prefixsums::PrefixSums>::words_needed(len) }
fn new_1(len: usize) -> prefixsums::PrefixSums { <prefixsums::PrefixSums>::new(len) }
fn try_new_1(len: usize) -> Result<prefixsums::PrefixSums, wordram::Error> { <prefixsums::PrefixSums>::try_new(len) }
fn from_slice_1(entries: &[u64]) -> Result<prefixsums::PrefixSums, wordram::Error> { <prefixsums::PrefixSums>::from_slice(entries) }
fn new_in_1<W: wordram::Words>(len: usize, words: impl wordram::Storage<Words = W>) -> Result<prefixsums::PrefixSums<W>, wordram::Error> { <prefixsums::PrefixSums<W>>::new_in(len, words) }
fn from_slice_in_1<W: wordram::Words>(entries: &[u64], words: impl wordram::Storage<Words = W>) -> Result<prefixsums::PrefixSums<W>, wordram::Error> { <prefixsums::PrefixSums<W>>::from_slice_in(entries, words) }
fn len_1<W: wordram::Words>(this: &prefixsums::PrefixSums<W>) -> usize { <prefixsums::PrefixSums<W>>::len(this) }
fn is_empty_1<W: wordram::Words>(this: &prefixsums::PrefixSums<W>) -> bool { <prefixsums::PrefixSums<W>>::is_empty(this) }
fn total_1<W: wordram::Words>(this: &prefixsums::PrefixSums<W>) -> u64 { <prefixsums::PrefixSums<W>>::total(this) }
fn get_1<W: wordram::Words>(this: &prefixsums::PrefixSums<W>, index: usize) -> u64 { <prefixsums::PrefixSums<W>>::get(this, index) }
fn sum_1<W: wordram::Words>(this: &prefixsums::PrefixSums<W>, end: usize) -> u64 { <prefixsums::PrefixSums<W>>::sum(this, end) }
fn search_1<W: wordram::Words>(this: &prefixsums::PrefixSums<W>, x: u64) -> Option<usize> { <prefixsums::PrefixSums<W>>::search(this, x) }
fn add_1<W: wordram::Words>(this: &mut prefixsums::PrefixSums<W>, index: usize, delta: i64) -> Result<(), prefixsums::ChangeError> { <prefixsums::PrefixSums<W>>::add(this, index, delta) }
fn set_1<W: wordram::Words>(this: &mut prefixsums::PrefixSums<W>, index: usize, value: u64) -> Result<u64, prefixsums::ChangeError> { <prefixsums::PrefixSums<W>>::set(this, index, value) }
fn clear_1<W: wordram::Words>(this: &mut prefixsums::PrefixSums<W>) { <prefixsums::PrefixSums<W>>::clear(this) }
fn iter_1<W: wordram::Words>(this: &prefixsums::PrefixSums<W>) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator { <prefixsums::PrefixSums<W>>::iter(this) }
fn defaults_1(x: prefixsums::PrefixSums) -> prefixsums::PrefixSums<wordram::OwnedWords> { x }
const fn words_needed_2(n: usize) -> usize { <prefixsums::RandomPermutation<()>>::words_needed(n) }
fn new_2<R: rand::Rng>(n: usize, rng: R) -> prefixsums::RandomPermutation<R> { <prefixsums::RandomPermutation<R>>::new(n, rng) }
fn try_new_2<R: rand::Rng>(n: usize, rng: R) -> Result<prefixsums::RandomPermutation<R>, wordram::Error> { <prefixsums::RandomPermutation<R>>::try_new(n, rng) }
fn new_in_2<R: rand::Rng, W: wordram::Words>(n: usize, rng: R, words: impl wordram::Storage<Words = W>) -> Result<prefixsums::RandomPermutation<R, W>, wordram::Error> { <prefixsums::RandomPermutation<R, W>>::new_in(n, rng, words) }
fn defaults_2<R>(x: prefixsums::RandomPermutation<R>) -> prefixsums::RandomPermutation<R, wordram::OwnedWords> { x }
const fn words_needed_3(n: usize, colors: usize) -> usize { <prefixsums::RankedColoring>::words_needed(n, colors) }
fn new_3(n: usize, colors: usize) -> prefixsums::RankedColoring { <prefixsums::RankedColoring>::new(n, colors) }
fn try_new_3(n: usize, colors: usize) -> Result<prefixsums::RankedColoring, wordram::Error> { <prefixsums::RankedColoring>::try_new(n, colors) }
fn new_in_3<W: wordram::Words>(n: usize, colors: usize, words: impl wordram::Storage<Words = W>) -> Result<prefixsums::RankedColoring<W>, wordram::Error> { <prefixsums::RankedColoring<W>>::new_in(n, colors, words) }
fn rank_1<W: wordram::Words>(this: &prefixsums::RankedColoring<W>, color: usize, end: usize) -> usize { <prefixsums::RankedColoring<W>>::rank(this, color, end) }
fn select_1<W: wordram::Words>(this: &prefixsums::RankedColoring<W>, color: usize, rank: usize) -> Option<usize> { <prefixsums::RankedColoring<W>>::select(this, color, rank) }
fn defaults_3(x: prefixsums::RankedColoring) -> prefixsums::RankedColoring<wordram::OwnedWords> { x }
const fn words_needed_4(n: usize, colors: usize) -> usize { <prefixsums::SamplingColoring>::words_needed(n, colors) }
fn new_4(n: usize, colors: usize) -> prefixsums::SamplingColoring { <prefixsums::SamplingColoring>::new(n, colors) }
fn try_new_4(n: usize, colors: usize) -> Result<prefixsums::SamplingColoring, wordram::Error> { <prefixsums::SamplingColoring>::try_new(n, colors) }
fn new_in_4<W: wordram::Words>(n: usize, colors: usize, words: impl wordram::Storage<Words = W>) -> Result<prefixsums::SamplingColoring<W>, wordram::Error> { <prefixsums::SamplingColoring<W>>::new_in(n, colors, words) }
fn defaults_4(x: prefixsums::SamplingColoring) -> prefixsums::SamplingColoring<wordram::OwnedWords> { x }
fn traits_1(x: prefixsums::ChangeError) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display + std::error::Error { x }
fn traits_2(x: prefixsums::SamplingColoring) -> impl Clone { x }
fn traits_3<'de>(x: prefixsums::RankedColoring) -> impl serde::de::Deserialize<'de> { x }
fn traits_4<'de>(x: prefixsums::SamplingColoring) -> impl serde::de::Deserialize<'de> { x }
fn traits_5<R, W>(x: prefixsums::RandomPermutation<R, W>) -> impl Send where R: Send, W: Send { x }
fn traits_6<R, W>(x: prefixsums::RandomPermutation<R, W>) -> impl Sync where R: Sync, W: Sync { x }
fn traits_7<R, W>(x: prefixsums::RandomPermutation<R, W>) -> impl std::marker::Unpin where R: std::marker::Unpin, W: std::marker::Unpin { x }
fn traits_8<R, W>(x: prefixsums::RandomPermutation<R, W>) -> impl std::panic::RefUnwindSafe where R: std::panic::RefUnwindSafe, W: std::panic::RefUnwindSafe { x }
fn traits_9<R, W>(x: prefixsums::RandomPermutation<R, W>) -> impl std::panic::UnwindSafe where R: std::panic::UnwindSafe, W: std::panic::UnwindSafe { x }
fn traits_10<R: Clone>(x: prefixsums::RandomPermutation<R>) -> impl Clone { x }
fn traits_11<R: rand::Rng, W: wordram::Words>(x: prefixsums::RandomPermutation<R, W>) -> impl Iterator<Item = usize> + ExactSizeIterator + std::iter::FusedIterator + std::fmt::Debug { x }
fn traits_12<W: Clone>(x: prefixsums::PrefixSums<W>) -> impl Clone { x }
fn traits_13<W: Clone>(x: prefixsums::RankedColoring<W>) -> impl Clone { x }
fn traits_14<W: wordram::Words, V: wordram::Words>(x: prefixsums::PrefixSums<W>) -> impl PartialEq<prefixsums::PrefixSums<V>> { x }
fn traits_15<W: wordram::Words, V: wordram::Words>(x: prefixsums::RankedColoring<W>) -> impl PartialEq<prefixsums::RankedColoring<V>> { x }
fn traits_16<W: wordram::Words, V: wordram::Words>(x: prefixsums::SamplingColoring<W>) -> impl PartialEq<prefixsums::SamplingColoring<V>> { x }
fn traits_17<W: wordram::Words>(x: prefixsums::PrefixSums<W>) -> impl std::fmt::Debug + Eq { x }
fn traits_18<W: wordram::Words>(x: prefixsums::RankedColoring<W>) -> impl std::fmt::Debug + Eq + trie::Coloring<Cursor = trie::OrderedCursor> + trie::OrderedColoring + trie::Numbered + serde::ser::Serialize { x }
fn traits_19<W: wordram::Words>(x: prefixsums::SamplingColoring<W>) -> impl std::fmt::Debug + Eq + trie::Coloring<Cursor = trie::OrderedCursor> + trie::OrderedColoring + trie::Numbered + serde::ser::Serialize { x }
fn traits_20<W>(x: prefixsums::PrefixSums<W>) -> impl Send where W: Send { x }
fn traits_21<W>(x: prefixsums::PrefixSums<W>) -> impl Sync where W: Sync { x }
fn traits_22<W>(x: prefixsums::PrefixSums<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_23<W>(x: prefixsums::PrefixSums<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_24<W>(x: prefixsums::PrefixSums<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_25<W>(x: prefixsums::RankedColoring<W>) -> impl Send where W: Send { x }
fn traits_26<W>(x: prefixsums::RankedColoring<W>) -> impl Sync where W: Sync { x }
fn traits_27<W>(x: prefixsums::RankedColoring<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_28<W>(x: prefixsums::RankedColoring<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_29<W>(x: prefixsums::RankedColoring<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_30<W>(x: prefixsums::SamplingColoring<W>) -> impl Send where W: Send { x }
fn traits_31<W>(x: prefixsums::SamplingColoring<W>) -> impl Sync where W: Sync { x }
fn traits_32<W>(x: prefixsums::SamplingColoring<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_33<W>(x: prefixsums::SamplingColoring<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_34<W>(x: prefixsums::SamplingColoring<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
