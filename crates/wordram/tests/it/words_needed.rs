//! `words_needed` never grows for the same arguments.

use testkit::pinned::assert_words;
use wordram::PackedArray;

#[test]
#[rustfmt::skip]
fn the_words_needed_are_those_of_the_release() {
    assert_words(|n| PackedArray::words_needed(n, 1), [1, 17, 16777216], 19515598385282089);
    assert_words(|n| PackedArray::words_needed(n, 13), [1, 209, 218103808], 253702779008659754);
    assert_words(|n| PackedArray::words_needed(n, 64), [1, 1025, 1073741824], 1248998296658014209);
}
