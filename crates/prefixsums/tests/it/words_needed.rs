//! `words_needed` never grows for the same arguments.

use prefixsums::{PrefixSums, RankedColoring, SamplingColoring};
use testkit::pinned::assert_words;

#[test]
#[rustfmt::skip]
fn the_words_needed_are_those_of_the_release() {
    assert_words(PrefixSums::words_needed, [89, 1451, 1366145139], 1589127297087409408);
    assert_words(|n| RankedColoring::words_needed(n, 1), [128, 144, 17418912], 20261761008585632);
    assert_words(|n| RankedColoring::words_needed(n, 2), [128, 144, 17418912], 20261761008585632);
    assert_words(|n| RankedColoring::words_needed(n, 3), [312, 336, 28703144], 33387286926191488);
    assert_words(|n| RankedColoring::words_needed(n, 4), [400, 432, 36022936], 41901572500466976);
    assert_words(|n| RankedColoring::words_needed(n, 256), [22864, 22992, 290133056], 337422810293737752);
    assert_words(|n| SamplingColoring::words_needed(n, 1), [168, 1448, 17759448], 20328341574592064);
    assert_words(|n| SamplingColoring::words_needed(n, 2), [248, 2248, 17770632], 20330023102959912);
    assert_words(|n| SamplingColoring::words_needed(n, 3), [352, 4200, 29774008], 33596807350352680);
    assert_words(|n| SamplingColoring::words_needed(n, 4), [440, 5576, 37508136], 42189588472310160);
    assert_words(|n| SamplingColoring::words_needed(n, 256), [22904, 376712, 425470800], 364026140078223064);
    assert_words(|n| RankedColoring::words_needed_with_tradeoff(n, 2, 2), [136, 152, 17098224], 19888716920087640);
    assert_words(|n| RankedColoring::words_needed_with_tradeoff(n, 3, 8), [312, 336, 27076640], 31495248605589576);
    assert_words(|n| RankedColoring::words_needed_with_tradeoff(n, 5, 16), [488, 520, 39159608], 45550202461000960);
    assert_words(|n| RankedColoring::words_needed_with_tradeoff(n, 100, 64), [8952, 9064, 112813880], 131210908200023808);
    assert_words(|n| SamplingColoring::words_needed_with_tradeoff(n, 2, 2), [136, 152, 17282968], 19922033077083456);
    assert_words(|n| SamplingColoring::words_needed_with_tradeoff(n, 3, 8), [312, 336, 27338496], 31519605194615240);
    assert_words(|n| SamplingColoring::words_needed_with_tradeoff(n, 5, 16), [488, 520, 39639224], 45571416491484000);
    assert_words(|n| SamplingColoring::words_needed_with_tradeoff(n, 100, 64), [8952, 9064, 112813880], 131350095057888112);
}

#[test]
#[cfg(feature = "rand")]
#[rustfmt::skip]
fn so_are_those_of_a_random_permutation() {
    use prefixsums::RandomPermutation;

    assert_words(RandomPermutation::words_needed, [248, 2248, 17770632], 21162263943194120);
    assert_words(|n| RandomPermutation::words_needed_with_tradeoff(n, 1), [248, 2248, 17770632], 20330023102959912);
    assert_words(|n| RandomPermutation::words_needed_with_tradeoff(n, 64), [136, 152, 16787400], 19528172302365192);
}
