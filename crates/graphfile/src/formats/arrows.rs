//! Lines such as `a -> b`, `a -- b`, `a -> b -> c` or `a -> b, c`.

use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use super::words::is_skipped;
use crate::build::{Collected, Feed};
use crate::error::Result;
use crate::input::{Line, Lines};
use crate::table::{is_digits, looks_numeric};
use crate::weights::holds_weight;

pub(super) const SPEC: Spec = Spec { evidence, read };

#[derive(Clone, Copy, PartialEq, Eq)]
enum Arrow {
    Forward,
    Backward,
    Both,
}

/// Where one starts with another, the longer comes first.
const ARROWS: [(&str, Arrow); 12] = [
    ("<-->", Arrow::Both),
    ("<->", Arrow::Both),
    ("-->", Arrow::Forward),
    ("<--", Arrow::Backward),
    ("---", Arrow::Both),
    ("->", Arrow::Forward),
    ("=>", Arrow::Forward),
    ("<-", Arrow::Backward),
    ("--", Arrow::Both),
    ("→", Arrow::Forward),
    ("←", Arrow::Backward),
    ("↔", Arrow::Both),
];

/// What may stand around an arrow, or end a line.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '|')
}

/// The text before the first arrow outside quotes, the arrow, and the text after it. In a line with
/// blanks, an arrow must stand apart, so that `a--b c` stays a pair of names.
fn split(text: &str, is_tight: bool) -> Option<(&str, Arrow, &str)> {
    let mut is_quoted = false;
    text.char_indices().find_map(|(at, c)| {
        is_quoted ^= c == '"';
        let (before, rest) = text.split_at(at);
        let may_start = !is_quoted && matches!(c, '-' | '<' | '=' | '→' | '←' | '↔');
        let mut arrows = ARROWS.iter().filter(|_| may_start);
        let (after, arrow) =
            arrows.find_map(|&(mark, arrow)| Some((rest.strip_prefix(mark)?, arrow)))?;
        let stands_apart =
            before.ends_with(is_padding) && (after.is_empty() || after.starts_with(is_padding));
        (is_tight || stands_apart).then_some((before, arrow, after))
    })
}

/// The line without what DOT would put at its end, and whether its arrows touch the names.
fn body(line: Line<'_>) -> (&str, bool) {
    let text = line.text.trim().trim_end_matches(is_padding);
    let text =
        text.rsplit_once(" [").filter(|_| text.ends_with(']')).map_or(text, |(text, _)| text);
    (text, split(text, false).is_none())
}

/// The text before a line's first arrow, if that can be one vertex.
fn source(line: Line<'_>) -> Option<&str> {
    let (text, is_tight) = body(line);
    let source = split(text, is_tight)?.0.trim_matches(is_padding);
    let is_columns = match source.starts_with('"') {
        true => source.matches('"').count() > 2,
        false => {
            source.contains(['\t', ',', ';', '|', '{'])
                || source.split(' ').take(2).filter(|word| is_digits(word)).count() == 2
        }
    };
    let has_neighbor = is_tight && text.contains(['\t', ' ']) && !text.contains("->");
    let is_unclear = is_columns || has_neighbor || is_tight && source.contains(' ');
    (!source.is_empty() && !is_unclear).then_some(source)
}

fn evidence(sample: &Sample) -> Evidence {
    let lines = || sample.data_lines().filter(|line| !line.continues);
    let body = || lines().skip_while(|&line| source(line).is_none());
    let titles = lines().count() - body().count();
    let arrows = body().filter(|&line| source(line).is_some()).count();
    let is_lone = |line: Line| !line.text.trim().trim_end_matches(';').contains(is_padding);
    let fits = body().all(|line| source(line).is_some() || is_lone(line));
    Evidence::Shape.when(!sample.has_columns() && fits && arrows > titles && titles <= 8)
}

fn unquoted(name: &str) -> &str {
    let name = name.trim_matches(is_padding);
    name.strip_prefix('"').and_then(|name| name.strip_suffix('"')).unwrap_or(name)
}

/// What follows the last arrow, without a weight or further columns.
fn last_side(text: &str) -> &str {
    let text = text.trim_matches(is_padding);
    if let Some(len) = text.strip_prefix('"').and_then(|inside| inside.find('"')) {
        return if text[len + 2..].trim_start().starts_with(',') { text } else { &text[..len + 2] };
    }
    let text = text.split('\t').next().unwrap_or(text);
    text.split_once(" : ").or(text.split_once(": ")).map_or(text, |(side, _)| side)
}

/// Whether the last word is a weight, and not a target.
fn ends_in_weight(line: Line) -> bool {
    let words = line.text.trim_end_matches(is_padding).rsplit_once([' ', '\t']);
    words.is_some_and(|(before, last)| {
        !before.trim_end().ends_with(['>', '-', ',', '→', '←', '↔']) && holds_weight(last)
    })
}

/// `blanks` says whether the sources have blanks in their names, so that the targets may too.
fn feed_line(line: Line, blanks: bool, feed: &mut Feed) -> Result<()> {
    let (text, is_tight) = body(line);
    let Some((mut from, mut arrow, mut rest)) = split(text, is_tight) else {
        if !blanks && !text.starts_with('"') && text.contains(is_padding) {
            return Err(line.malformed("has no arrow, unlike the lines above it"));
        }
        return feed.vertex(unquoted(text), None);
    };
    feed.tally.has_weights = feed.tally.has_weights || !blanks && ends_in_weight(line);
    let mut link = |from: &str, to: &str, arrow| match [unquoted(from), unquoted(to)] {
        ["", _] | [_, ""] => Err(line.malformed("lacks a vertex beside an arrow")),
        [from, to] if arrow == Arrow::Backward => feed.link(to, from, true),
        [from, to] => feed.link(from, to, arrow == Arrow::Forward),
    };
    while let Some((to, next_arrow, after)) = split(rest, is_tight) {
        link(from, to, arrow)?;
        (from, arrow, rest) = (to, next_arrow, after);
    }
    let (side, mut is_quoted) = (last_side(rest), false);
    // Where commas stand around the arrow, they separate columns and not targets.
    let most = if rest.starts_with([',', ';', '|']) { 1 } else { usize::MAX };
    let targets = side.split(|c| {
        is_quoted ^= c == '"';
        !is_quoted && (c == ',' || most == 1 && is_padding(c) && c != ' ')
    });
    targets.take(most).try_for_each(|to| {
        let weighted = to
            .trim()
            .split_once(' ')
            .filter(|(_, rest)| rest.split_whitespace().all(looks_numeric));
        link(
            from,
            weighted.filter(|_| !blanks && !to.contains('"')).map_or(to, |(to, _)| to),
            arrow,
        )
    })
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let blanks = lines.look_ahead(|lines| {
        let has_blank = |line: Line| {
            !is_skipped(line, &['#', '%'])
                && source(line).is_some_and(|name| !name.starts_with('"') && name.contains(' '))
        };
        std::iter::from_fn(|| lines.next().ok().flatten().map(has_blank)).any(|blank| blank)
    })?;
    job.gather(|feed, report| {
        while let Some(line) = lines.next()? {
            let is_above = feed.tally.arcs + feed.tally.edges == 0 && source(line).is_none();
            if is_skipped(line, &['#', '%']) {
                continue;
            }
            if is_above && line.text.trim().trim_end_matches(';').contains(is_padding) {
                report.title_lines += 1;
                continue;
            }
            feed_line(line, blanks, feed)?;
        }
        if report.title_lines > 0 {
            report.warn(None, "the lines above the first arrow were skipped as a title");
        }
        Ok(Some(false))
    })
}
