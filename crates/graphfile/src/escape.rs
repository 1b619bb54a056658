//! The escape `\u{3d}`, for a character of a name that an exported format cannot hold as it is.
//!
//! A file that uses it says so, and only in such a file is it undone.

use std::borrow::Cow;

/// The comment by which a file says that it uses the escape.
pub(crate) const NOTICE: &str = r"In names, \u{hex} stands for the character with that code.";

/// Whether the character at a byte position of a name must be escaped.
pub(crate) type Rule = fn(&str, usize, char) -> bool;

pub(crate) fn is_needed(name: &str, rule: Rule) -> bool {
    name.char_indices().any(|(at, c)| rule(name, at, c))
}

pub(crate) fn escaped(name: &str, rule: Rule) -> Cow<'_, str> {
    if !is_needed(name, rule) && !name.contains(r"\u{") {
        return name.into();
    }
    let mut text = String::new();
    for (at, c) in name.char_indices() {
        if rule(name, at, c) || name[at..].starts_with(r"\u{") {
            text.extend(c.escape_unicode());
        } else {
            text.push(c);
        }
    }
    text.into()
}

/// Whether the `start` of a file says that it uses the escape.
pub(crate) fn is_announced(start: &[u8]) -> bool {
    memchr::memmem::find(&start[..start.len().min(256)], NOTICE.as_bytes()).is_some()
}

pub(crate) fn unescaped(name: &str) -> Cow<'_, str> {
    replace(name, r"\u{", '}', |hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?))
}

/// Replaces each short code between `open` and `close` by its `character`, if it has one.
pub(crate) fn replace<'t>(
    text: &'t str,
    open: &str,
    close: char,
    character: impl Fn(&str) -> Option<char>,
) -> Cow<'t, str> {
    const MOST_CODE_BYTES: usize = 10;
    let mut pieces = text.split(open);
    let first = pieces.next().unwrap_or_default();
    pieces.fold(Cow::Borrowed(first), |mut text, piece| {
        let split = piece.split_once(close).filter(|(code, _)| code.len() <= MOST_CODE_BYTES);
        match split.and_then(|(code, rest)| Some((character(code)?, rest))) {
            Some((c, rest)) => text.to_mut().extend([c].into_iter().chain(rest.chars())),
            None => text.to_mut().extend([open, piece]),
        }
        text
    })
}
