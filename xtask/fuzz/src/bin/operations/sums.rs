//! `PrefixSums`, whose nodes are searched and changed a vector at a time.

use std::collections::BTreeMap;

use fuzz::Dice;
use prefixsums::PrefixSums;

pub(crate) fn run(dice: &mut Dice<'_>, n: usize) {
    let mut buffer = dice.garbage(PrefixSums::words_needed(n));
    let mut sums = PrefixSums::new_in(n, &mut *buffer).expect("it fits");
    let (mut entries, mut total) = (BTreeMap::<usize, u64>::new(), 0u64);
    while !dice.is_spent() {
        let i = dice.below(n);
        match dice.below(8) {
            // A change is repeated, so that the small pending sums overflow into the large ones.
            0..4 => {
                let delta = dice.magnitude(63) as i64 * dice.pick(&[1, 1, -1]);
                for _ in 0..=dice.magnitude(6) {
                    let entry = entries.entry(i).or_default();
                    let changed =
                        entry.checked_add_signed(delta).zip(total.checked_add_signed(delta));
                    assert_eq!(sums.add(i, delta).is_ok(), changed.is_some());
                    (*entry, total) = changed.unwrap_or((*entry, total));
                }
            }
            4 => {
                let (entry, value) = (entries.entry(i).or_default(), dice.magnitude(64));
                let changed = (total - *entry).checked_add(value);
                assert_eq!(sums.set(i, value).ok(), changed.map(|_| *entry));
                (*entry, total) = changed.map_or((*entry, total), |total| (value, total));
            }
            5 | 6 => {
                let before: u64 = entries.range(..i).map(|(_, entry)| entry).sum();
                let entry = entries.get(&i).copied().unwrap_or(0);
                assert_eq!((sums.sum(i), sums.get(i)), (before, entry));
                if entry > 0 {
                    assert_eq!([before, before + entry - 1].map(|x| sums.search(x)), [Some(i); 2]);
                }
            }
            _ => {
                sums.clear();
                (entries, total) = (BTreeMap::new(), 0);
            }
        }
        assert_eq!(sums.total(), total);
    }
}
