//! What `SystematicSet` does a word or a vector at a time, on the heap and in a dirty buffer, and
//! `AtomicSet` in its store.

use fuzz::Dice;
use systematic::{AtomicSet, SystematicSet, Words};

/// The model: plain bits, in words.
struct Bits(Vec<u64>);

impl Bits {
    fn get(&self, i: usize) -> bool {
        self.0[i / 64] >> (i % 64) & 1 == 1
    }

    fn set(&mut self, i: usize, member: bool) -> bool {
        let changes = self.get(i) != member;
        self.0[i / 64] ^= u64::from(changes) << (i % 64);
        changes
    }
}

/// The most elements that the model visits one by one in a step.
const LONGEST_RANGE: usize = 5000;

pub(crate) fn run(dice: &mut Dice<'_>, n: usize) {
    let [own_t, lent_t] = [(); 2].map(|()| 1 << dice.below(4));
    let mut buffer = dice.garbage(SystematicSet::words_needed_with_tradeoff(n, lent_t));
    let mut lent = SystematicSet::with_tradeoff_in(n, lent_t, &mut *buffer).expect("it fits");
    let mut own = SystematicSet::with_tradeoff(n, own_t);
    let [mut own_bits, mut lent_bits] = [(); 2].map(|()| Bits(vec![0; n.div_ceil(64)]));
    while !dice.is_spent() {
        match dice.below(2) {
            0 => step(dice, (&mut own, &mut own_bits), (&lent, &lent_bits)),
            _ => step(dice, (&mut lent, &mut lent_bits), (&own, &own_bits)),
        }
    }
    let mut grown = own.clone();
    grown.grow(2 * n);
    assert!(grown.occupied_words().eq(own.occupied_words()));
    assert_eq!((own.as_words(), lent.as_words()), (&own_bits.0[..], &lent_bits.0[..]));

    lent.flush();
    let mut reopened =
        SystematicSet::from_bits_with_tradeoff_in(n, lent_t, buffer).expect("it was flushed");
    assert_eq!(reopened.as_words(), lent_bits.0);
}

/// An `AtomicSet` on one thread, in a buffer that it is given.
pub(crate) fn atomic(dice: &mut Dice<'_>, n: usize) {
    let set = AtomicSet::new_in(n, dice.garbage(AtomicSet::words_needed(n))).expect("it fits");
    let mut bits = Bits(vec![0; n.div_ceil(64)]);
    while !dice.is_spent() {
        let i = dice.below(n);
        match dice.below(4) {
            0 => assert_eq!(set.insert(i), bits.set(i, true)),
            1 => assert_eq!(set.remove(i), bits.set(i, false)),
            2 => assert!(set.pop_near(i).map_or(set.is_empty(), |i| bits.set(i, false))),
            _ => assert!(set.claim_near(i).map_or(set.len() == n, |i| bits.set(i, true))),
        }
    }
    assert!(set.iter().eq((0..n).filter(|&i| bits.get(i))));
}

fn step<W: Words, V: Words>(
    dice: &mut Dice<'_>,
    (set, bits): (&mut SystematicSet<W>, &mut Bits),
    (other, other_bits): (&SystematicSet<V>, &Bits),
) {
    let mut range = dice.range(set.universe());
    range.end = range.end.min(range.start + LONGEST_RANGE);
    let mut combine = |word: fn(u64, u64) -> u64| {
        bits.0.iter_mut().zip(&other_bits.0).for_each(|(a, b)| *a = word(*a, *b));
    };
    match dice.below(15) {
        0 => {
            set.union_with(other);
            combine(|a, b| a | b);
        }
        1 => {
            set.intersect_with(other);
            combine(|a, b| a & b);
        }
        2 => {
            set.difference_with(other);
            combine(|a, b| a & !b);
        }
        3 => {
            set.symmetric_difference_with(other);
            combine(|a, b| a ^ b);
        }
        4 => {
            set.clear();
            combine(|_, _| 0);
        }
        5 | 6 => {
            assert_eq!(
                set.insert_range(range.clone()),
                range.filter(|&i| bits.set(i, true)).count()
            );
        }
        7 => {
            assert_eq!(
                set.remove_range(range.clone()),
                range.filter(|&i| bits.set(i, false)).count()
            );
        }
        8 => range.step_by(1 + dice.below(200)).for_each(|i| {
            assert_eq!(set.insert(i), bits.set(i, true));
        }),
        9 => {
            let (members, absent): (Vec<_>, Vec<_>) = range.clone().partition(|&i| bits.get(i));
            assert_eq!(set.count_range(range.clone()), members.len());
            assert!(set.range(range.clone()).rev().eq(members.into_iter().rev()));
            assert!(set.range_absent(range).eq(absent));
        }
        10 => {
            let pairs = || bits.0.iter().zip(&other_bits.0);
            assert_eq!(set.is_subset(other), pairs().all(|(a, b)| a & !b == 0));
            assert_eq!(set.is_disjoint(other), pairs().all(|(a, b)| a & b == 0));
        }
        11 => {
            set.toggle_range(range.clone());
            range.for_each(|i| _ = bits.set(i, !bits.get(i)));
        }
        12 => {
            let (len, align) = (1 + dice.magnitude(8) as usize, 1 + dice.magnitude(8) as usize);
            let mut starts = (0..(set.universe() + 1).saturating_sub(len)).step_by(align);
            let expected = starts.find(|&at| (at..at + len).all(|i| !bits.get(i)));
            assert_eq!(set.first_absent_run(len, align), expected);
        }
        13 => {
            let both = bits.0.iter().zip(&other_bits.0).map(|(a, b)| (a & b).count_ones() as usize);
            let both: usize = both.sum();
            assert_eq!(
                (set.intersection_len(other), set.intersection(other).count()),
                (both, both)
            );
        }
        _ => {
            let occupied = bits.0.iter().copied().enumerate().filter(|&(_, word)| word != 0);
            assert!(set.occupied_words().eq(occupied));
            assert!(set.iter().take(LONGEST_RANGE).all(|i| bits.get(i)));
        }
    }
    assert_eq!(set.len(), bits.0.iter().map(|word| word.count_ones() as usize).sum::<usize>());
}
