//! The sequences of operations that the suite plays.

use rand::RngExt;

use super::model::Checked;
use crate::panic_message;

pub(super) fn all(checked: &mut Checked<'_>, steps: usize) {
    checked.verify_all();
    if checked.model.is_empty() {
        iterate_all(checked, |_, _, _| ());
        checked.pop();
        checked.clear();
        return checked.verify_all();
    }
    // A few changes only, so that most of the memory is still as it was found.
    scattered(checked, 12);
    iterate_all(checked, |_, _, _| ());
    scattered(checked, steps);
    runs(checked);
    clear_under_cursors(checked);
    checked.clear();
    checked.verify_all();
    scattered(checked, steps);
    stripes(checked);
    iterate_all(checked, disturb);
    drain(checked);
    checked.clear();
    runs(checked);
    iterate_all(checked, disturb);
    checked.verify_all();
}

fn query(checked: &mut Checked<'_>) {
    let (color, i) = (checked.any_listed_color(), checked.any_element());
    checked.verify_element(i);
    checked.verify_choice(color);
    checked.verify_order(color, i);
}

fn scattered(checked: &mut Checked<'_>, steps: usize) {
    for _ in 0..steps {
        let (i, color) = (checked.any_element(), checked.any_color());
        checked.set_color(i, color);
        let listed = checked.any_listed_color();
        match checked.rng.random_range(0..8) {
            0 => checked.pop(),
            1 => checked.set_color(checked.verify_choice(listed).unwrap_or(i), color),
            _ => query(checked),
        }
    }
    checked.verify_all();
}

/// Whole blocks gain and lose colours, upwards and downwards, and then get one odd element.
fn runs(checked: &mut Checked<'_>) {
    let n = checked.model.len();
    let last_color = checked.subject.colors() - 1;
    for round in 0..7 {
        let block = checked.any_boundary();
        let (start, end, color) = if round == 3 {
            (0, n, last_color)
        } else {
            let start = checked.any_element() / block * block;
            (start, n.min(start + block * checked.rng.random_range(1..3)), checked.any_color())
        };
        for i in start..end {
            checked.set_color(if round % 2 == 0 { i } else { end - 1 - (i - start) }, color);
        }
        let (odd, odd_color) = (checked.rng.random_range(start..end), checked.any_color());
        for color in [odd_color, color] {
            checked.set_color(odd, color);
            (0..6).for_each(|_| query(checked));
        }
    }
    checked.verify_all();
}

/// Every block gets all the colours, and then wider stripes take them away again.
fn stripes(checked: &mut Checked<'_>) {
    let colors = checked.subject.colors();
    for width in [1, checked.any_boundary().div_ceil(3)] {
        for i in 0..checked.model.len() {
            checked.set_color(i, i / width % colors);
        }
        (0..20).for_each(|_| query(checked));
        checked.verify_all();
    }
}

/// Empties one colour by repeated choice.
fn drain(checked: &mut Checked<'_>) {
    let (color, colors) = (checked.any_listed_color(), checked.subject.colors());
    while colors > 1
        && let Some(i) = checked.verify_choice(color)
    {
        checked.set_color(i, (color + 1) % colors);
    }
    checked.verify_all();
}

/// Iterates over all colours at once, and calls `between` with each element that comes.
fn iterate_all(checked: &mut Checked<'_>, between: fn(&mut Checked<'_>, usize, usize)) {
    for color in checked.subject.listed() {
        checked.start_iteration(color);
        // An iteration that is given up must not leak into the next one.
        checked.advance(color);
        checked.start_iteration(color);
    }
    finish_iterations(checked, between);
}

fn finish_iterations(checked: &mut Checked<'_>, between: fn(&mut Checked<'_>, usize, usize)) {
    let mut live: Vec<usize> = checked.subject.listed().collect();
    while !live.is_empty() {
        let turn = checked.rng.random_range(0..live.len());
        match checked.advance(live[turn]) {
            Some(i) => between(checked, live[turn], i),
            None => _ = live.swap_remove(turn),
        }
    }
}

