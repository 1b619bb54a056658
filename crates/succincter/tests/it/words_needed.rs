//! `words_needed` never grows for the same arguments.

use succincter::{BlockedDigits, DigitArray};
use testkit::pinned::assert_words;

#[test]
#[rustfmt::skip]
fn the_words_needed_are_those_of_the_release() {
    assert_words(|n| BlockedDigits::words_needed(n, 2), [1, 17, 16777216], 19515598385282089);
    assert_words(|n| BlockedDigits::words_needed(n, 3), [1, 26, 26843546], 31224957416451003);
    assert_words(|n| BlockedDigits::words_needed(n, 10), [1, 57, 59652324], 69388794258779182);
    assert_words(|n| BlockedDigits::words_needed(n, 1 << 21), [1, 342, 357913942], 416332765552671833);
    assert_words(|n| BlockedDigits::words_needed(n, 1 << 32), [1, 513, 536870912], 624499148329007438);
    assert_words(|n| DigitArray::words_needed(n, 2), [152, 211, 16777629], 19515598385570444);
    assert_words(|n| DigitArray::words_needed(n, 3), [104, 184, 26591661], 30931523577981355);
    assert_words(|n| DigitArray::words_needed(n, 10), [59, 178, 55733063], 64829433234725577);
    assert_words(|n| DigitArray::words_needed(n, 1 << 21), [29, 464, 352321883], 409827566091102448);
    assert_words(|n| DigitArray::words_needed(n, 1 << 32), [26, 645, 536871260], 624499148329204408);
    assert_words(|n| DigitArray::words_needed_with_runs(&[(n, 3), (n / 7, 1000)]), [128, 296, 50477420], 58715566392927024);
}
