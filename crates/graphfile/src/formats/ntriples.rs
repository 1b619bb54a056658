//! RDF as N-Triples or N-Quads: an arc from each subject to its object, unless that is a literal.

use std::borrow::Cow;

use super::job::Job;
use super::spec::Spec;
use super::words::{after_string, is_skipped};
use crate::build::Collected;
use crate::error::Result;
use crate::input::{Line, Lines};

pub(super) const SPEC: Spec = Spec {
    evidence: |sample| {
        let marked = sample.mark(|line, _| triple(line).is_some());
        let opens = || resource(sample.data()).is_some() || sample.data().is_empty();
        marked.or(|| sample.extension(&["nt", "nq"]).when(opens())).when(!sample.has_columns())
    },
    read,
};

/// An IRI without its brackets or a blank node with its `_:`, and the text after it.
fn resource(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_ascii_start();
    if let Some(iri) = text.strip_prefix('<') {
        return iri.split_once('>').filter(|(iri, _)| !iri.starts_with('<'));
    }
    let end = text.find([' ', '\t', '<', '"', '#']).unwrap_or(text.len());
    let name = text[..end].trim_end_matches('.');
    (name.starts_with("_:") && name.len() > 2).then(|| text.split_at(name.len()))
}

/// The text after a literal, with its type or its language.
fn after_literal(text: &str) -> Option<&str> {
    let rest = after_string(text)?.trim_ascii_start();
    if let Some(kind) = rest.strip_prefix("^^") {
        return resource(kind).map(|(_, rest)| rest);
    }
    let is_tag = |c: char| c.is_ascii_alphanumeric() || c == '-';
    Some(rest.strip_prefix('@').map_or(rest, |tag| tag.trim_start_matches(is_tag)))
}

/// The subject, and the object unless it is a literal. Only a literal may be too long for a line.
fn triple(line: Line<'_>) -> Option<(&str, Option<&str>)> {
    let (subject, rest) = resource(line.text)?;
    let (_, rest) = resource(rest).filter(|(predicate, _)| !predicate.starts_with("_:"))?;
    let (object, rest) = match rest.trim_ascii_start().strip_prefix('"') {
        Some(_) if line.continues => return Some((subject, None)),
        Some(literal) => (None, after_literal(literal)?),
        None => resource(rest).map(|(object, rest)| (Some(object), rest))?,
    };
    let rest = resource(rest).map_or(rest, |(_graph, rest)| rest);
    let rest = rest.trim_start().strip_prefix('.')?.trim_start();
    (rest.is_empty() || rest.starts_with('#')).then_some((subject, object))
}

/// Replaces `\u00e9` and `\U000000e9`.
fn unescaped(iri: &str) -> Cow<'_, str> {
    let mut pieces = iri.split('\\');
    let first = pieces.next().unwrap_or_default();
    pieces.fold(Cow::Borrowed(first), |mut text, piece| {
        let len = if piece.starts_with('U') { 9 } else { 5 };
        let hex = piece.get(1..len).filter(|_| piece.starts_with(['u', 'U']));
        match hex.and_then(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?)) {
            Some(c) => text.to_mut().extend([c].into_iter().chain(piece[len..].chars())),
            None => text.to_mut().extend(["\\", piece]),
        }
        text
    })
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    job.gather(|feed, _| {
        while let Some(line) = lines.next_piece()? {
            let number = line.number;
            match triple(line) {
                Some((subject, Some(object))) => {
                    feed.link(&unescaped(subject), &unescaped(object), true)?;
                }
                Some((subject, None)) => feed.vertex(&unescaped(subject), None)?,
                None if is_skipped(line, &['#']) => {}
                None => {
                    return Err(line.malformed(
                        "is not a subject, a predicate and an object with a full stop: it may be \
                         cut short, or Turtle, which must be converted to N-Triples",
                    ));
                }
            }
            lines.skip_to(number)?;
        }
        Ok(Some(true))
    })
}