/// Clears twice while an iteration over every colour is under way, with changes in between.
fn clear_under_cursors(checked: &mut Checked<'_>) {
    let change = |checked: &mut Checked<'_>, changes, color: Option<usize>| {
        for _ in 0..changes {
            let (i, any) = (checked.any_element(), checked.any_color());
            checked.set_color(i, color.unwrap_or(any));
        }
    };
    let few = checked.model.len().div_ceil(4).min(30);
    change(checked, 3 * few, Some(0));
    checked.subject.listed().for_each(|color| checked.start_iteration(color));
    for _ in 0..2 {
        for color in checked.subject.listed() {
            let steps = checked.rng.random_range(0..=few);
            (0..steps).for_each(|_| _ = checked.advance(color));
        }
        checked.clear();
        change(checked, few, None);
    }
    finish_iterations(checked, |_, _, _| ());
    checked.verify_all();
}

/// Changes colours at, near and far from the cursor.
fn disturb(checked: &mut Checked<'_>, color: usize, at: usize) {
    let (n, other) = (checked.model.len(), checked.any_color());
    match checked.rng.random_range(0..400) {
        // The cursor's whole block loses the colour, and a part of it comes back.
        0 => {
            let block = checked.any_boundary().min(1024);
            let start = at - at % block;
            (start..n.min(start + block)).for_each(|i| checked.set_color(i, other));
            (start..=at).step_by(3).for_each(|i| checked.set_color(i, color));
        }
        1..60 => [other, color].into_iter().for_each(|color| checked.set_color(at, color)),
        60..120 => checked.set_color(at, other),
        120..180 => checked.set_color((at + 1) % n, other),
        180..280 => {
            let i = checked.any_element();
            checked.set_color(i, other);
        }
        _ => (),
    }
}

/// Every colouring of a tiny universe with up to three colours, and every change from it.
pub(super) fn exhaustive(checked: &mut Checked<'_>) {
    let (n, colors) = (checked.model.len(), checked.subject.colors());
    let mut palette = vec![0, colors / 2, colors - 1];
    palette.dedup();
    let Some(states) = Some(palette.len().pow(n as u32)).filter(|&states| states <= 100) else {
        return;
    };
    for state in 0..states {
        checked.clear();
        for i in 0..n {
            checked.set_color(i, palette[state / palette.len().pow(i as u32) % palette.len()]);
        }
        iterate_all(checked, |_, _, _| ());
        for i in 0..n {
            let old = checked.model[i];
            for &color in &palette {
                checked.set_color(i, color);
                checked.verify_all();
                for listed in checked.subject.listed() {
                    (0..n).for_each(|from| checked.verify_order(listed, from));
                }
                checked.set_color(i, old);
            }
        }
        clear_under_cursors(checked);
    }
}

/// A value out of range panics, names itself and its limit, and changes nothing.
pub(super) fn misuse(checked: &mut Checked<'_>) {
    #[track_caller]
    fn refused<R>(value: usize, limit: usize, action: impl FnOnce() -> R) {
        let message = panic_message(action);
        assert!(message.contains(&format!("{value} is out of range 0..{limit}")), "{message}");
    }
    let (n, colors) = (checked.model.len(), checked.subject.colors());
    if n > 0 {
        scattered(checked, 20);
    }
    let subject = &mut checked.subject;
    let ordered = n > 0 && subject.successor(colors - 1, 0).is_some();
    let numbered = subject.p_select(0, 0).is_some();
    for i in [n, n + 1, usize::MAX] {
        refused(i, n, || subject.color(i));
        refused(i, n, || subject.set_color(i, 0));
        refused(i, n, || subject.set_color(i, colors - 1));
        if ordered {
            refused(i, n, || subject.successor(colors - 1, i));
            refused(i, n, || subject.predecessor(colors - 1, i));
        }
        if numbered {
            refused(i, n, || subject.p_rank(i));
        }
    }
    // A set has no colour argument to get wrong.
    let wrong_colors = if subject.listed().start == 0 { &[colors, usize::MAX][..] } else { &[] };
    for &color in wrong_colors {
        refused(color, colors, || subject.count(color));
        refused(color, colors, || subject.choice(color));
        refused(color, colors, || subject.start_cursor(color));
        if n > 0 {
            refused(color, colors, || subject.set_color(0, color));
        }
        if ordered {
            refused(color, colors, || subject.successor(color, 0));
            refused(color, colors, || subject.predecessor(color, 0));
        }
        if numbered {
            refused(color, colors, || subject.p_select(color, 0));
        }
    }
    checked.verify_all();
}
