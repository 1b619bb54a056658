// Written by `cargo xtask api --record`.

const _: () = { use succincter::{BlockedDigits as _, DigitArray as _, Error as _, OwnedWords as _, Storage as _, Supply as _, Words as _}; };
fn first_1<W: wordram::Words>(this: &succincter::BlockedDigits<W>, range: std::ops::Range<usize>, digit: u64) -> Option<usize> { <succincter::BlockedDigits<W>>::first(this, range, digit) }
fn last_1<W: wordram::Words>(this: &succincter::BlockedDigits<W>, range: std::ops::Range<usize>, digit: u64) -> Option<usize> { <succincter::BlockedDigits<W>>::last(this, range, digit) }
fn count_1<W: wordram::Words>(this: &succincter::BlockedDigits<W>, range: std::ops::Range<usize>, digit: u64) -> usize { <succincter::BlockedDigits<W>>::count(this, range, digit) }
fn select_1<W: wordram::Words>(this: &succincter::BlockedDigits<W>, range: std::ops::Range<usize>, digit: u64, rank: usize) -> Option<usize> { <succincter::BlockedDigits<W>>::select(this, range, digit, rank) }
fn mask_1<W: wordram::Words>(this: &succincter::BlockedDigits<W>, window: std::ops::Range<usize>, digit: u64) -> u64 { <succincter::BlockedDigits<W>>::mask(this, window, digit) }
const fn digits_per_word_1(radix: u64) -> usize { <succincter::BlockedDigits>::digits_per_word(radix) }
const fn words_needed_1(len: usize, radix: u64) -> usize { <succincter::BlockedDigits>::words_needed(len, radix) }
fn new_1(len: usize, radix: u64) -> succincter::BlockedDigits { <succincter::BlockedDigits>::new(len, radix) }
fn try_new_1(len: usize, radix: u64) -> Result<succincter::BlockedDigits, wordram::Error> { <succincter::BlockedDigits>::try_new(len, radix) }
fn new_in_1<W: wordram::Words>(len: usize, radix: u64, words: impl wordram::Storage<Words = W>) -> Result<succincter::BlockedDigits<W>, wordram::Error> { <succincter::BlockedDigits<W>>::new_in(len, radix, words) }
fn adopt_1<W: wordram::Words>(len: usize, radix: u64, words: impl wordram::Storage<Words = W>) -> Result<succincter::BlockedDigits<W>, wordram::Error> { <succincter::BlockedDigits<W>>::adopt(len, radix, words) }
fn len_1<W: wordram::Words>(this: &succincter::BlockedDigits<W>) -> usize { <succincter::BlockedDigits<W>>::len(this) }
fn is_empty_1<W: wordram::Words>(this: &succincter::BlockedDigits<W>) -> bool { <succincter::BlockedDigits<W>>::is_empty(this) }
fn radix_1<W: wordram::Words>(this: &succincter::BlockedDigits<W>) -> u64 { <succincter::BlockedDigits<W>>::radix(this) }
fn get_1<W: wordram::Words>(this: &succincter::BlockedDigits<W>, index: usize) -> u64 { <succincter::BlockedDigits<W>>::get(this, index) }
fn set_1<W: wordram::Words>(this: &mut succincter::BlockedDigits<W>, index: usize, digit: u64) { <succincter::BlockedDigits<W>>::set(this, index, digit) }
fn replace_1<W: wordram::Words>(this: &mut succincter::BlockedDigits<W>, index: usize, digit: u64) -> u64 { <succincter::BlockedDigits<W>>::replace(this, index, digit) }
fn zero_1<W: wordram::Words>(this: &mut succincter::BlockedDigits<W>, range: std::ops::Range<usize>) { <succincter::BlockedDigits<W>>::zero(this, range) }
fn prefetch_1<W: wordram::Words>(this: &succincter::BlockedDigits<W>, index: usize) { <succincter::BlockedDigits<W>>::prefetch(this, index) }
fn iter_1<W: wordram::Words>(this: &succincter::BlockedDigits<W>) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator { <succincter::BlockedDigits<W>>::iter(this) }
fn defaults_1(x: succincter::BlockedDigits) -> succincter::BlockedDigits<wordram::OwnedWords> { x }
const fn words_needed_2(len: usize, radix: u64) -> usize { <succincter::DigitArray>::words_needed(len, radix) }
const fn words_needed_with_runs_1(runs: &[(usize, u64)]) -> usize { <succincter::DigitArray>::words_needed_with_runs(runs) }
fn new_2(len: usize, radix: u64) -> succincter::DigitArray { <succincter::DigitArray>::new(len, radix) }
fn try_new_2(len: usize, radix: u64) -> Result<succincter::DigitArray, wordram::Error> { <succincter::DigitArray>::try_new(len, radix) }
fn with_runs_1(runs: &[(usize, u64)]) -> succincter::DigitArray { <succincter::DigitArray>::with_runs(runs) }
fn try_with_runs_1(runs: &[(usize, u64)]) -> Result<succincter::DigitArray, wordram::Error> { <succincter::DigitArray>::try_with_runs(runs) }
fn new_in_2<W: wordram::Words>(len: usize, radix: u64, words: impl wordram::Storage<Words = W>) -> Result<succincter::DigitArray<W>, wordram::Error> { <succincter::DigitArray<W>>::new_in(len, radix, words) }
fn with_runs_in_1<W: wordram::Words>(runs: &[(usize, u64)], words: impl wordram::Storage<Words = W>) -> Result<succincter::DigitArray<W>, wordram::Error> { <succincter::DigitArray<W>>::with_runs_in(runs, words) }
fn len_2<W: wordram::Words>(this: &succincter::DigitArray<W>) -> usize { <succincter::DigitArray<W>>::len(this) }
fn is_empty_2<W: wordram::Words>(this: &succincter::DigitArray<W>) -> bool { <succincter::DigitArray<W>>::is_empty(this) }
fn radix_2<W: wordram::Words>(this: &succincter::DigitArray<W>, index: usize) -> u64 { <succincter::DigitArray<W>>::radix(this, index) }
fn get_2<W: wordram::Words>(this: &succincter::DigitArray<W>, index: usize) -> u64 { <succincter::DigitArray<W>>::get(this, index) }
fn set_2<W: wordram::Words>(this: &mut succincter::DigitArray<W>, index: usize, digit: u64) { <succincter::DigitArray<W>>::set(this, index, digit) }
fn replace_2<W: wordram::Words>(this: &mut succincter::DigitArray<W>, index: usize, digit: u64) -> u64 { <succincter::DigitArray<W>>::replace(this, index, digit) }
fn prefetch_2<W: wordram::Words>(this: &succincter::DigitArray<W>, index: usize) { <succincter::DigitArray<W>>::prefetch(this, index) }
fn iter_2<W: wordram::Words>(this: &succincter::DigitArray<W>) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator { <succincter::DigitArray<W>>::iter(this) }
fn defaults_2(x: succincter::DigitArray) -> succincter::DigitArray<wordram::OwnedWords> { x }
fn traits_1<'de>(x: succincter::BlockedDigits) -> impl serde::de::Deserialize<'de> { x }
fn traits_2<'de>(x: succincter::DigitArray) -> impl serde::de::Deserialize<'de> { x }
fn traits_3<W: Clone>(x: succincter::BlockedDigits<W>) -> impl Clone { x }
fn traits_4<W: Clone>(x: succincter::DigitArray<W>) -> impl Clone { x }
fn traits_5<W: wordram::Words, V: wordram::Words>(x: succincter::BlockedDigits<W>) -> impl PartialEq<succincter::BlockedDigits<V>> { x }
fn traits_6<W: wordram::Words, V: wordram::Words>(x: succincter::DigitArray<W>) -> impl PartialEq<succincter::DigitArray<V>> { x }
fn traits_7<W: wordram::Words>(x: succincter::BlockedDigits<W>) -> impl std::fmt::Debug + Eq + serde::ser::Serialize { x }
fn traits_8<W: wordram::Words>(x: succincter::DigitArray<W>) -> impl std::fmt::Debug + Eq + serde::ser::Serialize { x }
fn traits_9<W>(x: succincter::BlockedDigits<W>) -> impl Send where W: Send { x }
fn traits_10<W>(x: succincter::BlockedDigits<W>) -> impl Sync where W: Sync { x }
fn traits_11<W>(x: succincter::BlockedDigits<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_12<W>(x: succincter::BlockedDigits<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_13<W>(x: succincter::BlockedDigits<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
fn traits_14<W>(x: succincter::DigitArray<W>) -> impl Send where W: Send { x }
fn traits_15<W>(x: succincter::DigitArray<W>) -> impl Sync where W: Sync { x }
fn traits_16<W>(x: succincter::DigitArray<W>) -> impl std::marker::Unpin where W: std::marker::Unpin { x }
fn traits_17<W>(x: succincter::DigitArray<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { x }
fn traits_18<W>(x: succincter::DigitArray<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { x }
