// Written by `cargo xtask api --record`.

const _: () = { use lazyinit::{Error as _, InPlaceArray as _, LazyArray as _, LazyIndex as _, LazyWords as _, OwnedWords as _, Storage as _, Supply as _, Words as _}; };
const fn words_needed_1(len: usize) -> usize { <lazyinit::InPlaceArray>::words_needed(len) }
fn new_1(len: usize, value: u64) -> lazyinit::InPlaceArray { <lazyinit::InPlaceArray>::new(len, value) }
fn try_new_1(len: usize, value: u64) -> Result<lazyinit::InPlaceArray, wordram::Error> { <lazyinit::InPlaceArray>::try_new(len, value) }
fn new_in_1<W: wordram::Words>(len: usize, value: u64, words: impl wordram::Storage<Words = W>) -> Result<lazyinit::InPlaceArray<W>, wordram::Error> { <lazyinit::InPlaceArray<W>>::new_in(len, value, words) }
fn len_1<W: wordram::Words>(this: &lazyinit::InPlaceArray<W>) -> usize { <lazyinit::InPlaceArray<W>>::len(this) }
fn is_empty_1<W: wordram::Words>(this: &lazyinit::InPlaceArray<W>) -> bool { <lazyinit::InPlaceArray<W>>::is_empty(this) }
fn fill_1<W: wordram::Words>(this: &mut lazyinit::InPlaceArray<W>, value: u64) { <lazyinit::InPlaceArray<W>>::fill(this, value) }
fn get_1<W: wordram::Words>(this: &lazyinit::InPlaceArray<W>, index: usize) -> u64 { <lazyinit::InPlaceArray<W>>::get(this, index) }
fn set_1<W: wordram::Words>(this: &mut lazyinit::InPlaceArray<W>, index: usize, value: u64) { <lazyinit::InPlaceArray<W>>::set(this, index, value) }
fn update_1<W: wordram::Words>(this: &mut lazyinit::InPlaceArray<W>, index: usize, change: impl FnOnce(u64) -> u64) -> u64 { <lazyinit::InPlaceArray<W>>::update(this, index, change) }
fn changed_1<W: wordram::Words>(this: &lazyinit::InPlaceArray<W>) -> impl Iterator<Item = (usize, u64)> { <lazyinit::InPlaceArray<W>>::changed(this) }
fn prefetch_1<W: wordram::Words>(this: &lazyinit::InPlaceArray<W>, index: usize) { <lazyinit::InPlaceArray<W>>::prefetch(this, index) }
fn iter_1<W: wordram::Words>(this: &lazyinit::InPlaceArray<W>) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator { <lazyinit::InPlaceArray<W>>::iter(this) }
fn defaults_1(x: lazyinit::InPlaceArray) -> lazyinit::InPlaceArray<wordram::OwnedWords> { x }
const fn words_needed_2(len: usize, bits: u32) -> usize { <lazyinit::LazyArray>::words_needed(len, bits) }
fn new_2(len: usize, bits: u32, value: u64) -> lazyinit::LazyArray { <lazyinit::LazyArray>::new(len, bits, value) }
fn try_new_2(len: usize, bits: u32, value: u64) -> Result<lazyinit::LazyArray, wordram::Error> { <lazyinit::LazyArray>::try_new(len, bits, value) }
fn with_default_1<F: Fn(usize) -> u64>(len: usize, bits: u32, default: F) -> lazyinit::LazyArray<wordram::OwnedWords, F> { <lazyinit::LazyArray<wordram::OwnedWords, F>>::with_default(len, bits, default) }
fn try_with_default_1<F: Fn(usize) -> u64>(len: usize, bits: u32, default: F) -> Result<lazyinit::LazyArray<wordram::OwnedWords, F>, wordram::Error> { <lazyinit::LazyArray<wordram::OwnedWords, F>>::try_with_default(len, bits, default) }
fn new_in_2<W: wordram::Words>(len: usize, bits: u32, value: u64, words: impl wordram::Storage<Words = W>) -> Result<lazyinit::LazyArray<W>, wordram::Error> { <lazyinit::LazyArray<W>>::new_in(len, bits, value, words) }
fn with_default_in_1<W: wordram::Words, F: Fn(usize) -> u64>(len: usize, bits: u32, default: F, words: impl wordram::Storage<Words = W>) -> Result<lazyinit::LazyArray<W, F>, wordram::Error> { <lazyinit::LazyArray<W, F>>::with_default_in(len, bits, default, words) }
fn len_2<W: wordram::Words, F: Fn(usize) -> u64>(this: &lazyinit::LazyArray<W, F>) -> usize { <lazyinit::LazyArray<W, F>>::len(this) }
fn is_empty_2<W: wordram::Words, F: Fn(usize) -> u64>(this: &lazyinit::LazyArray<W, F>) -> bool { <lazyinit::LazyArray<W, F>>::is_empty(this) }
fn width_1<W: wordram::Words, F: Fn(usize) -> u64>(this: &lazyinit::LazyArray<W, F>) -> u32 { <lazyinit::LazyArray<W, F>>::width(this) }
fn get_2<W: wordram::Words, F: Fn(usize) -> u64>(this: &lazyinit::LazyArray<W, F>, index: usize) -> u64 { <lazyinit::LazyArray<W, F>>::get(this, index) }
fn set_2<W: wordram::Words, F: Fn(usize) -> u64>(this: &mut lazyinit::LazyArray<W, F>, index: usize, value: u64) { <lazyinit::LazyArray<W, F>>::set(this, index, value) }
fn fill_2<W: wordram::Words, F: Fn(usize) -> u64>(this: &mut lazyinit::LazyArray<W, F>, value: u64) { <lazyinit::LazyArray<W, F>>::fill(this, value) }
fn fill_with_1<W: wordram::Words, F: Fn(usize) -> u64>(this: &mut lazyinit::LazyArray<W, F>, default: F) { <lazyinit::LazyArray<W, F>>::fill_with(this, default) }
fn reset_1<W: wordram::Words, F: Fn(usize) -> u64>(this: &mut lazyinit::LazyArray<W, F>) { <lazyinit::LazyArray<W, F>>::reset(this) }
fn prefetch_2<W: wordram::Words, F: Fn(usize) -> u64>(this: &lazyinit::LazyArray<W, F>, index: usize) { <lazyinit::LazyArray<W, F>>::prefetch(this, index) }
fn iter_2<W: wordram::Words, F: Fn(usize) -> u64>(this: &lazyinit::LazyArray<W, F>) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator { <lazyinit::LazyArray<W, F>>::iter(this) }
fn defaults_2(x: lazyinit::LazyArray) -> lazyinit::LazyArray<wordram::OwnedWords, fn(usize) -> u64> { x }
const fn words_needed_3(universe: usize) -> usize { <lazyinit::LazyIndex>::words_needed(universe) }
fn new_3(universe: usize) -> lazyinit::LazyIndex { <lazyinit::LazyIndex>::new(universe) }
fn try_new_3(universe: usize) -> Result<lazyinit::LazyIndex, wordram::Error> { <lazyinit::LazyIndex>::try_new(universe) }
fn new_in_3<W: wordram::Words>(universe: usize, words: impl wordram::Storage<Words = W>) -> Result<lazyinit::LazyIndex<W>, wordram::Error> { <lazyinit::LazyIndex<W>>::new_in(universe, words) }
fn universe_1<W: wordram::Words>(this: &lazyinit::LazyIndex<W>) -> usize { <lazyinit::LazyIndex<W>>::universe(this) }
fn len_3<W: wordram::Words>(this: &lazyinit::LazyIndex<W>) -> usize { <lazyinit::LazyIndex<W>>::len(this) }
fn is_empty_3<W: wordram::Words>(this: &lazyinit::LazyIndex<W>) -> bool { <lazyinit::LazyIndex<W>>::is_empty(this) }
fn get_3<W: wordram::Words>(this: &lazyinit::LazyIndex<W>, key: usize) -> Option<usize> { <lazyinit::LazyIndex<W>>::get(this, key) }
fn key_1<W: wordram::Words>(this: &lazyinit::LazyIndex<W>, slot: usize) -> Option<usize> { <lazyinit::LazyIndex<W>>::key(this, slot) }
fn allocate_1<W: wordram::Words>(this: &mut lazyinit::LazyIndex<W>, key: usize) -> usize { <lazyinit::LazyIndex<W>>::allocate(this, key) }
fn clear_1<W: wordram::Words>(this: &mut lazyinit::LazyIndex<W>) { <lazyinit::LazyIndex<W>>::clear(this) }
fn keys_1<W: wordram::Words>(this: &lazyinit::LazyIndex<W>) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator { <lazyinit::LazyIndex<W>>::keys(this) }
fn defaults_3(x: lazyinit::LazyIndex) -> lazyinit::LazyIndex<wordram::OwnedWords> { x }
const fn words_needed_4(len: usize) -> usize { <lazyinit::LazyWords>::words_needed(len) }
fn new_4(len: usize) -> lazyinit::LazyWords { <lazyinit::LazyWords>::new(len) }
fn try_new_4(len: usize) -> Result<lazyinit::LazyWords, wordram::Error> { <lazyinit::LazyWords>::try_new(len) }
fn new_in_4<W: wordram::Words>(len: usize, words: impl wordram::Storage<Words = W>) -> Result<lazyinit::LazyWords<W>, wordram::Error> { <lazyinit::LazyWords<W>>::new_in(len, words) }
fn len_4<W: wordram::Words>(this: &lazyinit::LazyWords<W>) -> usize { <lazyinit::LazyWords<W>>::len(this) }
fn is_empty_4<W: wordram::Words>(this: &lazyinit::LazyWords<W>) -> bool { <lazyinit::LazyWords<W>>::is_empty(this) }
fn clear_2<W: wordram::Words>(this: &mut lazyinit::LazyWords<W>) { <lazyinit::LazyWords<W>>::clear(this) }
fn load_1<W: wordram::Words>(this: &lazyinit::LazyWords<W>, index: usize) -> u64 { <lazyinit::LazyWords<W>>::load(this, index) }
fn store_1<W: wordram::Words>(this: &mut lazyinit::LazyWords<W>, index: usize, word: u64) { <lazyinit::LazyWords<W>>::store(this, index, word) }
fn line_1<'this, W: wordram::Words>(this: &'this lazyinit::LazyWords<W>, line: usize) -> &'this [u64; 8] { <lazyinit::LazyWords<W>>::line(this, line) }
fn line_mut_1<'this, W: wordram::Words>(this: &'this mut lazyinit::LazyWords<W>, line: usize) -> &'this mut [u64; 8] { <lazyinit::LazyWords<W>>::line_mut(this, line) }
fn as_plain_1<'this, W: wordram::Words>(this: &'this lazyinit::LazyWords<W>) -> Option<&'this W> { <lazyinit::LazyWords<W>>::as_plain(this) }
fn as_plain_mut_1<'this, W: wordram::Words>(this: &'this mut lazyinit::LazyWords<W>) -> Option<&'this mut W> { <lazyinit::LazyWords<W>>::as_plain_mut(this) }
fn read_bits_1<W: wordram::Words>(this: &lazyinit::LazyWords<W>, start: usize, width: u32) -> u64 { <lazyinit::LazyWords<W>>::read_bits(this, start, width) }
fn write_bits_1<W: wordram::Words>(this: &mut lazyinit::LazyWords<W>, start: usize, width: u32, value: u64) { <lazyinit::LazyWords<W>>::write_bits(this, start, width, value) }
fn prefetch_3<W: wordram::Words>(this: &lazyinit::LazyWords<W>, index: usize) { <lazyinit::LazyWords<W>>::prefetch(this, index) }
fn defaults_4(x: lazyinit::LazyWords) -> lazyinit::LazyWords<wordram::OwnedWords> { x }
fn traits_1<W, F>(x: lazyinit::LazyArray<W, F>) -> impl Send where W: Send, F: Send { x }
fn traits_2<W, F>(x: lazyinit::LazyArray<W, F>) -> impl Sync where W: Sync, F: Sync { x }
fn traits_3<W, F>(x: lazyinit::LazyArray<W, F>) -> impl std::marker::Unpin where W: std::marker::Unpin, F: std::marker::Unpin { x }
fn traits_4<W, F>(x: lazyinit::LazyArray<W, F>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe, F: std::panic::RefUnwindSafe { x }
fn traits_5<W, F>(x: lazyinit::LazyArray<W, F>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe, F: std::panic::UnwindSafe { x }
fn traits_6<W: Clone, F: Clone>(x: lazyinit::LazyArray<W, F>) -> impl Clone { x }
fn traits_7<W: Clone>(x: lazyinit::InPlaceArray<W>) -> impl Clone { x }
fn traits_8<W: Clone>(x: lazyinit::LazyIndex<W>) -> impl Clone { x }
fn traits_9<W: Clone>(x: lazyinit::LazyWords<W>) -> impl Clone { x }
fn traits_10<W: wordram::Words, F: Fn(usize) -> u64>(x: lazyinit::LazyArray<W, F>) -> impl std::fmt::Debug + Eq { x }
fn traits_11<W: wordram::Words, V: wordram::Words, F: Fn(usize) -> u64, G: Fn(usize) -> u64>(x: lazyinit::LazyArray<W, F>) -> impl PartialEq<lazyinit::LazyArray<V, G>> { x }
fn traits_12<W: wordram::Words, V: wordram::Words>(x: lazyinit::InPlaceArray<W>) -> impl PartialEq<lazyinit::InPlaceArray<V>> { x }
fn traits_13<W: wordram::Words, V: wordram::Words>(x: lazyinit::LazyIndex<W>) -> impl PartialEq<lazyinit::LazyIndex<V>> { x }
fn traits_14<W: wordram::Words, V: wordram::Words>(x: lazyinit::LazyWords<W>) -> impl PartialEq<lazyinit::LazyWords<V>> { x }
fn traits_15<W: wordram::Words>(x: lazyinit::InPlaceArray<W>) -> impl std::fmt::Debug + Eq { x }
fn traits_16<W: wordram::Words>(x: lazyinit::LazyIndex<W>) -> impl std::fmt::Debug + Eq { x }
fn traits_17<W: wordram::Words>(x: lazyinit::LazyWords<W>) -> impl std::fmt::Debug + Eq { x }
fn traits_18<W>(x: lazyinit::InPlaceArray<W>) -> impl Send where W: Send { x }
fn traits_19<W>(x: lazyinit::InPlaceArray<W>) -> impl Sync where W: Sync { x }
fn traits_20<W>(x: lazyinit::InPlaceArray<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_21<W>(x: lazyinit::InPlaceArray<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_22<W>(x: lazyinit::InPlaceArray<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_23<W>(x: lazyinit::LazyIndex<W>) -> impl Send where W: Send { x }
fn traits_24<W>(x: lazyinit::LazyIndex<W>) -> impl Sync where W: Sync { x }
fn traits_25<W>(x: lazyinit::LazyIndex<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_26<W>(x: lazyinit::LazyIndex<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_27<W>(x: lazyinit::LazyIndex<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_28<W>(x: lazyinit::LazyWords<W>) -> impl Send where W: Send { x }
fn traits_29<W>(x: lazyinit::LazyWords<W>) -> impl Sync where W: Sync { x }
fn traits_30<W>(x: lazyinit::LazyWords<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_31<W>(x: lazyinit::LazyWords<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_32<W>(x: lazyinit::LazyWords<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
