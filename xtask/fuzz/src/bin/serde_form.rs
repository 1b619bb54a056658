//! The serde form, read by every type and by a plain reader of `docs/serde.md`.
//!
//! The first byte chooses the type. The rest is JSON if it starts with `{`, and else the dice for a
//! form whose syntax is right, since most changes to JSON only break the syntax.

#![cfg_attr(fuzzing, no_main)]

use fuzz::Dice;
use nonsystematic::{InPlaceSet, SuccinctColoring};
use prefixsums::{RankedColoring, SamplingColoring};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use succincter::{BlockedDigits, DigitArray};
use systematic::composed::{SimpleSet, TradeoffSet};
use systematic::{
    ChoiceSet, Coloring, PackedColoring, PermutedColoring, ScanColoring, SparseColoring,
    SystematicSet,
};
use wordram::PackedArray;

fuzz::target!(run, seeds);

const TYPES: [fn(&[u8]); 14] = [
    set::<SystematicSet>,
    set::<SimpleSet>,
    set::<TradeoffSet>,
    set::<InPlaceSet>,
    coloring::<PackedColoring>,
    coloring::<PermutedColoring>,
    coloring::<SparseColoring>,
    coloring::<ScanColoring>,
    coloring::<RankedColoring>,
    coloring::<SamplingColoring>,
    coloring::<SuccinctColoring>,
    |text| check(text, PackedArray::len, PackedArray::get),
    |text| check(text, BlockedDigits::len, BlockedDigits::get),
    |text| check(text, DigitArray::len, DigitArray::get),
];

/// Writing takes linear time, so only structures up to this length are written again.
const LONGEST_WRITTEN: usize = 3000;

fn run(input: &[u8]) {
    let mut dice = Dice(input);
    let read = dice.pick(&TYPES);
    match dice.0 {
        [b'{', ..] => read(dice.0),
        _ => read(any_form(&mut dice).to_string().as_bytes()),
    }
}

fn seeds() -> Vec<Vec<u8>> {
    let samples = [testkit::stored::SET, testkit::stored::VALUES];
    let for_type = |kind| samples.map(|sample| [&[kind as u8], sample.as_bytes()].concat());
    (0..TYPES.len()).flat_map(for_type).chain(Dice::seeds(200, 3)).collect()
}

fn any_form(dice: &mut Dice<'_>) -> Value {
    let number = |dice: &mut Dice<'_>, usual_bits| match dice.below(16) {
        0 => dice.magnitude(64),
        1 => u64::MAX - dice.magnitude(8),
        _ => dice.magnitude(usual_bits),
    };
    let part = |dice: &mut Dice<'_>| {
        let (len, max) = (number(dice, 18), number(dice, 4));
        let run = |dice: &mut Dice<'_>| {
            let start = number(dice, 10);
            (start, (0..dice.magnitude(4)).map(|_| dice.magnitude(64)).collect::<Vec<_>>())
        };
        let runs: Vec<_> = (0..dice.below(4)).map(|_| run(dice)).collect();
        json!({"len": len, "max": max, "runs": runs})
    };
    let parts: Vec<_> = (0..dice.pick(&[1, 1, 1, 1, 0, 2, 3, 9])).map(|_| part(dice)).collect();
    json!({"version": 1, "parts": parts})
}

fn set<S: ChoiceSet + Serialize + DeserializeOwned>(text: &[u8]) {
    check(text, S::universe, |set, i| set.contains(i).into());
}

fn coloring<C: Coloring + Serialize + DeserializeOwned>(text: &[u8]) {
    check(text, C::universe, |coloring, i| coloring.color(i) as u64);
}

fn check<T: Serialize + DeserializeOwned>(
    text: &[u8],
    len: fn(&T) -> usize,
    get: fn(&T, usize) -> u64,
) {
    let Ok(value) = serde_json::from_slice::<T>(text) else { return };
    let stored = contents(text).expect("what is accepted keeps the rules");
    assert_eq!(len(&value), stored.0);
    stored.1.iter().for_each(|&(i, entry)| assert_eq!(get(&value, i), entry));
    if stored.0 <= LONGEST_WRITTEN {
        assert_eq!(contents(&serde_json::to_vec(&value).unwrap()), Some(stored));
    }
}

/// The length, and the entries that are not zero, if `text` keeps the rules.
fn contents(text: &[u8]) -> Option<(usize, Vec<(usize, u64)>)> {
    // serde takes a struct's fields as a list, too.
    let field = |of: &Value, name, position| of.get(name).or(of.get::<usize>(position)).cloned();
    let form: Value = serde_json::from_slice(text).ok()?;
    (field(&form, "version", 0)? == 1).then_some(())?;
    let (mut before, mut entries) = (0usize, Vec::new());
    for part in field(&form, "parts", 1)?.as_array()? {
        let (len, max) = (field(part, "len", 0)?.as_u64()?, field(part, "max", 1)?.as_u64()?);
        let runs: Vec<(u64, Vec<u64>)> = serde_json::from_value(field(part, "runs", 2)?).ok()?;
        let width = u64::from(max.max(1).ilog2() + 1);
        let (per_word, mut next) = (64 / width, 0);
        for (start, words) in runs {
            (start >= next).then_some(())?;
            next = start
                .checked_add(words.len() as u64)
                .filter(|&end| end <= len.div_ceil(per_word))?;
            for (at, mut word) in (start..next).zip(words) {
                for i in (at * per_word..len).take(per_word as usize) {
                    let entry =
                        Some(word & u64::MAX >> (64 - width)).filter(|&entry| entry <= max)?;
                    entries.extend((entry > 0).then_some((before.checked_add(i as usize)?, entry)));
                    word = word.unbounded_shr(width as u32);
                }
                (word == 0).then_some(())?;
            }
        }
        before = before.checked_add(len.try_into().ok()?)?;
    }
    Some((before, entries))
}
