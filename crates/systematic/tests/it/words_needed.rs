//! `words_needed` never grows for the same arguments.

use systematic::composed::{SimpleSet, TradeoffSet};
use systematic::{PackedColoring, PermutedColoring, ScanColoring, SystematicSet};
use testkit::pinned::assert_words;

#[test]
#[rustfmt::skip]
fn the_words_needed_are_those_of_the_release() {
    assert_words(SystematicSet::words_needed, [3, 19, 17309826], 20135141191166819);
    assert_words(|n| SystematicSet::words_needed_with_tradeoff(n, 2), [4, 20, 17043522], 19825369788226618);
    assert_words(|n| SystematicSet::words_needed_with_tradeoff(n, 64), [66, 66, 16785538], 19525278741691794);
    assert_words(SimpleSet::words_needed, [12, 28, 17186825], 20244941098387481);
    assert_words(TradeoffSet::words_needed, [79, 95, 17042608], 19827265391454631);
    assert_words(|n| TradeoffSet::words_needed_with_tradeoff(n, 3), [79, 95, 16864988], 19617951945435092);
    assert_words(|n| TradeoffSet::words_needed_with_tradeoff(n, 4096), [79, 95, 16777357], 19515672831717702);
    assert_words(|n| PackedColoring::words_needed(n, 2), [12, 28, 16945227], 19711020578946986);
    assert_words(|n| PackedColoring::words_needed(n, 3), [12, 44, 33822827], 39343388262605019);
    assert_words(|n| PackedColoring::words_needed(n, 16), [28, 93, 68321819], 79473305477989104);
    assert_words(|n| PackedColoring::words_needed(n, 127), [141, 261, 126257315], 146864921219122762);
    assert_words(|n| PackedColoring::words_needed(n, 128), [141, 257, 121997475], 141909788816611073);
    assert_words(|n| PackedColoring::words_needed(n, 65536), [66731, 66987, 545982626], 635021695758388251);
    assert_words(|n| PackedColoring::words_needed_with_tradeoff(n, 3, 1), [12, 44, 34431377], 40051264320106566);
    assert_words(|n| PackedColoring::words_needed_with_tradeoff(n, 100, 64), [109, 221, 118092599], 137367584114272559);
    assert_words(|n| PermutedColoring::words_needed(n, 1), [10, 362, 1006632969], 20305229519937972080);
    assert_words(|n| PermutedColoring::words_needed(n, 2), [10, 362, 1006632969], 20305229519937972080);
    assert_words(|n| PermutedColoring::words_needed(n, 3), [11, 395, 1040187401], 20338255917205375114);
    assert_words(|n| PermutedColoring::words_needed(n, 4096), [4235, 6061, 1207967632], 20503387903549782544);
    assert_words(|n| PermutedColoring::words_needed(n, 4097), [4243, 6101, 1224744920], 20519901102183523551);
    assert_words(|n| PermutedColoring::words_needed(n, 1000000), [1033762, 1352438, 1344165043], 20635493494428481586);
    assert_words(|n| ScanColoring::words_needed(n, 2), [1, 17, 16777216], 19515598385282089);
    assert_words(|n| ScanColoring::words_needed(n, 5), [1, 49, 50331648], 58546795155845008);
}

#[test]
#[cfg(target_has_atomic = "64")]
fn so_are_those_of_an_atomic_set() {
    assert_words(systematic::AtomicSet::words_needed, [25, 41, 17859633], 20774669248880625);
}
