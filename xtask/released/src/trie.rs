// Written by `cargo xtask api --record`.

const _: () = { use trie::{AsColoring as _, AsSet as _, ChoiceSet as _, ColoredTrie as _, ColoredTrieCursor as _, Coloring as _, ColoringRow as _, Error as _, Numbered as _, OrderedColoring as _, OrderedComplement as _, OrderedCursor as _, OrderedRow as _, OrderedSet as _, OwnedWords as _, Row as _, ScanRow as _, SetCursor as _, Storage as _, Supply as _, Swappable as _, SwappableCursor as _, Trie as _, TrieCursor as _, WordSet as _, Words as _}; };
fn new_1<S: trie::OrderedComplement>(set: S) -> trie::AsColoring<S> { <trie::AsColoring<S>>::new(set) }
fn inner_1<'this, S: trie::OrderedComplement>(this: &'this trie::AsColoring<S>) -> &'this S { <trie::AsColoring<S>>::inner(this) }
fn into_inner_1<S: trie::OrderedComplement>(this: trie::AsColoring<S>) -> S { <trie::AsColoring<S>>::into_inner(this) }
fn new_2<C: trie::Coloring>(coloring: C) -> Result<trie::AsSet<C>, wordram::Error> { <trie::AsSet<C>>::new(coloring) }
fn inner_2<'this, C: trie::Coloring>(this: &'this trie::AsSet<C>) -> &'this C { <trie::AsSet<C>>::inner(this) }
fn inner_mut_1<'this, C: trie::Coloring>(this: &'this mut trie::AsSet<C>) -> &'this mut C { <trie::AsSet<C>>::inner_mut(this) }
fn into_inner_2<C: trie::Coloring>(this: trie::AsSet<C>) -> C { <trie::AsSet<C>>::into_inner(this) }
fn universe_1<This: trie::ChoiceSet>(this: &This) -> usize { <This as trie::ChoiceSet>::universe(this) }
fn len_1<This: trie::ChoiceSet>(this: &This) -> usize { <This as trie::ChoiceSet>::len(this) }
fn contains_1<This: trie::ChoiceSet>(this: &This, i: usize) -> bool { <This as trie::ChoiceSet>::contains(this, i) }
fn insert_1<This: trie::ChoiceSet>(this: &mut This, i: usize) -> bool { <This as trie::ChoiceSet>::insert(this, i) }
fn remove_1<This: trie::ChoiceSet>(this: &mut This, i: usize) -> bool { <This as trie::ChoiceSet>::remove(this, i) }
fn choice_1<This: trie::ChoiceSet>(this: &This) -> Option<usize> { <This as trie::ChoiceSet>::choice(this) }
fn pop_1<This: trie::ChoiceSet>(this: &mut This) -> Option<usize> { <This as trie::ChoiceSet>::pop(this) }
fn clear_1<This: trie::ChoiceSet>(this: &mut This) { <This as trie::ChoiceSet>::clear(this) }
fn is_empty_1<This: trie::ChoiceSet>(this: &This) -> bool { <This as trie::ChoiceSet>::is_empty(this) }
impl<T: trie::ChoiceSet> trie::ChoiceSet for crate::Own<T> { fn universe(self: &Self) -> usize { loop {} } fn len(self: &Self) -> usize { loop {} } fn contains(self: &Self, i: usize) -> bool { loop {} } fn insert(self: &mut Self, i: usize) -> bool { loop {} } fn remove(self: &mut Self, i: usize) -> bool { loop {} } fn choice(self: &Self) -> Option<usize> { loop {} } fn clear(self: &mut Self) { loop {} } }
fn new_3<L: trie::Row, Z: trie::Coloring, U: trie::SetCursor, const C: usize>(row: L, zeros: Z, uppers: [U; C]) -> Result<trie::ColoredTrie<L, Z, U, C>, wordram::Error> { <trie::ColoredTrie<L, Z, U, C>>::new(row, zeros, uppers) }
fn from_blank_1<L: trie::Row, Z: trie::Coloring, U: trie::SetCursor, const C: usize>(row: L, zeros: Z, uppers: [U; C]) -> Result<trie::ColoredTrie<L, Z, U, C>, wordram::Error> { <trie::ColoredTrie<L, Z, U, C>>::from_blank(row, zeros, uppers) }
fn universe_2<This: trie::Coloring>(this: &This) -> usize { <This as trie::Coloring>::universe(this) }
fn colors_1<This: trie::Coloring>(this: &This) -> usize { <This as trie::Coloring>::colors(this) }
fn color_1<This: trie::Coloring>(this: &This, i: usize) -> usize { <This as trie::Coloring>::color(this, i) }
fn set_color_1<This: trie::Coloring>(this: &mut This, i: usize, color: usize) -> usize { <This as trie::Coloring>::set_color(this, i, color) }
fn count_1<This: trie::Coloring>(this: &This, color: usize) -> usize { <This as trie::Coloring>::count(this, color) }
fn choice_2<This: trie::Coloring>(this: &This, color: usize) -> Option<usize> { <This as trie::Coloring>::choice(this, color) }
fn cursor_1<This: trie::Coloring>(this: &mut This, color: usize) -> <This as trie::Coloring>::Cursor { <This as trie::Coloring>::cursor(this, color) }
fn advance_1<This: trie::Coloring>(this: &mut This, cursor: &mut <This as trie::Coloring>::Cursor) -> Option<usize> { <This as trie::Coloring>::advance(this, cursor) }
fn clear_2<This: trie::Coloring>(this: &mut This) { <This as trie::Coloring>::clear(this) }
fn extract_choice_1<This: trie::Coloring>(this: &mut This, color: usize, to: usize) -> Option<usize> { <This as trie::Coloring>::extract_choice(this, color, to) }
fn elements_1<This: trie::Coloring>(this: &mut This, color: usize) -> impl Iterator<Item = usize> where This: Sized { <This as trie::Coloring>::elements(this, color) }
fn prefetch_1<This: trie::Coloring>(this: &This, i: usize) { <This as trie::Coloring>::prefetch(this, i) }
impl<T: trie::Coloring> trie::Coloring for crate::Own<T> { type Cursor = T::Cursor; fn universe(self: &Self) -> usize { loop {} } fn colors(self: &Self) -> usize { loop {} } fn color(self: &Self, i: usize) -> usize { loop {} } fn set_color(self: &mut Self, i: usize, color: usize) -> usize { loop {} } fn count(self: &Self, color: usize) -> usize { loop {} } fn choice(self: &Self, color: usize) -> Option<usize> { loop {} } fn cursor(self: &mut Self, color: usize) -> <Self as trie::Coloring>::Cursor { loop {} } fn advance(self: &mut Self, cursor: &mut <Self as trie::Coloring>::Cursor) -> Option<usize> { loop {} } fn clear(self: &mut Self) { loop {} } }
fn new_4<C: trie::Coloring, S: AsRef<[C]> + std::convert::AsMut<[C]>>(nodes: S) -> Result<trie::ColoringRow<C, S>, wordram::Error> { <trie::ColoringRow<C, S>>::new(nodes) }
fn p_rank_1<This: trie::Numbered>(this: &This, i: usize) -> usize { <This as trie::Numbered>::p_rank(this, i) }
fn p_select_1<This: trie::Numbered>(this: &This, color: usize, rank: usize) -> Option<usize> { <This as trie::Numbered>::p_select(this, color, rank) }
fn sample_1<This: trie::Numbered, R: rand::Rng + ?Sized>(this: &This, color: usize, rng: &mut R) -> Option<usize> { <This as trie::Numbered>::sample(this, color, rng) }
impl<T: trie::Numbered> trie::Numbered for crate::Own<T> { fn p_rank(self: &Self, i: usize) -> usize { loop {} } fn p_select(self: &Self, color: usize, rank: usize) -> Option<usize> { loop {} } }
fn successor_1<This: trie::OrderedColoring>(this: &This, color: usize, i: usize) -> Option<usize> { <This as trie::OrderedColoring>::successor(this, color, i) }
fn predecessor_1<This: trie::OrderedColoring>(this: &This, color: usize, i: usize) -> Option<usize> { <This as trie::OrderedColoring>::predecessor(this, color, i) }
fn first_1<This: trie::OrderedColoring>(this: &This, color: usize) -> Option<usize> { <This as trie::OrderedColoring>::first(this, color) }
fn last_1<This: trie::OrderedColoring>(this: &This, color: usize) -> Option<usize> { <This as trie::OrderedColoring>::last(this, color) }
fn ascending_1<This: trie::OrderedColoring>(this: &This, color: usize) -> impl Iterator<Item = usize> where This: Sized { <This as trie::OrderedColoring>::ascending(this, color) }
impl<T: trie::OrderedColoring> trie::OrderedColoring for crate::Own<T> { fn successor(self: &Self, color: usize, i: usize) -> Option<usize> { loop {} } fn predecessor(self: &Self, color: usize, i: usize) -> Option<usize> { loop {} } }
fn successor_absent_1<This: trie::OrderedComplement>(this: &This, i: usize) -> Option<usize> { <This as trie::OrderedComplement>::successor_absent(this, i) }
fn predecessor_absent_1<This: trie::OrderedComplement>(this: &This, i: usize) -> Option<usize> { <This as trie::OrderedComplement>::predecessor_absent(this, i) }
fn choice_absent_1<This: trie::OrderedComplement>(this: &This) -> Option<usize> { <This as trie::OrderedComplement>::choice_absent(this) }
impl<T: trie::OrderedComplement> trie::OrderedComplement for crate::Own<T> { fn successor_absent(self: &Self, i: usize) -> Option<usize> { loop {} } fn predecessor_absent(self: &Self, i: usize) -> Option<usize> { loop {} } fn choice_absent(self: &Self) -> Option<usize> { loop {} } }
fn new_5(coloring: &impl trie::OrderedColoring, color: usize) -> trie::OrderedCursor { <trie::OrderedCursor>::new(coloring, color) }
fn advance_2(this: &mut trie::OrderedCursor, coloring: &impl trie::OrderedColoring) -> Option<usize> { <trie::OrderedCursor>::advance(this, coloring) }
fn first_in_1<This: trie::OrderedRow>(this: &This, range: std::ops::Range<usize>, color: usize) -> Option<usize> { <This as trie::OrderedRow>::first_in(this, range, color) }
fn last_in_1<This: trie::OrderedRow>(this: &This, range: std::ops::Range<usize>, color: usize) -> Option<usize> { <This as trie::OrderedRow>::last_in(this, range, color) }
impl<T: trie::OrderedRow> trie::OrderedRow for crate::Own<T> { fn first_in(self: &Self, range: std::ops::Range<usize>, color: usize) -> Option<usize> { loop {} } fn last_in(self: &Self, range: std::ops::Range<usize>, color: usize) -> Option<usize> { loop {} } }
fn successor_2<This: trie::OrderedSet>(this: &This, i: usize) -> Option<usize> { <This as trie::OrderedSet>::successor(this, i) }
fn predecessor_2<This: trie::OrderedSet>(this: &This, i: usize) -> Option<usize> { <This as trie::OrderedSet>::predecessor(this, i) }
fn first_2<This: trie::OrderedSet>(this: &This) -> Option<usize> { <This as trie::OrderedSet>::first(this) }
fn last_2<This: trie::OrderedSet>(this: &This) -> Option<usize> { <This as trie::OrderedSet>::last(this) }
impl<T: trie::OrderedSet> trie::OrderedSet for crate::Own<T> { fn successor(self: &Self, i: usize) -> Option<usize> { loop {} } fn predecessor(self: &Self, i: usize) -> Option<usize> { loop {} } }
fn universe_3<This: trie::Row>(this: &This) -> usize { <This as trie::Row>::universe(this) }
fn colors_2<This: trie::Row>(this: &This) -> usize { <This as trie::Row>::colors(this) }
fn degree_1<This: trie::Row>(this: &This) -> usize { <This as trie::Row>::degree(this) }
fn reset_1<This: trie::Row>(this: &mut This, node: usize) { <This as trie::Row>::reset(this, node) }
fn color_2<This: trie::Row>(this: &This, i: usize) -> usize { <This as trie::Row>::color(this, i) }
fn set_color_2<This: trie::Row>(this: &mut This, i: usize, color: usize) -> usize { <This as trie::Row>::set_color(this, i, color) }
fn choice_3<This: trie::Row>(this: &This, node: usize, color: usize) -> Option<usize> { <This as trie::Row>::choice(this, node, color) }
fn cursor_2<This: trie::Row>(this: &mut This, node: usize, color: usize) -> <This as trie::Row>::Cursor { <This as trie::Row>::cursor(this, node, color) }
fn advance_3<This: trie::Row>(this: &mut This, cursor: &mut <This as trie::Row>::Cursor) -> Option<usize> { <This as trie::Row>::advance(this, cursor) }
fn nodes_1<This: trie::Row>(this: &This) -> usize { <This as trie::Row>::nodes(this) }
fn span_1<This: trie::Row>(this: &This, node: usize) -> std::ops::Range<usize> { <This as trie::Row>::span(this, node) }
impl<T: trie::Row> trie::Row for crate::Own<T> { type Cursor = T::Cursor; fn universe(self: &Self) -> usize { loop {} } fn colors(self: &Self) -> usize { loop {} } fn degree(self: &Self) -> usize { loop {} } fn reset(self: &mut Self, node: usize) { loop {} } fn color(self: &Self, i: usize) -> usize { loop {} } fn set_color(self: &mut Self, i: usize, color: usize) -> usize { loop {} } fn choice(self: &Self, node: usize, color: usize) -> Option<usize> { loop {} } fn cursor(self: &mut Self, node: usize, color: usize) -> <Self as trie::Row>::Cursor { loop {} } fn advance(self: &mut Self, cursor: &mut <Self as trie::Row>::Cursor) -> Option<usize> { loop {} } }
const fn words_needed_1(n: usize, colors: usize) -> usize { <trie::ScanRow>::words_needed(n, colors) }
fn new_6(n: usize, colors: usize, degree: usize) -> trie::ScanRow { <trie::ScanRow>::new(n, colors, degree) }
fn try_new_1(n: usize, colors: usize, degree: usize) -> Result<trie::ScanRow, wordram::Error> { <trie::ScanRow>::try_new(n, colors, degree) }
fn new_in_1<W: wordram::Words>(n: usize, colors: usize, degree: usize, words: impl wordram::Storage<Words = W>) -> Result<trie::ScanRow<W>, wordram::Error> { <trie::ScanRow<W>>::new_in(n, colors, degree, words) }
fn defaults_1(x: trie::ScanRow) -> trie::ScanRow<wordram::OwnedWords> { x }
fn cursor_3<This: trie::SetCursor>(this: &mut This) -> <This as trie::SetCursor>::Cursor { <This as trie::SetCursor>::cursor(this) }
fn advance_4<This: trie::SetCursor>(this: &mut This, cursor: &mut <This as trie::SetCursor>::Cursor) -> Option<usize> { <This as trie::SetCursor>::advance(this, cursor) }
impl<T: trie::SetCursor> trie::SetCursor for crate::Own<T> { type Cursor = T::Cursor; fn cursor(self: &mut Self) -> <Self as trie::SetCursor>::Cursor { loop {} } fn advance(self: &mut Self, cursor: &mut <Self as trie::SetCursor>::Cursor) -> Option<usize> { loop {} } }
const fn words_needed_2(colors: usize) -> usize { <trie::Swappable<()>>::words_needed(colors) }
fn new_7<C: trie::Coloring>(coloring: C) -> trie::Swappable<C> { <trie::Swappable<C>>::new(coloring) }
fn try_new_2<C: trie::Coloring>(coloring: C) -> Result<trie::Swappable<C>, wordram::Error> { <trie::Swappable<C>>::try_new(coloring) }
fn new_in_2<C: trie::Coloring, W: wordram::Words>(coloring: C, words: impl wordram::Storage<Words = W>) -> Result<trie::Swappable<C, W>, wordram::Error> { <trie::Swappable<C, W>>::new_in(coloring, words) }
fn swap_colors_1<C: trie::Coloring, W: wordram::Words>(this: &mut trie::Swappable<C, W>, a: usize, b: usize) { <trie::Swappable<C, W>>::swap_colors(this, a, b) }
fn defaults_2<C>(x: trie::Swappable<C>) -> trie::Swappable<C, wordram::OwnedWords> { x }
fn new_8<L: trie::Row, U: trie::ChoiceSet>(row: L, upper: U) -> Result<trie::Trie<L, U>, wordram::Error> { <trie::Trie<L, U>>::new(row, upper) }
fn from_blank_2<L: trie::Row, U: trie::ChoiceSet>(row: L, upper: U) -> Result<trie::Trie<L, U>, wordram::Error> { <trie::Trie<L, U>>::from_blank(row, upper) }
fn new_9(n: usize) -> trie::WordSet { <trie::WordSet>::new(n) }
fn try_new_3(n: usize) -> Result<trie::WordSet, wordram::Error> { <trie::WordSet>::try_new(n) }
fn traits_1(x: trie::OrderedCursor) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq { x }
fn traits_2(x: trie::WordSet) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + PartialEq + Eq + trie::ChoiceSet + trie::SetCursor<Cursor = u64> + trie::OrderedSet + trie::OrderedComplement + std::fmt::Debug { x }
fn traits_3<C, S>(x: trie::ColoringRow<C, S>) -> impl Send where S: Send, C: Send { x }
fn traits_4<C, S>(x: trie::ColoringRow<C, S>) -> impl Sync where S: Sync, C: Sync { x }
fn traits_5<C, S>(x: trie::ColoringRow<C, S>) -> impl std::marker::Unpin where S: std::marker::Unpin, C: std::marker::Unpin { x }
fn traits_6<C, S>(x: trie::ColoringRow<C, S>) -> impl std::panic::RefUnwindSafe where S: std::panic::RefUnwindSafe, C: std::panic::RefUnwindSafe { x }
fn traits_7<C, S>(x: trie::ColoringRow<C, S>) -> impl std::panic::UnwindSafe where S: std::panic::UnwindSafe, C: std::panic::UnwindSafe { x }
fn traits_8<C, W>(x: trie::Swappable<C, W>) -> impl Send where C: Send, W: Send { x }
fn traits_9<C, W>(x: trie::Swappable<C, W>) -> impl Sync where C: Sync, W: Sync { x }
fn traits_10<C, W>(x: trie::Swappable<C, W>) -> impl std::marker::Unpin where C: std::marker::Unpin, W: std::marker::Unpin { x }
fn traits_11<C, W>(x: trie::Swappable<C, W>) -> impl std::panic::RefUnwindSafe where C: std::panic::RefUnwindSafe, W: std::panic::RefUnwindSafe { x }
fn traits_12<C, W>(x: trie::Swappable<C, W>) -> impl std::panic::UnwindSafe where C: std::panic::UnwindSafe, W: std::panic::UnwindSafe { x }
fn traits_13<C: Clone, S: Clone>(x: trie::ColoringRow<C, S>) -> impl Clone { x }
fn traits_14<C: Clone, W: Clone>(x: trie::Swappable<C, W>) -> impl Clone { x }
fn traits_15<C: Clone>(x: trie::AsSet<C>) -> impl Clone { x }
fn traits_16<C: Eq>(x: trie::AsSet<C>) -> impl Eq { x }
fn traits_17<C: PartialEq>(x: trie::AsSet<C>) -> impl PartialEq { x }
fn traits_18<C: std::fmt::Debug, S: std::fmt::Debug>(x: trie::ColoringRow<C, S>) -> impl std::fmt::Debug { x }
fn traits_19<C: std::fmt::Debug>(x: trie::AsSet<C>) -> impl std::fmt::Debug { x }
fn traits_20<C: std::fmt::Debug>(x: trie::SwappableCursor<C>) -> impl std::fmt::Debug { x }
fn traits_21<C: trie::Coloring, S: AsRef<[C]> + std::convert::AsMut<[C]>>(x: trie::ColoringRow<C, S>) -> impl trie::Row<Cursor = (usize, <C as trie::Coloring>::Cursor)> { x }
fn traits_22<C: trie::Coloring, W: wordram::Words, O: trie::Coloring>(x: trie::Swappable<C, W>) -> impl PartialEq<O> { x }
fn traits_23<C: trie::Coloring, W: wordram::Words>(x: trie::Swappable<C, W>) -> impl trie::Coloring<Cursor = trie::SwappableCursor<<C as trie::Coloring>::Cursor>> + std::fmt::Debug + Eq { x }
fn traits_24<C: trie::Coloring>(x: trie::AsSet<C>) -> impl trie::ChoiceSet + trie::SetCursor<Cursor = <C as trie::Coloring>::Cursor> { x }
fn traits_25<C: trie::Numbered, W: wordram::Words>(x: trie::Swappable<C, W>) -> impl trie::Numbered { x }
fn traits_26<C: trie::OrderedColoring, S: AsRef<[C]> + std::convert::AsMut<[C]>>(x: trie::ColoringRow<C, S>) -> impl trie::OrderedRow { x }
fn traits_27<C: trie::OrderedColoring, W: wordram::Words>(x: trie::Swappable<C, W>) -> impl trie::OrderedColoring { x }
fn traits_28<C: trie::OrderedColoring>(x: trie::AsSet<C>) -> impl trie::OrderedSet + trie::OrderedComplement { x }
fn traits_29<C>(x: trie::AsSet<C>) -> impl Send where C: Send { x }
fn traits_30<C>(x: trie::AsSet<C>) -> impl Sync where C: Sync { x }
fn traits_31<C>(x: trie::AsSet<C>) -> impl std::marker::Unpin where C: std::marker::Unpin { x }
fn traits_32<C>(x: trie::AsSet<C>) -> impl std::panic::RefUnwindSafe where C: std::panic::RefUnwindSafe { x }
fn traits_33<C>(x: trie::AsSet<C>) -> impl std::panic::UnwindSafe where C: std::panic::UnwindSafe { x }
fn traits_34<C>(x: trie::SwappableCursor<C>) -> impl Send where C: Send { x }
fn traits_35<C>(x: trie::SwappableCursor<C>) -> impl Sync where C: Sync { x }
fn traits_36<C>(x: trie::SwappableCursor<C>) -> impl std::marker::Unpin where C: std::marker::Unpin { x }
fn traits_37<C>(x: trie::SwappableCursor<C>) -> impl std::panic::RefUnwindSafe where C: std::panic::RefUnwindSafe { x }
fn traits_38<C>(x: trie::SwappableCursor<C>) -> impl std::panic::UnwindSafe where C: std::panic::UnwindSafe { x }
fn traits_39<L, U>(x: trie::Trie<L, U>) -> impl Send where U: Send, L: Send { x }
fn traits_40<L, U>(x: trie::Trie<L, U>) -> impl Sync where U: Sync, L: Sync { x }
fn traits_41<L, U>(x: trie::Trie<L, U>) -> impl std::marker::Unpin where U: std::marker::Unpin, L: std::marker::Unpin { x }
fn traits_42<L, U>(x: trie::Trie<L, U>) -> impl std::panic::RefUnwindSafe where U: std::panic::RefUnwindSafe, L: std::panic::RefUnwindSafe { x }
fn traits_43<L, U>(x: trie::Trie<L, U>) -> impl std::panic::UnwindSafe where U: std::panic::UnwindSafe, L: std::panic::UnwindSafe { x }
fn traits_44<L, U>(x: trie::TrieCursor<L, U>) -> impl Send where U: Send, L: Send { x }
fn traits_45<L, U>(x: trie::TrieCursor<L, U>) -> impl Sync where U: Sync, L: Sync { x }
fn traits_46<L, U>(x: trie::TrieCursor<L, U>) -> impl std::marker::Unpin where U: std::marker::Unpin, L: std::marker::Unpin { x }
fn traits_47<L, U>(x: trie::TrieCursor<L, U>) -> impl std::panic::RefUnwindSafe where U: std::panic::RefUnwindSafe, L: std::panic::RefUnwindSafe { x }
fn traits_48<L, U>(x: trie::TrieCursor<L, U>) -> impl std::panic::UnwindSafe where U: std::panic::UnwindSafe, L: std::panic::UnwindSafe { x }
fn traits_49<L, Z, U, const C: usize>(x: trie::ColoredTrie<L, Z, U, C>) -> impl trie::OrderedColoring where L: trie::OrderedRow, Z: trie::OrderedColoring, U: trie::SetCursor + trie::OrderedSet { x }
fn traits_50<L, Z, U, const C: usize>(x: trie::ColoredTrie<L, Z, U, C>) -> impl Send where Z: Send, L: Send, U: Send { x }
fn traits_51<L, Z, U, const C: usize>(x: trie::ColoredTrie<L, Z, U, C>) -> impl Sync where Z: Sync, L: Sync, U: Sync { x }
fn traits_52<L, Z, U, const C: usize>(x: trie::ColoredTrie<L, Z, U, C>) -> impl std::marker::Unpin where Z: std::marker::Unpin, L: std::marker::Unpin, U: std::marker::Unpin { x }
fn traits_53<L, Z, U, const C: usize>(x: trie::ColoredTrie<L, Z, U, C>) -> impl std::panic::RefUnwindSafe where Z: std::panic::RefUnwindSafe, L: std::panic::RefUnwindSafe, U: std::panic::RefUnwindSafe { x }
fn traits_54<L, Z, U, const C: usize>(x: trie::ColoredTrie<L, Z, U, C>) -> impl std::panic::UnwindSafe where Z: std::panic::UnwindSafe, L: std::panic::UnwindSafe, U: std::panic::UnwindSafe { x }
fn traits_55<L, Z, U>(x: trie::ColoredTrieCursor<L, Z, U>) -> impl Send where Z: Send, U: Send, L: Send { x }
fn traits_56<L, Z, U>(x: trie::ColoredTrieCursor<L, Z, U>) -> impl Sync where Z: Sync, U: Sync, L: Sync { x }
fn traits_57<L, Z, U>(x: trie::ColoredTrieCursor<L, Z, U>) -> impl std::marker::Unpin where Z: std::marker::Unpin, U: std::marker::Unpin, L: std::marker::Unpin { x }
fn traits_58<L, Z, U>(x: trie::ColoredTrieCursor<L, Z, U>) -> impl std::panic::RefUnwindSafe where Z: std::panic::RefUnwindSafe, U: std::panic::RefUnwindSafe, L: std::panic::RefUnwindSafe { x }
fn traits_59<L, Z, U>(x: trie::ColoredTrieCursor<L, Z, U>) -> impl std::panic::UnwindSafe where Z: std::panic::UnwindSafe, U: std::panic::UnwindSafe, L: std::panic::UnwindSafe { x }
fn traits_60<L: Clone, U: Clone>(x: trie::Trie<L, U>) -> impl Clone { x }
fn traits_61<L: Clone, Z: Clone, U: Clone, const C: usize>(x: trie::ColoredTrie<L, Z, U, C>) -> impl Clone { x }
fn traits_62<L: std::fmt::Debug, U: std::fmt::Debug>(x: trie::TrieCursor<L, U>) -> impl std::fmt::Debug { x }
fn traits_63<L: std::fmt::Debug, Z: std::fmt::Debug, U: std::fmt::Debug>(x: trie::ColoredTrieCursor<L, Z, U>) -> impl std::fmt::Debug { x }
fn traits_64<L: trie::OrderedRow, U: trie::OrderedSet>(x: trie::Trie<L, U>) -> impl trie::OrderedSet { x }
fn traits_65<L: trie::Row, U: trie::ChoiceSet, M: trie::Row, V: trie::ChoiceSet>(x: trie::Trie<L, U>) -> impl PartialEq<trie::Trie<M, V>> { x }
fn traits_66<L: trie::Row, U: trie::ChoiceSet>(x: trie::Trie<L, U>) -> impl trie::ChoiceSet + std::fmt::Debug + Eq { x }
fn traits_67<L: trie::Row, U: trie::SetCursor>(x: trie::Trie<L, U>) -> impl trie::SetCursor<Cursor = trie::TrieCursor<<L as trie::Row>::Cursor, <U as trie::SetCursor>::Cursor>> { x }
fn traits_68<L: trie::Row, Z: trie::Coloring, U: trie::SetCursor, const C: usize, O: trie::Coloring>(x: trie::ColoredTrie<L, Z, U, C>) -> impl PartialEq<O> { x }
fn traits_69<L: trie::Row, Z: trie::Coloring, U: trie::SetCursor, const C: usize>(x: trie::ColoredTrie<L, Z, U, C>) -> impl trie::Coloring<Cursor = trie::ColoredTrieCursor<<L as trie::Row>::Cursor, <Z as trie::Coloring>::Cursor, <U as trie::SetCursor>::Cursor>> + std::fmt::Debug + Eq { x }
fn traits_70<S: Clone>(x: trie::AsColoring<S>) -> impl Clone { x }
fn traits_71<S: Eq>(x: trie::AsColoring<S>) -> impl Eq { x }
fn traits_72<S: PartialEq>(x: trie::AsColoring<S>) -> impl PartialEq { x }
fn traits_73<S: std::fmt::Debug>(x: trie::AsColoring<S>) -> impl std::fmt::Debug { x }
fn traits_74<S: trie::OrderedComplement>(x: trie::AsColoring<S>) -> impl trie::Coloring<Cursor = trie::OrderedCursor> + trie::OrderedColoring { x }
fn traits_75<S>(x: trie::AsColoring<S>) -> impl Send where S: Send { x }
fn traits_76<S>(x: trie::AsColoring<S>) -> impl Sync where S: Sync { x }
fn traits_77<S>(x: trie::AsColoring<S>) -> impl std::marker::Unpin where S: std::marker::Unpin { x }
fn traits_78<S>(x: trie::AsColoring<S>) -> impl std::panic::RefUnwindSafe where S: std::panic::RefUnwindSafe { x }
fn traits_79<S>(x: trie::AsColoring<S>) -> impl std::panic::UnwindSafe where S: std::panic::UnwindSafe { x }
fn traits_80<W: Clone>(x: trie::ScanRow<W>) -> impl Clone { x }
fn traits_81<W: wordram::Words>(x: trie::ScanRow<W>) -> impl trie::Row<Cursor = (usize, std::ops::Range<usize>)> + trie::OrderedRow { x }
fn traits_82<W>(x: trie::ScanRow<W>) -> impl std::fmt::Debug { x }
fn traits_83<W>(x: trie::ScanRow<W>) -> impl Send where W: Send { x }
fn traits_84<W>(x: trie::ScanRow<W>) -> impl Sync where W: Sync { x }
fn traits_85<W>(x: trie::ScanRow<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_86<W>(x: trie::ScanRow<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_87<W>(x: trie::ScanRow<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
