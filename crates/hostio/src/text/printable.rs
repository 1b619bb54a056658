//! Users' text in a terminal, a message or a spreadsheet.

use std::fmt::{self, Write};

/// Whether a character could move the cursor, end a line or turn the text around.
pub fn is_disruptive(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Shows text with everything escaped that is [disruptive](is_disruptive), or that would make two
/// names look alike.
///
/// ```
/// assert_eq!(hostio::text::Printable("a\tb\u{a0}é").to_string(), r"a\tb\u{a0}é");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Printable<'a>(pub &'a str);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            let marks_direction = matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}');
            let hides = matches!(c, '\u{a0}' | '\u{feff}');
            if is_disruptive(c) || marks_direction || hides {
                c.escape_default().fmt(f)
            } else {
                f.write_char(c)
            }
        })
    }
}

/// The start of some text, in backquotes, for a message.
pub fn excerpt(text: &str) -> String {
    /// Enough to find the place, and little enough to leave the advice in sight.
    const SHOWN_CHARS: usize = 60;
    match text.char_indices().nth(SHOWN_CHARS) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// Whether a spreadsheet would compute a cell that holds `name`, and not show it.
///
/// ```
/// use hostio::text::is_formula;
///
/// assert!(["=A1", "-2+3", "+x", "@SUM(A1)"].into_iter().all(is_formula));
/// assert!(!["-2", "+1.5e-3", "@alice", "a=b"].into_iter().any(is_formula));
/// ```
pub fn is_formula(name: &str) -> bool {
    match name.as_bytes() {
        [b'=', ..] => true,
        // Rust would also parse `-inf` and `-nan`, which start with no digit.
        [b'+' | b'-', b'0'..=b'9' | b'.', ..] => name.parse::<f64>().is_err(),
        [b'+' | b'-', ..] => true,
        // Handles are common names, and do nothing without a call or a reference.
        [b'@', ..] => name.contains(['(', '|', '!']),
        _ => false,
    }
}
