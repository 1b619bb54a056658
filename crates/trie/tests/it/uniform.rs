use std::convert::Infallible;

use trie::uniform_below;

/// Plays back the given words.
struct Script<'a>(&'a [u64]);

impl rand::TryRng for Script<'_> {
    type Error = Infallible;

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(*self.0.split_off_first().expect("the script is long enough"))
    }

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        unreachable!("only whole words are drawn")
    }

    fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), Infallible> {
        unreachable!("only whole words are drawn")
    }
}

#[test]
fn an_empty_range_draws_nothing() {
    assert_eq!(uniform_below(0, &mut Script(&[])), None);
}

/// Plain multiplication would give 0 for one word more than it gives 1 or 2.
#[test]
fn the_surplus_word_is_rejected() {
    assert_eq!(uniform_below(3, &mut Script(&[0, u64::MAX])), Some(2));
    let third = u64::MAX / 3;
    let edges = [1, third, third + 1, 2 * third, 2 * third + 1, u64::MAX];
    let drawn = edges.map(|word| uniform_below(3, &mut Script(&[word])).unwrap());
    assert_eq!(drawn, [0, 0, 1, 1, 2, 2]);
}

/// Without rejection, half of all draws would be multiples of three.
#[test]
fn a_huge_range_has_no_bias() {
    let (limit, mut rng) = (3 << (usize::BITS - 2), testkit::rng(1));
    let draws = (0..9000).map(|_| uniform_below(limit, &mut rng).unwrap());
    let multiples = draws.inspect(|&draw| assert!(draw < limit)).filter(|draw| draw % 3 == 0);
    assert!((2820..3180).contains(&multiples.count()));
}
