use prefixsums::{ChangeError, Error, PrefixSums, Storage, Supply, Words};
use rand::RngExt;
use testkit::{Garbage, boundary_sizes, check, panic_message, rng};

static_assertions::assert_impl_all!(PrefixSums: Send, Sync);

fn buffer(len: usize, garbage: Garbage) -> Vec<u64> {
    garbage.words(PrefixSums::words_needed(len), len as u64)
}

#[track_caller]
fn assert_matches(sums: &PrefixSums<impl Words>, model: &[u64]) {
    assert!(sums.iter().eq(model.iter().copied()));
    let mut sum = 0;
    for (i, &entry) in model.iter().enumerate() {
        assert_eq!(sums.sum(i), sum, "sum({i})");
        if entry > 0 {
            assert_eq!([sums.search(sum), sums.search(sum + entry - 1)], [Some(i); 2]);
        }
        sum += entry;
    }
    assert_eq!((sums.sum(model.len()), sums.total()), (sum, sum));
    assert_eq!([sums.search(sum), sums.search(u64::MAX)], [None; 2]);
}

/// Tries one change on both, which must agree on whether it is allowed.
fn add(sums: &mut PrefixSums<impl Words>, model: &mut [u64], i: usize, delta: i64) {
    let allowed = sums.total().checked_add_signed(delta).and(model[i].checked_add_signed(delta));
    assert_eq!(sums.add(i, delta).is_ok(), allowed.is_some(), "add({i}, {delta})");
    model[i] = allowed.unwrap_or(model[i]);
}

#[test]
fn changes_of_every_size_agree_with_an_array() {
    for (turn, len) in boundary_sizes(&[8, 32, 64, 2048, 4096, 6144]).into_iter().enumerate() {
        let (mut words, mut rng) = (buffer(len, Garbage::ALL[turn / 2 % 4]), rng(len as u64));
        // Every other size starts without stale lines, on the path that `new` takes.
        let words = match turn % 2 {
            0 => Supply::zeroing(&mut words[..]),
            _ => words.as_mut_slice().into_supply(),
        };
        let mut sums = PrefixSums::new_in(len, words).unwrap();
        for least_shift in [51, 0] {
            let mut model = vec![0; len];
            assert_matches(&sums, &model);
            let spots: Vec<usize> = (0..len.min(60)).map(|_| rng.random_range(0..len)).collect();
            for &spot in spots.iter().cycle().take(3000) {
                let i = [spot, spot | 31, len - 1][rng.random_range(0..3)].min(len - 1);
                let delta = rng.random::<i64>() >> rng.random_range(least_shift..64);
                add(&mut sums, &mut model, i, delta);
            }
            assert_matches(&sums, &model);
            sums.clear();
        }
    }
}

/// Above 2^18 entries, the latest change is held back from the tree.
#[test]
fn a_held_change_shows_in_every_answer() {
    let len = (1 << 18) + 1;
    let (mut words, mut model, mut rng) = (buffer(len, Garbage::Random), vec![0; len], rng(1));
    let mut sums = PrefixSums::new_in(len, &mut words[..]).unwrap();
    let spots = [0, 1, 31, 32, 63, 64, 4096, len - 2, len - 1];
    for step in 1..3000 {
        let i = spots[rng.random_range(0..spots.len())];
        match rng.random_range(0..8) {
            0 => assert_eq!(sums.set(i, 0), Ok(std::mem::take(&mut model[i]))),
            1 => add(&mut sums, &mut model, i, rng.random()),
            _ => add(&mut sums, &mut model, i, rng.random_range(-3..4)),
        }
        if step % 700 == 0 {
            sums.clear();
            model.fill(0);
        }
        let mut sum = 0;
        for i in spots {
            assert_eq!((sums.sum(i), sums.get(i)), (sum, model[i]));
            if model[i] > 0 {
                assert_eq!([sums.search(sum), sums.search(sum + model[i] - 1)], [Some(i); 2]);
            }
            sum += model[i];
        }
        assert_eq!((sums.total(), sums.search(sum)), (sum, None));
    }
    assert_matches(&sums, &model);
}

#[test]
fn any_script_agrees_with_an_array() {
    fn property(start: Vec<u32>, script: Vec<(usize, i16, Option<u64>)>) {
        let mut model: Vec<u64> = start.into_iter().map(u64::from).chain([0]).collect();
        let mut words = buffer(model.len(), Garbage::Random);
        let mut sums = PrefixSums::from_slice_in(&model, &mut words[..]).unwrap();
        for (i, delta, value) in script {
            let i = i % model.len();
            add(&mut sums, &mut model, i, delta.into());
            if let Some(value) = value {
                let fits = (sums.total() - model[i]).checked_add(value).is_some();
                let old = fits.then(|| std::mem::replace(&mut model[i], value));
                assert_eq!(sums.set(i, value).ok(), old);
            }
        }
        assert_matches(&sums, &model);
    }
    check(100, property as fn(_, _));
}

