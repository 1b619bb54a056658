//! `words_needed` never grows for the same arguments.

use lazyinit::{InPlaceArray, LazyArray, LazyIndex, LazyWords};
use testkit::pinned::assert_words;

#[test]
#[rustfmt::skip]
fn the_words_needed_are_those_of_the_release() {
    assert_words(|n| LazyArray::words_needed(n, 1), [9, 25, 16809984], 19553714788384099);
    assert_words(|n| LazyArray::words_needed(n, 13), [9, 217, 218529792], 254198292248916324);
    assert_words(|n| LazyArray::words_needed(n, 64), [9, 1035, 1075838976], 1251437746456179492);
    assert_words(InPlaceArray::words_needed, [1, 1025, 1073741824], 1248998296658014209);
    assert_words(LazyIndex::words_needed, [1, 353, 1006632960], 20305229519937960488);
    assert_words(LazyWords::words_needed, [9, 1035, 1075838976], 1251437746456179492);
}
