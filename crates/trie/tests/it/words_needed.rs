//! `words_needed` never grows for the same arguments.

use testkit::pinned::assert_words;
use trie::{ScanRow, Swappable};

#[test]
#[rustfmt::skip]
fn the_words_needed_are_those_of_the_release() {
    assert_words(|n| ScanRow::words_needed(n, 2), [1, 17, 16777216], 19515598385282089);
    assert_words(|n| ScanRow::words_needed(n, 5), [1, 49, 50331648], 58546795155845008);
    assert_words(Swappable::words_needed, [27, 1405, 2084438016], 3462511649448800310);
}
