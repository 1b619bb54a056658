//! Text from a file, made harmless for where it goes.

use std::fmt::{self, Write};

use hostio::text::{is_disruptive, is_formula};

fn write_escaped(f: &mut fmt::Formatter<'_>, text: &str, also: Option<char>) -> fmt::Result {
    text.chars().try_for_each(|c| {
        if is_disruptive(c) || Some(c) == also {
            write!(f, "{}", c.escape_default())
        } else {
            f.write_char(c)
        }
    })
}

/// Text for people: disruptive characters become `\t`, `\n`, `\r` or `\u{1b}`.
pub(crate) struct Terminal<'a>(pub(crate) &'a str);

impl fmt::Display for Terminal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_escaped(f, self.0, None)
    }
}

/// A field of a tab-separated row. Backslashes are escaped too, so that the name can be recovered,
/// and one goes before a name that a spreadsheet would run or would take for the start of a quote.
pub(crate) struct Field<'a>(pub(crate) &'a str);

impl fmt::Display for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if is_formula(self.0) || self.0.starts_with('"') {
            f.write_char('\\')?;
        }
        write_escaped(f, self.0, Some('\\'))
    }
}

/// A JSON value with the disruptive characters escaped that JSON itself allows in a string.
pub(crate) struct Json(pub(crate) serde_json::Value);

impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.to_string().chars().try_for_each(|c| {
            if is_disruptive(c) { write!(f, "\\u{:04x}", u32::from(c)) } else { f.write_char(c) }
        })
    }
}
