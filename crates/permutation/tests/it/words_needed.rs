//! `words_needed` never grows for the same arguments.

use permutation::{LazyPermutation, Permutation};
use testkit::pinned::assert_words;

#[test]
#[rustfmt::skip]
fn the_words_needed_are_those_of_the_release() {
    assert_words(LazyPermutation::words_needed, [1, 353, 1006632960], 20305229519937960488);
    assert_words(Permutation::words_needed, [18, 370, 1008599040], 2211073902992620818);
}
