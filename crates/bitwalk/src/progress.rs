//! Progress bars, drawn on standard error if that is a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A bar that erases itself when it is dropped.
fn bar(doing: String, total: Option<u64>, in_bytes: bool) -> ProgressBar {
    let amount = if in_bytes {
        "{binary_bytes}, {binary_bytes_per_sec}"
    } else {
        "{human_pos}, {per_sec:0}"
    };
    let template = match total {
        Some(_) => format!("{{msg:10}} {{wide_bar}} {amount}, {{eta}} left"),
        None => format!("{{msg:10}} {{spinner}} {amount}"),
    };
    let style = ProgressStyle::with_template(&template).expect("the template is well formed");
    let bar = total.map_or_else(ProgressBar::no_length, ProgressBar::new);
    bar.with_style(style).with_message(doing).with_finish(ProgressFinish::AndClear)
}

/// A bar for a search that may reach all of `vertices`.
pub(crate) fn searching(vertices: usize) -> ProgressBar {
    bar("searching".to_owned(), Some(vertices as u64), false)
}

/// A bar for one level of a search by so many `slabs`. Its prefix is the level, and its message the
/// bytes that were moved.
pub(crate) fn level(slabs: usize) -> ProgressBar {
    let template = "{prefix:10} {wide_bar} {msg}, {eta} left";
    let style = ProgressStyle::with_template(template).expect("the template is well formed");
    ProgressBar::new(slabs as u64).with_style(style).with_finish(ProgressFinish::AndClear)
}

fn spinner(template: &str, message: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is well formed");
    let bar = ProgressBar::new_spinner().with_style(style);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar.with_message(message).with_finish(ProgressFinish::AndClear)
}

/// A spinner for work whose end is not known.
pub(crate) fn waiting(doing: &'static str) -> ProgressBar {
    spinner("{msg:10} {spinner} {elapsed}", doing)
}

/// A spinner whose message says what a solver has ruled out, and what it is doing.
pub(crate) fn solving() -> ProgressBar {
    spinner("solving    {spinner} {elapsed}, {wide_msg}", "")
}

/// A spinner whose message is the level in hand, and whose position counts the states.
pub(crate) fn counting() -> ProgressBar {
    spinner("{msg:10} {spinner} {human_pos} states, {elapsed}", "")
}

/// A spinner whose message is the bounds on the diameter, and whose position counts the searches.
pub(crate) fn narrowing() -> ProgressBar {
    spinner("diameter   {spinner} {msg}; searches: {human_pos}, {elapsed}", "no bounds yet")
}

/// A callback for `graphfile` that shows a bar for each phase.
pub(crate) fn phases() -> impl FnMut(graphfile::Progress) {
    let mut shown: Option<(graphfile::Phase, ProgressBar)> = None;
    move |graphfile::Progress { phase, done, total, .. }| {
        shown.take_if(|(earlier, _)| *earlier != phase);
        let (_, bar) = shown
            .get_or_insert_with(|| (phase, bar(phase.to_string(), total, phase.counts_bytes())));
        bar.set_position(done);
    }
}
