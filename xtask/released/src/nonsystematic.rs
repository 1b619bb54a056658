// Written by `cargo xtask api --record`.

const _: () = { use nonsystematic::{ChoiceSet as _, Coloring as _, Error as _, InPlaceSet as _, OrderedColoring as _, OwnedWords as _, Storage as _, SuccinctColoring as _, SuccinctCursor as _, Supply as _, Words as _}; };
const fn words_needed_1(n: usize) -> usize { <nonsystematic::InPlaceSet>::words_needed(n) }
fn new_1(n: usize) -> nonsystematic::InPlaceSet { <nonsystematic::InPlaceSet>::new(n) }
fn try_new_1(n: usize) -> Result<nonsystematic::InPlaceSet, wordram::Error> { <nonsystematic::InPlaceSet>::try_new(n) }
fn new_in_1<W: wordram::Words>(n: usize, words: impl wordram::Storage<Words = W>) -> Result<nonsystematic::InPlaceSet<W>, wordram::Error> { <nonsystematic::InPlaceSet<W>>::new_in(n, words) }
fn iter_1<W: wordram::Words>(this: &nonsystematic::InPlaceSet<W>) -> impl Iterator<Item = usize> { <nonsystematic::InPlaceSet<W>>::iter(this) }
fn prefetch_1<W: wordram::Words>(this: &nonsystematic::InPlaceSet<W>, i: usize) { <nonsystematic::InPlaceSet<W>>::prefetch(this, i) }
fn defaults_1(x: nonsystematic::InPlaceSet) -> nonsystematic::InPlaceSet<wordram::OwnedWords> { x }
fn next_window_1<W: wordram::Words>(this: &nonsystematic::SuccinctColoring<W>, color: usize, from: usize) -> Option<(usize, u64)> { <nonsystematic::SuccinctColoring<W>>::next_window(this, color, from) }
const fn words_needed_2(n: usize, colors: usize) -> usize { <nonsystematic::SuccinctColoring>::words_needed(n, colors) }
const fn words_needed_with_depth_1(n: usize, colors: usize, depth: usize) -> usize { <nonsystematic::SuccinctColoring>::words_needed_with_depth(n, colors, depth) }
fn new_2(n: usize, colors: usize) -> nonsystematic::SuccinctColoring { <nonsystematic::SuccinctColoring>::new(n, colors) }
fn try_new_2(n: usize, colors: usize) -> Result<nonsystematic::SuccinctColoring, wordram::Error> { <nonsystematic::SuccinctColoring>::try_new(n, colors) }
fn with_depth_1(n: usize, colors: usize, depth: usize) -> nonsystematic::SuccinctColoring { <nonsystematic::SuccinctColoring>::with_depth(n, colors, depth) }
fn try_with_depth_1(n: usize, colors: usize, depth: usize) -> Result<nonsystematic::SuccinctColoring, wordram::Error> { <nonsystematic::SuccinctColoring>::try_with_depth(n, colors, depth) }
fn new_in_2<W: wordram::Words>(n: usize, colors: usize, words: impl wordram::Storage<Words = W>) -> Result<nonsystematic::SuccinctColoring<W>, wordram::Error> { <nonsystematic::SuccinctColoring<W>>::new_in(n, colors, words) }
fn with_depth_in_1<W: wordram::Words>(n: usize, colors: usize, depth: usize, words: impl wordram::Storage<Words = W>) -> Result<nonsystematic::SuccinctColoring<W>, wordram::Error> { <nonsystematic::SuccinctColoring<W>>::with_depth_in(n, colors, depth, words) }
fn depth_1<W: wordram::Words>(this: &nonsystematic::SuccinctColoring<W>) -> usize { <nonsystematic::SuccinctColoring<W>>::depth(this) }
fn defaults_2(x: nonsystematic::SuccinctColoring) -> nonsystematic::SuccinctColoring<wordram::OwnedWords> { x }
fn traits_1(x: nonsystematic::SuccinctColoring) -> impl Clone { x }
fn traits_2(x: nonsystematic::SuccinctCursor) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug { x }
fn traits_3<'de>(x: nonsystematic::InPlaceSet) -> impl serde::de::Deserialize<'de> { x }
fn traits_4<'de>(x: nonsystematic::SuccinctColoring) -> impl serde::de::Deserialize<'de> { x }
fn traits_5<W: Clone>(x: nonsystematic::InPlaceSet<W>) -> impl Clone { x }
fn traits_6<W: wordram::Words, V: wordram::Words>(x: nonsystematic::InPlaceSet<W>) -> impl PartialEq<nonsystematic::InPlaceSet<V>> { x }
fn traits_7<W: wordram::Words, V: wordram::Words>(x: nonsystematic::SuccinctColoring<W>) -> impl PartialEq<nonsystematic::SuccinctColoring<V>> { x }
fn traits_8<W: wordram::Words>(x: nonsystematic::InPlaceSet<W>) -> impl trie::ChoiceSet + Extend<usize> + std::fmt::Debug + Eq + serde::ser::Serialize { x }
fn traits_9<W: wordram::Words>(x: nonsystematic::SuccinctColoring<W>) -> impl serde::ser::Serialize + trie::OrderedColoring + trie::Coloring<Cursor = nonsystematic::SuccinctCursor> + std::fmt::Debug + Eq { x }
fn traits_10<W>(x: nonsystematic::InPlaceSet<W>) -> impl Send where W: Send { x }
fn traits_11<W>(x: nonsystematic::InPlaceSet<W>) -> impl Sync where W: Sync { x }
fn traits_12<W>(x: nonsystematic::InPlaceSet<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_13<W>(x: nonsystematic::InPlaceSet<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_14<W>(x: nonsystematic::InPlaceSet<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_15<W>(x: nonsystematic::SuccinctColoring<W>) -> impl Send where W: Send { x }
fn traits_16<W>(x: nonsystematic::SuccinctColoring<W>) -> impl Sync where W: Sync { x }
fn traits_17<W>(x: nonsystematic::SuccinctColoring<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_18<W>(x: nonsystematic::SuccinctColoring<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_19<W>(x: nonsystematic::SuccinctColoring<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