/// All four quarters of a node grow loud at once, as fast as small changes allow.
#[test]
fn the_pending_vector_keeps_up_with_the_largest_small_changes() {
    for step in [1, 4094, 4095, 4096] {
        for i in [0, 7, 8, 30, 31, 32, 39, 63] {
            let (mut words, mut model) = (buffer(70, Garbage::Ones), [0; 70]);
            let mut sums = PrefixSums::new_in(70, &mut words[..]).unwrap();
            for delta in [[16383 % step; 1].as_slice(), &[step; 40], &[-step; 41]].concat() {
                add(&mut sums, &mut model, i, delta);
                assert_matches(&sums, &model);
            }
        }
    }
    let (mut words, mut model) = (buffer(70, Garbage::Ones), [0; 70]);
    let mut sums = PrefixSums::new_in(70, &mut words[..]).unwrap();
    (0..70_000).for_each(|_| add(&mut sums, &mut model, 0, 1));
    assert_matches(&sums, &model);
}

#[test]
fn a_slice_gives_the_same_as_its_changes() {
    for len in boundary_sizes(&[32, 64, 96, 4064, 4096, 8192, 1 << 18]) {
        let mut rng = rng(len as u64);
        let model: Vec<u64> = (0..len).map(|_| rng.random_range(0..3) << 40).collect();
        let mut words = buffer(len, Garbage::Random);
        assert_matches(&PrefixSums::from_slice_in(&model, &mut words[..]).unwrap(), &model);
    }
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_refused_change_changes_nothing() {
    let (model, mut words) = ([5, 0, u64::MAX - 6], buffer(3, Garbage::Random));
    let mut sums = PrefixSums::from_slice_in(&model, &mut words[..]).unwrap();
    let negative = sums.add(0, -6).unwrap_err();
    assert_eq!(negative.to_string(), "cannot take 6 from an entry of 5");
    assert_eq!(sums.add(1, i64::MIN), Err(ChangeError::Negative { entry: 0, decrease: 1 << 63 }));
    let overflow = ChangeError::Overflow { total: u64::MAX - 1, increase: 2 };
    assert_eq!((sums.add(1, 2), sums.set(0, 7)), (Err(overflow), Err(overflow)));
    assert_eq!(panic_message(|| sums.add(3, 1)), "index 3 is out of range 0..3");
    assert_eq!(panic_message(|| sums.set(3, 1)), "index 3 is out of range 0..3");
    assert_eq!(panic_message(|| sums.sum(4)), "end 4 is out of range 0..4");
    assert_matches(&sums, &model);
    sums.add(1, 1).unwrap();
    assert_matches(&sums, &[5, 1, u64::MAX - 6]);
}

#[test]
fn bad_sizes_are_errors() {
    let mut words = buffer(2, Garbage::Zeros);
    let built = PrefixSums::from_slice_in(&[u64::MAX - 1, 2], &mut words[..]);
    assert!(matches!(built, Err(Error::Parameter { value: 2, max: 1, .. })));
    assert!(matches!(PrefixSums::new_in(2, &mut words[1..]), Err(Error::ShortBuffer { .. })));
    assert_eq!(PrefixSums::words_needed(usize::MAX), usize::MAX);
}

#[cfg(feature = "alloc")]
#[test]
fn owned_sums_compare_and_show_their_entries() {
    let mut sums = PrefixSums::new(3);
    let empty = sums.clone();
    sums.add(1, 9).unwrap();
    assert_eq!(sums, PrefixSums::from_slice(&[0, 9, 0]).unwrap());
    assert_ne!(sums, empty);
    assert_eq!(format!("{sums:?}"), "[0, 9, 0]");
    assert!(matches!(PrefixSums::try_new(usize::MAX), Err(Error::Allocation { .. })));
}

#[cfg(feature = "alloc")]
#[test]
fn pushes_and_pops_agree_with_a_vector() {
    fn property(start: u8, script: Vec<(u8, u32)>) {
        let (mut sums, mut model) = (PrefixSums::new(start.into()), vec![0; start.into()]);
        for (step, value) in script {
            let entry = u64::from(value >> (step % 32));
            match step % 8 {
                0 => (0..5).for_each(|_| assert_eq!(sums.pop(), model.pop())),
                1 => sums.shrink_to_fit(),
                2 => {
                    sums.clear();
                    model.fill(0);
                }
                _ => {
                    sums.extend([entry; 9]);
                    model.extend([entry; 9]);
                }
            }
        }
        assert_matches(&sums, &model);
    }
    check(100, property as fn(_, _));
}

#[cfg(feature = "alloc")]
#[test]
fn a_search_follows_a_pop_whose_change_is_held() {
    let mut sums: PrefixSums = std::iter::repeat_n(1, 262_145).collect();
    assert_eq!(sums.pop(), Some(1));
    assert_eq!([0, 262_143, 262_144].map(|x| sums.search(x)), [Some(0), Some(262_143), None]);
    #[cfg(feature = "rand")]
    assert!(sums.sample(&mut rng(1)).is_some_and(|i| i < 262_144));
}

/// The tree gains a level at each power of 64, and above 2^18 a change is held. The model is the
/// entries that have been touched, and every answer is compared after every step.
#[cfg(feature = "alloc")]
#[test]
fn every_operation_is_right_on_both_sides_of_each_threshold() {
    for mut len in boundary_sizes(&[64, 4096, 1 << 18]) {
        let (mut sums, mut rng) = (PrefixSums::new(len), rng(len as u64));
        let mut model = std::collections::BTreeMap::new();
        for _ in 0..300 {
            let value = rng.random::<u64>() >> rng.random_range(20..64);
            let i =
                [0, len / 2, len.saturating_sub(2), len.saturating_sub(1)][rng.random_range(0..4)];
            let old = model.get(&i).copied().unwrap_or(0);
            match rng.random_range(0..40) {
                0 => (sums.clear(), model.clear()).0,
                1 => sums.shrink_to_fit(),
                2 => sums.try_reserve(1).unwrap(),
                3 => sums = sums.clone(),
                4..14 if len > 0 => {
                    len -= 1;
                    assert_eq!(sums.pop(), Some(model.remove(&len).unwrap_or(0)));
                }
                14..22 if len > 0 => {
                    assert_eq!(sums.set(i, value), Ok(model.insert(i, value).unwrap_or(0)));
                }
                22..30 if len > 0 => {
                    let delta = if rng.random() { value as i64 } else { -(value as i64) };
                    let new = old.checked_add_signed(delta);
                    assert_eq!(sums.add(i, delta).is_ok(), new.is_some());
                    model.insert(i, new.unwrap_or(old));
                }
                _ => {
                    sums.push(value).unwrap();
                    model.insert(len, value);
                    len += 1;
                }
            }
            let mut sum = 0;
            for (&i, &entry) in &model {
                assert_eq!((sums.sum(i), sums.get(i)), (sum, entry));
                if entry > 0 {
                    assert_eq!([sums.search(sum), sums.search(sum + entry - 1)], [Some(i); 2]);
                }
                sum += entry;
            }
            assert_eq!((sums.len(), sums.sum(len), sums.total()), (len, sum, sum));
            assert_eq!(sums.search(sum), None);
            #[cfg(feature = "rand")]
            assert!(sums.sample(&mut rng).map_or(sum == 0, |i| model[&i] > 0));
        }
    }
}

/// The growth passes the length at which a change is held back.
#[cfg(feature = "alloc")]
#[test]
fn growing_by_one_rebuilds_a_linear_number_of_entries() {
    let (mut sums, mut rebuilt) = (PrefixSums::default(), 0);
    let mut model: Vec<u64> = (0..300_000).map(|i| i % 3 * i).collect();
    for &entry in &model {
        let capacity = sums.capacity();
        sums.push(entry).unwrap();
        rebuilt += if sums.capacity() == capacity { 0 } else { sums.len() };
    }
    assert!(rebuilt < 2 * model.len() && sums.capacity() < 2 * model.len());
    assert_eq!(sums.pop(), model.pop());
    let total = sums.total();
    assert_eq!(sums.push(u64::MAX), Err(ChangeError::Overflow { total, increase: u64::MAX }));
    assert!(matches!(sums.try_reserve(usize::MAX), Err(Error::Allocation { .. })));
    sums.shrink_to_fit();
    assert_eq!(sums.capacity(), model.len());
    assert_matches(&sums, &model);
}

#[cfg(feature = "alloc")]
#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn an_iterator_of_known_or_unknown_length_is_collected() {
    for len in boundary_sizes(&[63, 126, 4096]) {
        let model: Vec<u64> = (0..len as u64).map(|i| i % 5 * i).collect();
        let known: PrefixSums = model.iter().copied().collect();
        assert_eq!(known.capacity(), if len == 0 { 0 } else { len.max(63) });
        assert_matches(&known, &model);
        assert_matches(&model.iter().copied().filter(|_| true).collect::<PrefixSums>(), &model);
    }
    let too_much = || [u64::MAX / 100; 200].into_iter().filter(|_| true);
    let error = PrefixSums::try_from_iter(too_much()).unwrap_err();
    assert!(matches!(error, Error::Parameter { max: 15, .. }));
    assert_eq!(panic_message(|| too_much().collect::<PrefixSums>()), error.to_string());
    assert!(panic_message(|| PrefixSums::default().extend(too_much())).contains("overflow"));
}

/// A total of three quarters of 2^64 shows the bias of a plain remainder.
#[cfg(feature = "rand")]
#[test]
fn samples_come_in_proportion_to_the_entries() {
    let mut rng = rng(1);
    for unit in [1, 1 << 60] {
        let (weights, mut words) = ([0, 1, 5, 0, 2, 4, 0], buffer(7, Garbage::Random));
        let mut sums =
            PrefixSums::from_slice_in(&weights.map(|w| w * unit), &mut words[..]).unwrap();
        // An entry of weight w has w bins.
        let mut bins = [0; 12];
        for _ in 0..6000 {
            let i = sums.sample(&mut rng).unwrap();
            bins[(sums.sum(i) / unit + rng.random_range(0..weights[i])) as usize] += 1;
        }
        crate::assert_uniform(&bins);
        sums.clear();
        assert_eq!(sums.sample(&mut rng), None);
    }
}
