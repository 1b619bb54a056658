//! What all the formats share: lines, comments and numbers.

use crate::error::{Error, Result, quoted};

/// The most of a definition, or of one entry of a list: enough for the most moves on the most slots.
pub(super) const MOST_BYTES: usize = 16 << 20;

/// A line's number and its text.
pub(super) type Line<'a> = (usize, &'a str);

/// The text with a line feed for every kind of line end, and without the marks that editors leave.
pub(super) fn tidied(text: &str) -> String {
    let text = text.trim_end_matches(['\u{1a}', '\0']).replace('\u{feff}', "");
    // What is copied from a web page may have these for blanks.
    let text = text.replace('\u{a0}', " ");
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

/// The line without its comment and the blanks round it.
pub(super) fn code(line: &str) -> &str {
    let line = line.trim();
    let is_comment = |&(at, sign): &(usize, &str)| {
        let before = &line[..at];
        match sign {
            // After a letter it is part of a name, such as `F#`.
            "#" => !before.ends_with(char::is_alphabetic) || before == "End",
            _ => {
                let is_apart = before.ends_with(|c: char| c.is_whitespace() || ")];".contains(c));
                line[at..].starts_with("//") && (is_apart || before.is_empty())
            }
        }
    };
    line.match_indices(['#', '/']).find(is_comment).map_or(line, |(at, _)| line[..at].trim_end())
}

/// The lines that hold more than blanks and a comment.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    (1..).zip(text.lines().map(code)).filter(|(_, line)| !line.is_empty())
}

pub(super) fn number(word: &str) -> Result<usize> {
    word.parse()
        .map_err(|_| Error::invalid(format!("{} is no whole number from 0 up", quoted(word))))
}
