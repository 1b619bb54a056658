// Written by `cargo xtask api --record`.

const _: () = { use systematic::{AsColoring as _, AsSet as _, ChoiceSet as _, Coloring as _, Error as _, Numbered as _, OrderedColoring as _, OrderedComplement as _, OrderedCursor as _, OrderedSet as _, OwnedWords as _, PackedColoring as _, PermutedColoring as _, PermutedCursor as _, ScanColoring as _, SetCursor as _, SparseColoring as _, Storage as _, Supply as _, Swappable as _, SystematicSet as _, Words as _, composed as _, composed::SimpleCursor as _, composed::SimpleSet as _, composed::TradeoffCursor as _, composed::TradeoffSet as _, set as _, set::Cursor as _, set::Drain as _, set::IntoIter as _, set::Iter as _, set::SystematicSet as _}; };
const fn words_needed_1(n: usize, colors: usize) -> usize { <systematic::PackedColoring>::words_needed(n, colors) }
const fn words_needed_with_tradeoff_1(n: usize, colors: usize, t: usize) -> usize { <systematic::PackedColoring>::words_needed_with_tradeoff(n, colors, t) }
fn new_1(n: usize, colors: usize) -> systematic::PackedColoring { <systematic::PackedColoring>::new(n, colors) }
fn try_new_1(n: usize, colors: usize) -> Result<systematic::PackedColoring, wordram::Error> { <systematic::PackedColoring>::try_new(n, colors) }
fn with_tradeoff_1(n: usize, colors: usize, t: usize) -> systematic::PackedColoring { <systematic::PackedColoring>::with_tradeoff(n, colors, t) }
fn try_with_tradeoff_1(n: usize, colors: usize, t: usize) -> Result<systematic::PackedColoring, wordram::Error> { <systematic::PackedColoring>::try_with_tradeoff(n, colors, t) }
fn new_in_1<W: wordram::Words>(n: usize, colors: usize, words: impl wordram::Storage<Words = W>) -> Result<systematic::PackedColoring<W>, wordram::Error> { <systematic::PackedColoring<W>>::new_in(n, colors, words) }
fn with_tradeoff_in_1<W: wordram::Words>(n: usize, colors: usize, t: usize, words: impl wordram::Storage<Words = W>) -> Result<systematic::PackedColoring<W>, wordram::Error> { <systematic::PackedColoring<W>>::with_tradeoff_in(n, colors, t, words) }
fn tradeoff_1<W: wordram::Words>(this: &systematic::PackedColoring<W>) -> usize { <systematic::PackedColoring<W>>::tradeoff(this) }
fn defaults_1(x: systematic::PackedColoring) -> systematic::PackedColoring<wordram::OwnedWords> { x }
const fn words_needed_2(n: usize, colors: usize) -> usize { <systematic::PermutedColoring>::words_needed(n, colors) }
fn new_2(n: usize, colors: usize) -> systematic::PermutedColoring { <systematic::PermutedColoring>::new(n, colors) }
fn try_new_2(n: usize, colors: usize) -> Result<systematic::PermutedColoring, wordram::Error> { <systematic::PermutedColoring>::try_new(n, colors) }
fn new_in_2<W: wordram::Words>(n: usize, colors: usize, words: impl wordram::Storage<Words = W>) -> Result<systematic::PermutedColoring<W>, wordram::Error> { <systematic::PermutedColoring<W>>::new_in(n, colors, words) }
fn defaults_2(x: systematic::PermutedColoring) -> systematic::PermutedColoring<wordram::OwnedWords> { x }
const fn words_needed_3(n: usize, colors: usize) -> usize { <systematic::ScanColoring>::words_needed(n, colors) }
fn new_3(n: usize, colors: usize) -> systematic::ScanColoring { <systematic::ScanColoring>::new(n, colors) }
fn try_new_3(n: usize, colors: usize) -> Result<systematic::ScanColoring, wordram::Error> { <systematic::ScanColoring>::try_new(n, colors) }
fn new_in_3<W: wordram::Words>(n: usize, colors: usize, words: impl wordram::Storage<Words = W>) -> Result<systematic::ScanColoring<W>, wordram::Error> { <systematic::ScanColoring<W>>::new_in(n, colors, words) }
fn as_array_1<'this, W: wordram::Words>(this: &'this systematic::ScanColoring<W>) -> &'this wordram::PackedArray<W> { <systematic::ScanColoring<W>>::as_array(this) }
fn defaults_3(x: systematic::ScanColoring) -> systematic::ScanColoring<wordram::OwnedWords> { x }
fn new_4(n: usize, colors: usize) -> systematic::SparseColoring { <systematic::SparseColoring>::new(n, colors) }
fn try_new_4(n: usize, colors: usize) -> Result<systematic::SparseColoring, wordram::Error> { <systematic::SparseColoring>::try_new(n, colors) }
fn shrink_to_fit_1(this: &mut systematic::SparseColoring) { <systematic::SparseColoring>::shrink_to_fit(this) }
fn colored_1(this: &systematic::SparseColoring) -> impl Iterator<Item = (usize, usize)> { <systematic::SparseColoring>::colored(this) }
const fn words_needed_4(n: usize) -> usize { <systematic::composed::SimpleSet>::words_needed(n) }
fn new_5(n: usize) -> systematic::composed::SimpleSet { <systematic::composed::SimpleSet>::new(n) }
fn try_new_5(n: usize) -> Result<systematic::composed::SimpleSet, wordram::Error> { <systematic::composed::SimpleSet>::try_new(n) }
fn new_in_4<W: wordram::Words>(n: usize, words: impl wordram::Storage<Words = W>) -> Result<systematic::composed::SimpleSet<W>, wordram::Error> { <systematic::composed::SimpleSet<W>>::new_in(n, words) }
fn defaults_4(x: systematic::composed::SimpleSet) -> systematic::composed::SimpleSet<wordram::OwnedWords> { x }
const fn words_needed_5(n: usize) -> usize { <systematic::composed::TradeoffSet>::words_needed(n) }
const fn words_needed_with_tradeoff_2(n: usize, t: usize) -> usize { <systematic::composed::TradeoffSet>::words_needed_with_tradeoff(n, t) }
fn new_6(n: usize) -> systematic::composed::TradeoffSet { <systematic::composed::TradeoffSet>::new(n) }
fn try_new_6(n: usize) -> Result<systematic::composed::TradeoffSet, wordram::Error> { <systematic::composed::TradeoffSet>::try_new(n) }
fn with_tradeoff_2(n: usize, t: usize) -> systematic::composed::TradeoffSet { <systematic::composed::TradeoffSet>::with_tradeoff(n, t) }
fn try_with_tradeoff_2(n: usize, t: usize) -> Result<systematic::composed::TradeoffSet, wordram::Error> { <systematic::composed::TradeoffSet>::try_with_tradeoff(n, t) }
fn new_in_5<W: wordram::Words>(n: usize, words: impl wordram::Storage<Words = W>) -> Result<systematic::composed::TradeoffSet<W>, wordram::Error> { <systematic::composed::TradeoffSet<W>>::new_in(n, words) }
fn with_tradeoff_in_2<W: wordram::Words>(n: usize, t: usize, words: impl wordram::Storage<Words = W>) -> Result<systematic::composed::TradeoffSet<W>, wordram::Error> { <systematic::composed::TradeoffSet<W>>::with_tradeoff_in(n, t, words) }
fn choice_absent_1<W: wordram::Words>(this: &systematic::composed::TradeoffSet<W>) -> Option<usize> { <systematic::composed::TradeoffSet<W>>::choice_absent(this) }
fn cursor_absent_1<W: wordram::Words>(this: &mut systematic::composed::TradeoffSet<W>) -> systematic::composed::TradeoffCursor { <systematic::composed::TradeoffSet<W>>::cursor_absent(this) }
fn defaults_5(x: systematic::composed::TradeoffSet) -> systematic::composed::TradeoffSet<wordram::OwnedWords> { x }
fn defaults_6<'a>(x: systematic::set::Drain<'a>) -> systematic::set::Drain<'a, wordram::OwnedWords> { x }
fn defaults_7(x: systematic::set::IntoIter) -> systematic::set::IntoIter<wordram::OwnedWords> { x }
fn defaults_8<'a>(x: systematic::set::Iter<'a>) -> systematic::set::Iter<'a, wordram::OwnedWords> { x }
fn union_with_1<W: wordram::Words, V: wordram::Words>(this: &mut systematic::set::SystematicSet<W>, other: &systematic::set::SystematicSet<V>) { <systematic::set::SystematicSet<W>>::union_with(this, other) }
fn intersect_with_1<W: wordram::Words, V: wordram::Words>(this: &mut systematic::set::SystematicSet<W>, other: &systematic::set::SystematicSet<V>) { <systematic::set::SystematicSet<W>>::intersect_with(this, other) }
fn difference_with_1<W: wordram::Words, V: wordram::Words>(this: &mut systematic::set::SystematicSet<W>, other: &systematic::set::SystematicSet<V>) { <systematic::set::SystematicSet<W>>::difference_with(this, other) }
fn symmetric_difference_with_1<W: wordram::Words, V: wordram::Words>(this: &mut systematic::set::SystematicSet<W>, other: &systematic::set::SystematicSet<V>) { <systematic::set::SystematicSet<W>>::symmetric_difference_with(this, other) }
fn is_subset_1<W: wordram::Words, V: wordram::Words>(this: &systematic::set::SystematicSet<W>, other: &systematic::set::SystematicSet<V>) -> bool { <systematic::set::SystematicSet<W>>::is_subset(this, other) }
fn is_superset_1<W: wordram::Words, V: wordram::Words>(this: &systematic::set::SystematicSet<W>, other: &systematic::set::SystematicSet<V>) -> bool { <systematic::set::SystematicSet<W>>::is_superset(this, other) }
fn is_disjoint_1<W: wordram::Words, V: wordram::Words>(this: &systematic::set::SystematicSet<W>, other: &systematic::set::SystematicSet<V>) -> bool { <systematic::set::SystematicSet<W>>::is_disjoint(this, other) }
fn occupied_words_1<W: wordram::Words>(this: &systematic::set::SystematicSet<W>) -> impl Iterator<Item = (usize, u64)> { <systematic::set::SystematicSet<W>>::occupied_words(this) }
fn new_7(n: usize) -> systematic::set::SystematicSet { <systematic::set::SystematicSet>::new(n) }
fn try_new_7(n: usize) -> Result<systematic::set::SystematicSet, wordram::Error> { <systematic::set::SystematicSet>::try_new(n) }
fn with_tradeoff_3(n: usize, t: usize) -> systematic::set::SystematicSet { <systematic::set::SystematicSet>::with_tradeoff(n, t) }
fn try_with_tradeoff_3(n: usize, t: usize) -> Result<systematic::set::SystematicSet, wordram::Error> { <systematic::set::SystematicSet>::try_with_tradeoff(n, t) }
fn from_words_1(n: usize, words: &[u64]) -> Result<systematic::set::SystematicSet, wordram::Error> { <systematic::set::SystematicSet>::from_words(n, words) }
fn grow_1(this: &mut systematic::set::SystematicSet, n: usize) { <systematic::set::SystematicSet>::grow(this, n) }
fn try_grow_1(this: &mut systematic::set::SystematicSet, n: usize) -> Result<(), wordram::Error> { <systematic::set::SystematicSet>::try_grow(this, n) }
fn iter_1<'this, W: wordram::Words>(this: &'this systematic::set::SystematicSet<W>) -> systematic::set::Iter<'this, W> { <systematic::set::SystematicSet<W>>::iter(this) }
fn drain_1<'this, W: wordram::Words>(this: &'this mut systematic::set::SystematicSet<W>) -> systematic::set::Drain<'this, W> { <systematic::set::SystematicSet<W>>::drain(this) }
fn range_1<W: wordram::Words>(this: &systematic::set::SystematicSet<W>, range: impl std::ops::RangeBounds<usize>) -> impl DoubleEndedIterator<Item = usize> { <systematic::set::SystematicSet<W>>::range(this, range) }
fn range_absent_1<W: wordram::Words>(this: &systematic::set::SystematicSet<W>, range: impl std::ops::RangeBounds<usize>) -> impl DoubleEndedIterator<Item = usize> { <systematic::set::SystematicSet<W>>::range_absent(this, range) }
fn insert_range_1<W: wordram::Words>(this: &mut systematic::set::SystematicSet<W>, range: impl std::ops::RangeBounds<usize>) -> usize { <systematic::set::SystematicSet<W>>::insert_range(this, range) }
fn remove_range_1<W: wordram::Words>(this: &mut systematic::set::SystematicSet<W>, range: impl std::ops::RangeBounds<usize>) -> usize { <systematic::set::SystematicSet<W>>::remove_range(this, range) }
fn count_range_1<W: wordram::Words>(this: &systematic::set::SystematicSet<W>, range: impl std::ops::RangeBounds<usize>) -> usize { <systematic::set::SystematicSet<W>>::count_range(this, range) }
fn retain_1<W: wordram::Words>(this: &mut systematic::set::SystematicSet<W>, keep: impl FnMut(usize) -> bool) { <systematic::set::SystematicSet<W>>::retain(this, keep) }
fn first_from_1<W: wordram::Words>(this: &systematic::set::SystematicSet<W>, i: usize) -> Option<usize> { <systematic::set::SystematicSet<W>>::first_from(this, i) }
fn first_absent_from_1<W: wordram::Words>(this: &systematic::set::SystematicSet<W>, i: usize) -> Option<usize> { <systematic::set::SystematicSet<W>>::first_absent_from(this, i) }
fn choice_absent_2<W: wordram::Words>(this: &systematic::set::SystematicSet<W>) -> Option<usize> { <systematic::set::SystematicSet<W>>::choice_absent(this) }
fn successor_1<W: wordram::Words>(this: &systematic::set::SystematicSet<W>, i: usize) -> Option<usize> { <systematic::set::SystematicSet<W>>::successor(this, i) }
fn predecessor_1<W: wordram::Words>(this: &systematic::set::SystematicSet<W>, i: usize) -> Option<usize> { <systematic::set::SystematicSet<W>>::predecessor(this, i) }
fn cursor_1<W: wordram::Words>(this: &systematic::set::SystematicSet<W>) -> systematic::set::Cursor { <systematic::set::SystematicSet<W>>::cursor(this) }
fn cursor_absent_2<W: wordram::Words>(this: &systematic::set::SystematicSet<W>) -> systematic::set::Cursor { <systematic::set::SystematicSet<W>>::cursor_absent(this) }
fn advance_1<W: wordram::Words>(this: &systematic::set::SystematicSet<W>, cursor: &mut systematic::set::Cursor) -> Option<usize> { <systematic::set::SystematicSet<W>>::advance(this, cursor) }
const fn words_needed_6(n: usize) -> usize { <systematic::set::SystematicSet>::words_needed(n) }
const fn words_needed_with_tradeoff_3(n: usize, t: usize) -> usize { <systematic::set::SystematicSet>::words_needed_with_tradeoff(n, t) }
fn new_in_6<W: wordram::Words>(n: usize, words: impl wordram::Storage<Words = W>) -> Result<systematic::set::SystematicSet<W>, wordram::Error> { <systematic::set::SystematicSet<W>>::new_in(n, words) }
fn with_tradeoff_in_3<W: wordram::Words>(n: usize, t: usize, words: impl wordram::Storage<Words = W>) -> Result<systematic::set::SystematicSet<W>, wordram::Error> { <systematic::set::SystematicSet<W>>::with_tradeoff_in(n, t, words) }
fn tradeoff_2<W: wordram::Words>(this: &systematic::set::SystematicSet<W>) -> usize { <systematic::set::SystematicSet<W>>::tradeoff(this) }
fn try_insert_1<W: wordram::Words>(this: &mut systematic::set::SystematicSet<W>, i: usize) -> Result<bool, wordram::Error> { <systematic::set::SystematicSet<W>>::try_insert(this, i) }
fn as_words_1<'this, W: wordram::Words>(this: &'this mut systematic::set::SystematicSet<W>) -> &'this [u64] { <systematic::set::SystematicSet<W>>::as_words(this) }
fn word_1<W: wordram::Words>(this: &systematic::set::SystematicSet<W>, index: usize) -> u64 { <systematic::set::SystematicSet<W>>::word(this, index) }
fn prefetch_1<W: wordram::Words>(this: &systematic::set::SystematicSet<W>, i: usize) { <systematic::set::SystematicSet<W>>::prefetch(this, i) }
fn defaults_9(x: systematic::set::SystematicSet) -> systematic::set::SystematicSet<wordram::OwnedWords> { x }
fn traits_1(x: systematic::PackedColoring) -> impl Clone { x }
fn traits_2(x: systematic::PermutedCursor) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug { x }
fn traits_3(x: systematic::SparseColoring) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + trie::Coloring<Cursor = trie::OrderedCursor> + trie::OrderedColoring + Clone + std::fmt::Debug + PartialEq + Eq + serde::ser::Serialize { x }
fn traits_4(x: systematic::composed::SimpleCursor) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug { x }
fn traits_5(x: systematic::composed::TradeoffCursor) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug { x }
fn traits_6(x: systematic::set::Cursor) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq { x }
fn traits_7(x: systematic::set::SystematicSet) -> impl Clone + Default + FromIterator<usize> { x }
fn traits_8<'a, W: wordram::Words>(x: &'a systematic::set::SystematicSet<W>) -> impl IntoIterator<Item = usize, IntoIter = systematic::set::Iter<'a, W>> { x }
fn traits_9<'a, W: wordram::Words>(x: systematic::set::Drain<'a, W>) -> impl std::marker::Unpin { x }
fn traits_10<'a, W: wordram::Words>(x: systematic::set::Drain<'a, W>) -> impl Send where W: Send { x }
fn traits_11<'a, W: wordram::Words>(x: systematic::set::Drain<'a, W>) -> impl Sync where W: Sync { x }
fn traits_12<'a, W: wordram::Words>(x: systematic::set::Drain<'a, W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_13<'a, W: wordram::Words>(x: systematic::set::SystematicSet<W>) -> impl Extend<&'a usize> { x }
fn traits_14<'a, W>(x: systematic::set::Iter<'a, W>) -> impl std::marker::Unpin { x }
fn traits_15<'a, W>(x: systematic::set::Iter<'a, W>) -> impl Send + Sync where W: Sync { x }
fn traits_16<'a, W>(x: systematic::set::Iter<'a, W>) -> impl std::panic::UnwindSafe + std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_17<'de>(x: systematic::PackedColoring) -> impl serde::de::Deserialize<'de> { x }
fn traits_18<'de>(x: systematic::PermutedColoring) -> impl serde::de::Deserialize<'de> { x }
fn traits_19<'de>(x: systematic::ScanColoring) -> impl serde::de::Deserialize<'de> { x }
fn traits_20<'de>(x: systematic::SparseColoring) -> impl serde::de::Deserialize<'de> { x }
fn traits_21<'de>(x: systematic::composed::SimpleSet) -> impl serde::de::Deserialize<'de> { x }
fn traits_22<'de>(x: systematic::composed::TradeoffSet) -> impl serde::de::Deserialize<'de> { x }
fn traits_23<'de>(x: systematic::set::SystematicSet) -> impl serde::de::Deserialize<'de> { x }
fn traits_24<'x, T: bitvec::store::BitStore, O: bitvec::order::BitOrder>(x: systematic::set::SystematicSet) -> impl From<&'x bitvec::slice::BitSlice<T, O>> + From<&'x bitvec::vec::BitVec<T, O>> { x }
fn traits_25<'x, W: wordram::Words, T: bitvec::store::BitStore, O: bitvec::order::BitOrder>(x: bitvec::vec::BitVec<T, O>) -> impl From<&'x systematic::set::SystematicSet<W>> { x }
fn traits_26<'x, W: wordram::Words, V: wordram::Words>(x: &'x systematic::set::SystematicSet<W>) -> impl std::ops::BitOr<&'x systematic::set::SystematicSet<V>, Output = systematic::set::SystematicSet> + std::ops::BitAnd<&'x systematic::set::SystematicSet<V>, Output = systematic::set::SystematicSet> + std::ops::Sub<&'x systematic::set::SystematicSet<V>, Output = systematic::set::SystematicSet> + std::ops::BitXor<&'x systematic::set::SystematicSet<V>, Output = systematic::set::SystematicSet> { x }
fn traits_27<'x, W: wordram::Words, V: wordram::Words>(x: systematic::set::SystematicSet<W>) -> impl std::ops::BitOrAssign<&'x systematic::set::SystematicSet<V>> + std::ops::BitAndAssign<&'x systematic::set::SystematicSet<V>> + std::ops::SubAssign<&'x systematic::set::SystematicSet<V>> + std::ops::BitXorAssign<&'x systematic::set::SystematicSet<V>> { x }
fn traits_28<'x, W: wordram::Words>(x: systematic::set::Drain<'x, W>) -> impl Iterator<Item = usize> + DoubleEndedIterator + ExactSizeIterator + std::iter::FusedIterator + std::fmt::Debug { x }
fn traits_29<'x, W: wordram::Words>(x: systematic::set::Iter<'x, W>) -> impl Iterator<Item = usize> + DoubleEndedIterator + ExactSizeIterator + std::iter::FusedIterator + std::fmt::Debug { x }
fn traits_30<'x, W>(x: systematic::set::Iter<'x, W>) -> impl Clone { x }
fn traits_31<W: Clone>(x: systematic::PermutedColoring<W>) -> impl Clone { x }
fn traits_32<W: Clone>(x: systematic::ScanColoring<W>) -> impl Clone { x }
fn traits_33<W: Clone>(x: systematic::composed::SimpleSet<W>) -> impl Clone { x }
fn traits_34<W: Clone>(x: systematic::composed::TradeoffSet<W>) -> impl Clone { x }
fn traits_35<W: wordram::Words, V: wordram::Words>(x: systematic::PackedColoring<W>) -> impl PartialEq<systematic::PackedColoring<V>> { x }
fn traits_36<W: wordram::Words, V: wordram::Words>(x: systematic::PermutedColoring<W>) -> impl PartialEq<systematic::PermutedColoring<V>> { x }
fn traits_37<W: wordram::Words, V: wordram::Words>(x: systematic::ScanColoring<W>) -> impl PartialEq<systematic::ScanColoring<V>> { x }
fn traits_38<W: wordram::Words, V: wordram::Words>(x: systematic::composed::SimpleSet<W>) -> impl PartialEq<systematic::composed::SimpleSet<V>> { x }
fn traits_39<W: wordram::Words, V: wordram::Words>(x: systematic::composed::TradeoffSet<W>) -> impl PartialEq<systematic::composed::TradeoffSet<V>> { x }
fn traits_40<W: wordram::Words, V: wordram::Words>(x: systematic::set::SystematicSet<W>) -> impl PartialEq<systematic::set::SystematicSet<V>> { x }
fn traits_41<W: wordram::Words>(x: systematic::PackedColoring<W>) -> impl trie::OrderedColoring + trie::Coloring<Cursor = trie::OrderedCursor> + std::fmt::Debug + Eq + serde::ser::Serialize { x }
fn traits_42<W: wordram::Words>(x: systematic::PermutedColoring<W>) -> impl trie::Coloring<Cursor = systematic::PermutedCursor> + trie::Numbered + std::fmt::Debug + Eq + serde::ser::Serialize { x }
fn traits_43<W: wordram::Words>(x: systematic::ScanColoring<W>) -> impl trie::Coloring<Cursor = trie::OrderedCursor> + trie::OrderedColoring + std::fmt::Debug + Eq + serde::ser::Serialize { x }
fn traits_44<W: wordram::Words>(x: systematic::composed::SimpleSet<W>) -> impl trie::ChoiceSet + trie::SetCursor<Cursor = systematic::composed::SimpleCursor> + std::fmt::Debug + Eq + serde::ser::Serialize { x }
fn traits_45<W: wordram::Words>(x: systematic::composed::TradeoffSet<W>) -> impl trie::ChoiceSet + trie::SetCursor<Cursor = systematic::composed::TradeoffCursor> + std::fmt::Debug + Eq + serde::ser::Serialize { x }
fn traits_46<W: wordram::Words>(x: systematic::set::IntoIter<W>) -> impl Iterator<Item = usize> + DoubleEndedIterator + ExactSizeIterator + std::iter::FusedIterator + std::fmt::Debug { x }
fn traits_47<W: wordram::Words>(x: systematic::set::SystematicSet<W>) -> impl IntoIterator<Item = usize, IntoIter = systematic::set::IntoIter<W>> + trie::SetCursor<Cursor = systematic::set::Cursor> + trie::OrderedSet + trie::OrderedComplement + trie::ChoiceSet + Extend<usize> + std::fmt::Debug + Eq + std::hash::Hash + serde::ser::Serialize { x }
fn traits_48<W>(x: systematic::PackedColoring<W>) -> impl Send where W: Send { x }
fn traits_49<W>(x: systematic::PackedColoring<W>) -> impl Sync where W: Sync { x }
fn traits_50<W>(x: systematic::PackedColoring<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_51<W>(x: systematic::PackedColoring<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_52<W>(x: systematic::PackedColoring<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_53<W>(x: systematic::PermutedColoring<W>) -> impl Send where W: Send { x }
fn traits_54<W>(x: systematic::PermutedColoring<W>) -> impl Sync where W: Sync { x }
fn traits_55<W>(x: systematic::PermutedColoring<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_56<W>(x: systematic::PermutedColoring<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_57<W>(x: systematic::PermutedColoring<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_58<W>(x: systematic::ScanColoring<W>) -> impl Send where W: Send { x }
fn traits_59<W>(x: systematic::ScanColoring<W>) -> impl Sync where W: Sync { x }
fn traits_60<W>(x: systematic::ScanColoring<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_61<W>(x: systematic::ScanColoring<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_62<W>(x: systematic::ScanColoring<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_63<W>(x: systematic::composed::SimpleSet<W>) -> impl Send where W: Send { x }
fn traits_64<W>(x: systematic::composed::SimpleSet<W>) -> impl Sync where W: Sync { x }
fn traits_65<W>(x: systematic::composed::SimpleSet<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_66<W>(x: systematic::composed::SimpleSet<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_67<W>(x: systematic::composed::SimpleSet<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_68<W>(x: systematic::composed::TradeoffSet<W>) -> impl Send where W: Send { x }
fn traits_69<W>(x: systematic::composed::TradeoffSet<W>) -> impl Sync where W: Sync { x }
fn traits_70<W>(x: systematic::composed::TradeoffSet<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_71<W>(x: systematic::composed::TradeoffSet<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_72<W>(x: systematic::composed::TradeoffSet<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_73<W>(x: systematic::set::IntoIter<W>) -> impl Send where W: Send { x }
fn traits_74<W>(x: systematic::set::IntoIter<W>) -> impl Sync where W: Sync { x }
fn traits_75<W>(x: systematic::set::IntoIter<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_76<W>(x: systematic::set::IntoIter<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_77<W>(x: systematic::set::IntoIter<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_78<W>(x: systematic::set::SystematicSet<W>) -> impl Send where W: Send { x }
fn traits_79<W>(x: systematic::set::SystematicSet<W>) -> impl Sync where W: Sync { x }
fn traits_80<W>(x: systematic::set::SystematicSet<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_81<W>(x: systematic::set::SystematicSet<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_82<W>(x: systematic::set::SystematicSet<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
