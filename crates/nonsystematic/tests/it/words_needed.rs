//! `words_needed` never grows for the same arguments.

use nonsystematic::{InPlaceSet, SuccinctColoring};
use testkit::pinned::assert_words;

#[test]
#[rustfmt::skip]
fn the_words_needed_are_those_of_the_release() {
    assert_words(InPlaceSet::words_needed, [1, 17, 16777216], 19515598385282089);
    assert_words(|n| SuccinctColoring::words_needed(n, 2), [14, 28, 16777533], 19515949514295146);
    assert_words(|n| SuccinctColoring::words_needed(n, 3), [19, 42, 26613609], 30957471854590050);
    assert_words(|n| SuccinctColoring::words_needed(n, 4), [35, 63, 33555372], 39032250157591321);
    assert_words(|n| SuccinctColoring::words_needed(n, 5), [25, 61, 38974098], 45335431254019674);
    assert_words(|n| SuccinctColoring::words_needed(n, 16), [183, 183, 67122815], 78078481633531995);
    assert_words(|n| SuccinctColoring::words_needed_with_depth(n, 2, 6), [21, 35, 16777236], 19515598385472079);
    assert_words(|n| SuccinctColoring::words_needed_with_depth(n, 3, 1), [13, 36, 26658783], 31010020125136718);
    assert_words(|n| SuccinctColoring::words_needed_with_depth(n, 3, 3), [103, 137, 26591616], 30931546192884066);
    assert_words(|n| SuccinctColoring::words_needed_with_depth(n, 16, 4), [359, 359, 67109589], 78062896294415589);
}
