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
