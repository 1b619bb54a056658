//! What `words_needed` answered when it was released. Users size their buffers by it, so it may
//! never grow for the same arguments.

/// The sizes at which a pin shows the words.
const SHOWN: [usize; 3] = [1, 1025, 1 << 30];

/// Every small size, and four around each power of two that an allocation could reach.
fn all_sizes() -> impl Iterator<Item = u64> {
    let powers = (11..=57).map(|log| 1 << log);
    (0..=1100).chain(powers.flat_map(|power| [power - 1, power, power + 1, power + power / 3]))
}

/// Checks `words_needed` against its answers for 1, 1025 and 2^30, and their `total` over some 1,300
/// sizes. The pins are those of a 64-bit machine; on another, only the first two are compared.
///
/// # Panics
/// If an answer has changed. Change the pin only if no answer is greater than in the last release.
#[track_caller]
pub fn assert_words(words_needed: fn(usize) -> usize, shown: [u64; 3], total: u128) {
    let compared = if usize::BITS == 64 { SHOWN.len() } else { 2 };
    for (n, pinned) in SHOWN.into_iter().zip(shown).take(compared) {
        assert_eq!(words_needed(n) as u64, pinned, "words_needed may never grow: n = {n}");
    }
    if usize::BITS == 64 {
        let found: u128 = all_sizes().map(|n| words_needed(n as usize) as u128).sum();
        assert_eq!(found, total, "words_needed has changed at some size, and may never grow");
    }
}
