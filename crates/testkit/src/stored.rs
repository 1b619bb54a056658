//! The serde form. Every type is held to samples of version 1, which must never change.

use rand::RngExt;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{boundary_sizes, rng};

/// The set {1, 2, 64, 200} over `0..300`.
pub const SET: &str = r#"{"version":1,"parts":[{"len":300,"max":1,"runs":[[0,[6,1]],[3,[256]]]}]}"#;

/// A hundred values below 5: 4 at index 0, 1 at 20, 3 at 21 and 2 at 99.
pub const VALUES: &str = r#"{"version":1,"parts":[{"len":100,"max":4,"runs":[[0,[1152921504606846980,3]],[4,[70368744177664]]]}]}"#;

/// What [`VALUES`] holds.
pub const ENTRIES: [(usize, usize); 4] = [(0, 4), (20, 1), (21, 3), (99, 2)];

/// Checks that `value` is written as `sample` and read back from it, and that damage is refused.
pub fn matches_sample<T: Serialize + DeserializeOwned + PartialEq>(value: &T, sample: &str) {
    assert_eq!(serde_json::to_string(value).unwrap(), sample);
    assert!(serde_json::from_str::<T>(sample).unwrap() == *value);
    for (from, to, complaint) in [
        (r#""version":1"#, r#""version":2"#, "format version 2 is not supported"),
        (r#""len":"#, r#""size":"#, "unknown field"),
        ("[[0,", "[[9999,", "beyond the length"),
        ("[[0,", "[[18446744073709551615,", "beyond the length"),
        ("[[0,", "[[0,[1]],[0,", "overlap"),
    ] {
        assert!(refusal::<T>(&sample.replace(from, to)).contains(complaint), "{to}");
    }
}

/// Why `json` is not a `T`.
pub fn refusal<T: DeserializeOwned>(json: &str) -> String {
    serde_json::from_str::<T>(json)
        .err()
        .unwrap_or_else(|| panic!("{json} was accepted"))
        .to_string()
}

/// Reads `json` as a `T`.
pub fn read<T: DeserializeOwned>(json: &str) -> T {
    serde_json::from_str(json).unwrap()
}

/// Writes `value` and reads it as a `T`.
pub fn copy<T: DeserializeOwned>(value: &impl Serialize) -> T {
    read(&serde_json::to_string(value).unwrap())
}

/// Checks the sample, and random contents at awkward sizes. `build` makes `n` values below
/// `values` from a list of entries.
pub fn check<T: Serialize + DeserializeOwned + PartialEq>(
    build: impl Fn(usize, usize, &[(usize, usize)]) -> T,
) {
    matches_sample(&build(100, 5, &ENTRIES), VALUES);
    assert!(refusal::<T>(&VALUES.replace(",3]]", ",5]]")).contains("above the maximum"));
    assert!(refusal::<T>(&VALUES.replace(",3]]", ",9223372036854775808]]")).contains("unused bit"));
    assert!(
        refusal::<T>(&VALUES.replace("70368744177664", "281474976710656")).contains("unused bit")
    );
    assert!(
        refusal::<T>(&VALUES.replace(":4,", ":18446744073709551615,")).contains("not supported")
    );
    for (n, values) in
        boundary_sizes(&[21, 64, 700]).into_iter().zip([2, 3, 8, 16].into_iter().cycle())
    {
        let value = build(n, values, &entries(n, values));
        assert!(copy::<T>(&value) == value, "n = {n}, {values} values");
    }
}

fn entries(n: usize, values: usize) -> Vec<(usize, usize)> {
    let mut rng = rng(n as u64);
    (0..n).filter(|i| i / 150 % 2 == 0).map(|i| (i, rng.random_range(0..values))).collect()
}

/// [`check`] for a colouring.
pub fn check_coloring<C: trie::Coloring + Serialize + DeserializeOwned + PartialEq>(
    new: fn(usize, usize) -> C,
) {
    check(|n, colors, entries| {
        let mut coloring = new(n, colors);
        entries.iter().for_each(|&(i, color)| _ = coloring.set_color(i, color));
        coloring
    });
}

/// The same for a set.
pub fn check_set<S: trie::ChoiceSet + Serialize + DeserializeOwned + PartialEq>(
    new: fn(usize) -> S,
) {
    let build = |n, members: &mut dyn Iterator<Item = usize>| {
        let mut set = new(n);
        members.for_each(|i| _ = set.insert(i));
        set
    };
    matches_sample(&build(300, &mut [200, 1, 64, 2].into_iter()), SET);
    assert!(refusal::<S>(VALUES).contains("colour count 5 is not supported"));
    assert!(refusal::<S>(&SET.replace("300", "200")).contains("unused bit"));
    let complaint = if usize::BITS < 64 { "length" } else { "cannot allocate" };
    assert!(refusal::<S>(&SET.replace("300", "18446744073709551615")).contains(complaint));
    for n in boundary_sizes(&[64, 5000]) {
        let set = build(
            n,
            &mut entries(n, 2).into_iter().filter(|entry| entry.1 == 1).map(|entry| entry.0),
        );
        let copy: S = copy(&set);
        assert!(copy == set && copy.universe() == n, "n = {n}");
    }
}
