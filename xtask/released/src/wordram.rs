// Written by `cargo xtask api --record`.

const _: () = { use wordram::{Counter as _, Counting as _, Cpu as _, Error as _, Fields as _, LINE_WORDS as _, OwnedWords as _, PackedArray as _, Storage as _, Supply as _, Test as _, Words as _, bits as _, bits::low_mask as _, bits::read as _, bits::select as _, bits::width_for as _, bits::words_for as _, bits::write as _, prefetch as _}; };
fn new_1() -> wordram::Counter { <wordram::Counter>::new() }
fn reads_1(this: &wordram::Counter) -> u64 { <wordram::Counter>::reads(this) }
fn writes_1(this: &wordram::Counter) -> u64 { <wordram::Counter>::writes(this) }
fn measure_1<R>(this: &wordram::Counter, operation: impl FnOnce() -> R) -> (R, u64) { <wordram::Counter>::measure(this, operation) }
fn new_2<'c, W: wordram::Words>(words: W, counter: &'c wordram::Counter) -> wordram::Counting<'c, W> { <wordram::Counting<'c, W>>::new(words, counter) }
const _: wordram::Cpu = <wordram::Cpu>::PORTABLE;
fn detect_1() -> wordram::Cpu { <wordram::Cpu>::detect() }
const fn is_wide_1(this: wordram::Cpu) -> bool { <wordram::Cpu>::is_wide(this) }
fn run_1<R>(this: wordram::Cpu, kernel: impl FnOnce(wordram::Cpu) -> R) -> R { <wordram::Cpu>::run(this, kernel) }
fn select_1(this: wordram::Cpu, word: u64, rank: u32) -> Option<u32> { <wordram::Cpu>::select(this, word, rank) }
fn fields_1(x: wordram::Error) { match x { wordram::Error::Allocation { words: _words_ } => { let _: usize = _words_; } wordram::Error::ShortBuffer { needed: _needed_, given: _given_ } => { let _: usize = _needed_; let _: usize = _given_; } wordram::Error::Parameter { name: _name_, value: _value_, min: _min_, max: _max_ } => { let _: &'static str = _name_; let _: u64 = _value_; let _: u64 = _min_; let _: u64 = _max_; } wordram::Error::NotPowerOfTwo { name: _name_, value: _value_ } => { let _: &'static str = _name_; let _: u64 = _value_; } wordram::Error::OutOfRange { name: _name_, value: _value_, limit: _limit_ } => { let _: &'static str = _name_; let _: usize = _value_; let _: usize = _limit_; } _ => {} } }
const fn new_3(width: u32) -> Result<wordram::Fields, wordram::Error> { <wordram::Fields>::new(width) }
const fn width_1(this: wordram::Fields) -> u32 { <wordram::Fields>::width(this) }
const fn per_word_1(this: wordram::Fields) -> usize { <wordram::Fields>::per_word(this) }
const fn max_value_1(this: wordram::Fields) -> u64 { <wordram::Fields>::max_value(this) }
fn check_value_1(this: wordram::Fields, value: u64) { <wordram::Fields>::check_value(this, value) }
fn repeat_1(this: wordram::Fields, value: u64) -> u64 { <wordram::Fields>::repeat(this, value) }
fn mark_in_word_1(this: wordram::Fields, word: u64, test: wordram::Test) -> u64 { <wordram::Fields>::mark_in_word(this, word, test) }
fn first_in_word_1(this: wordram::Fields, word: u64, test: wordram::Test) -> Option<usize> { <wordram::Fields>::first_in_word(this, word, test) }
fn last_in_word_1(this: wordram::Fields, word: u64, test: wordram::Test) -> Option<usize> { <wordram::Fields>::last_in_word(this, word, test) }
fn count_in_word_1(this: wordram::Fields, word: u64, test: wordram::Test) -> usize { <wordram::Fields>::count_in_word(this, word, test) }
const fn field_of_1(this: wordram::Fields, bit: u32) -> usize { <wordram::Fields>::field_of(this, bit) }
fn first_1(this: wordram::Fields, words: &impl wordram::Words, range: std::ops::Range<usize>, test: wordram::Test) -> Option<usize> { <wordram::Fields>::first(this, words, range, test) }
fn last_1(this: wordram::Fields, words: &impl wordram::Words, range: std::ops::Range<usize>, test: wordram::Test) -> Option<usize> { <wordram::Fields>::last(this, words, range, test) }
fn count_1(this: wordram::Fields, words: &impl wordram::Words, range: std::ops::Range<usize>, test: wordram::Test) -> usize { <wordram::Fields>::count(this, words, range, test) }
fn mark_1(this: wordram::Fields, words: &impl wordram::Words, range: std::ops::Range<usize>, test: wordram::Test, marks: &mut impl wordram::Words) { <wordram::Fields>::mark(this, words, range, test, marks) }
const _: usize = wordram::LINE_WORDS;
fn zeroed_1(len: usize) -> Result<wordram::OwnedWords, wordram::Error> { <wordram::OwnedWords>::zeroed(len) }
fn as_atomic_1<'this>(this: &'this mut wordram::OwnedWords) -> &'this [std::sync::atomic::AtomicU64] { <wordram::OwnedWords>::as_atomic(this) }
const fn words_needed_1(len: usize, width: u32) -> usize { <wordram::PackedArray>::words_needed(len, width) }
fn new_4(len: usize, width: u32) -> wordram::PackedArray { <wordram::PackedArray>::new(len, width) }
fn try_new_1(len: usize, width: u32) -> Result<wordram::PackedArray, wordram::Error> { <wordram::PackedArray>::try_new(len, width) }
fn new_in_1<W: wordram::Words>(len: usize, width: u32, words: impl wordram::Storage<Words = W>) -> Result<wordram::PackedArray<W>, wordram::Error> { <wordram::PackedArray<W>>::new_in(len, width, words) }
fn len_1<W: wordram::Words>(this: &wordram::PackedArray<W>) -> usize { <wordram::PackedArray<W>>::len(this) }
fn is_empty_1<W: wordram::Words>(this: &wordram::PackedArray<W>) -> bool { <wordram::PackedArray<W>>::is_empty(this) }
fn width_2<W: wordram::Words>(this: &wordram::PackedArray<W>) -> u32 { <wordram::PackedArray<W>>::width(this) }
fn as_words_1<'this, W: wordram::Words>(this: &'this wordram::PackedArray<W>) -> &'this [u64] { <wordram::PackedArray<W>>::as_words(this) }
fn get_1<W: wordram::Words>(this: &wordram::PackedArray<W>, index: usize) -> u64 { <wordram::PackedArray<W>>::get(this, index) }
fn set_1<W: wordram::Words>(this: &mut wordram::PackedArray<W>, index: usize, value: u64) { <wordram::PackedArray<W>>::set(this, index, value) }
fn fill_1<W: wordram::Words>(this: &mut wordram::PackedArray<W>, value: u64) { <wordram::PackedArray<W>>::fill(this, value) }
fn prefetch_1<W: wordram::Words>(this: &wordram::PackedArray<W>, index: usize) { <wordram::PackedArray<W>>::prefetch(this, index) }
fn iter_1<W: wordram::Words>(this: &wordram::PackedArray<W>) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator { <wordram::PackedArray<W>>::iter(this) }
fn first_2<W: wordram::Words>(this: &wordram::PackedArray<W>, range: std::ops::Range<usize>, test: wordram::Test) -> Option<usize> { <wordram::PackedArray<W>>::first(this, range, test) }
fn last_2<W: wordram::Words>(this: &wordram::PackedArray<W>, range: std::ops::Range<usize>, test: wordram::Test) -> Option<usize> { <wordram::PackedArray<W>>::last(this, range, test) }
fn count_2<W: wordram::Words>(this: &wordram::PackedArray<W>, range: std::ops::Range<usize>, test: wordram::Test) -> usize { <wordram::PackedArray<W>>::count(this, range, test) }
fn defaults_1(x: wordram::PackedArray) -> wordram::PackedArray<wordram::OwnedWords> { x }
fn into_supply_1<This: wordram::Storage>(this: This) -> wordram::Supply<<This as wordram::Storage>::Words> { <This as wordram::Storage>::into_supply(this) }
impl<T: wordram::Storage> wordram::Storage for crate::Own<T> { type Words = T::Words; fn into_supply(self: Self) -> wordram::Supply<<Self as wordram::Storage>::Words> { loop {} } }
fn allocate_1(count: usize) -> Result<wordram::Supply<wordram::OwnedWords>, wordram::Error> { <wordram::Supply<wordram::OwnedWords>>::allocate(count) }
fn zeroing_1<W: wordram::Words>(words: W) -> wordram::Supply<W> { <wordram::Supply<W>>::zeroing(words) }
fn exactly_1<W: wordram::Words>(needed: usize, storage: impl wordram::Storage<Words = W>) -> Result<wordram::Supply<W>, wordram::Error> { <wordram::Supply<W>>::exactly(needed, storage) }
fn take_1<W: wordram::Words>(this: &mut wordram::Supply<W>, count: usize) -> wordram::Supply<W> { <wordram::Supply<W>>::take(this, count) }
fn is_zeroed_1<W: wordram::Words>(this: &wordram::Supply<W>) -> bool { <wordram::Supply<W>>::is_zeroed(this) }
fn into_words_1<W: wordram::Words>(this: wordram::Supply<W>) -> W { <wordram::Supply<W>>::into_words(this) }
fn into_zeroed_1<W: wordram::Words>(this: wordram::Supply<W>) -> W { <wordram::Supply<W>>::into_zeroed(this) }
fn fields_2(x: wordram::Test) { match x { wordram::Test::NotEqual { 0: _0_ } => { let _: u64 = _0_; } wordram::Test::Equal { 0: _0_ } => { let _: u64 = _0_; } wordram::Test::AtMost { 0: _0_ } => { let _: u64 = _0_; } _ => {} } }
fn word_count_1<This: wordram::Words>(this: &This) -> usize { <This as wordram::Words>::word_count(this) }
fn load_1<This: wordram::Words>(this: &This, index: usize) -> u64 { <This as wordram::Words>::load(this, index) }
fn store_1<This: wordram::Words>(this: &mut This, index: usize, word: u64) { <This as wordram::Words>::store(this, index, word) }
fn run_2<'this, This: wordram::Words>(this: &'this This, range: std::ops::Range<usize>) -> &'this [u64] { <This as wordram::Words>::run(this, range) }
fn run_mut_1<'this, This: wordram::Words>(this: &'this mut This, range: std::ops::Range<usize>) -> &'this mut [u64] { <This as wordram::Words>::run_mut(this, range) }
fn load_below_1<This: wordram::Words>(this: &This, index: usize, limit: usize) -> Option<u64> { <This as wordram::Words>::load_below(this, index, limit) }
fn split_front_1<This: wordram::Words>(this: &mut This, count: usize) -> This { <This as wordram::Words>::split_front(this, count) }
fn prefetch_2<This: wordram::Words>(this: &This, index: usize) { <This as wordram::Words>::prefetch(this, index) }
fn block_1<'this, This: wordram::Words, const N: usize>(this: &'this This, start: usize) -> &'this [u64; N] { <This as wordram::Words>::block(this, start) }
fn block_mut_1<'this, This: wordram::Words, const N: usize>(this: &'this mut This, start: usize) -> &'this mut [u64; N] { <This as wordram::Words>::block_mut(this, start) }
const fn low_mask_1(width: u32) -> u64 { wordram::bits::low_mask(width) }
fn read_1(words: &impl wordram::Words, start: usize, width: u32) -> u64 { wordram::bits::read(words, start, width) }
const fn select_2(word: u64, rank: u32) -> Option<u32> { wordram::bits::select(word, rank) }
const fn width_for_1(count: u64) -> u32 { wordram::bits::width_for(count) }
const fn words_for_1(count: usize, width: u32) -> usize { wordram::bits::words_for(count, width) }
fn write_1(words: &mut impl wordram::Words, start: usize, width: u32, value: u64) { wordram::bits::write(words, start, width, value) }
fn prefetch_3<T>(items: &[T], index: usize) { wordram::prefetch(items, index) }
fn traits_1(x: wordram::Counter) -> impl Send + std::marker::Unpin + std::panic::UnwindSafe + std::fmt::Debug + Default { x }
fn traits_2(x: wordram::Cpu) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq { x }
fn traits_3(x: wordram::Error) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display + std::error::Error { x }
fn traits_4(x: wordram::Fields) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq { x }
fn traits_5(x: wordram::OwnedWords) -> impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Send + Sync + std::ops::Deref<Target = [u64]> + std::ops::DerefMut + wordram::Words + std::fmt::Debug + Clone { x }
fn traits_6(x: wordram::Test) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq { x }
fn traits_7<'c, W: std::fmt::Debug>(x: wordram::Counting<'c, W>) -> impl std::fmt::Debug { x }
fn traits_8<'c, W>(x: wordram::Counting<'c, W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_9<'de>(x: wordram::PackedArray) -> impl serde::de::Deserialize<'de> { x }
fn traits_10<'x, W: wordram::Words>(x: wordram::Counting<'x, W>) -> impl wordram::Words { x }
fn traits_11<'x>(x: &'x mut [u64]) -> impl wordram::Words { x }
fn traits_12<W: Clone>(x: wordram::PackedArray<W>) -> impl Clone { x }
fn traits_13<W: std::fmt::Debug>(x: wordram::Supply<W>) -> impl std::fmt::Debug { x }
fn traits_14<W: wordram::Words, V: wordram::Words>(x: wordram::PackedArray<W>) -> impl PartialEq<wordram::PackedArray<V>> { x }
fn traits_15<W: wordram::Words>(x: W) -> impl wordram::Storage<Words = W> { x }
fn traits_16<W: wordram::Words>(x: wordram::PackedArray<W>) -> impl std::fmt::Debug + Eq + std::hash::Hash + serde::ser::Serialize { x }
fn traits_17<W: wordram::Words>(x: wordram::Supply<W>) -> impl wordram::Storage<Words = W> { x }
fn traits_18<W>(x: wordram::PackedArray<W>) -> impl Send where W: Send { x }
fn traits_19<W>(x: wordram::PackedArray<W>) -> impl Sync where W: Sync { x }
fn traits_20<W>(x: wordram::PackedArray<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_21<W>(x: wordram::PackedArray<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_22<W>(x: wordram::PackedArray<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_23<W>(x: wordram::Supply<W>) -> impl Send where W: Send { x }
fn traits_24<W>(x: wordram::Supply<W>) -> impl Sync where W: Sync { x }
fn traits_25<W>(x: wordram::Supply<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_26<W>(x: wordram::Supply<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_27<W>(x: wordram::Supply<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
