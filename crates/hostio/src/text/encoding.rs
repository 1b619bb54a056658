//! Telling the encoding of a text from its first bytes.

use std::fmt;

/// A text encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8, or plain ASCII.
    Utf8,
    /// UTF-16, little-endian.
    Utf16Le,
    /// UTF-16, big-endian.
    Utf16Be,
    /// Some bytes were not UTF-8, and were read as Windows-1252.
    Windows1252,
    /// Another one, which the file has declared.
    Declared,
}

impl Encoding {
    /// Tells UTF-16, with or without a byte-order mark, from UTF-8. Windows-1252 counts as UTF-8
    /// here, for it may show only later.
    pub fn detect(head: &[u8]) -> Self {
        // Even among names in other scripts, separators and line ends have a zero byte in UTF-16.
        let pairs = head.as_chunks().0;
        let ascii_units = |unit: fn([u8; 2]) -> u16| {
            pairs.iter().filter(|&&pair| matches!(unit(pair), 9 | 10 | 13 | 32..127)).count()
        };
        let (little, big) = (ascii_units(u16::from_le_bytes), ascii_units(u16::from_be_bytes));
        let is_never_wide =
            |end| head.contains(&end) && !pairs.contains(&[end, 0]) && !pairs.contains(&[0, end]);
        let has_narrow_lines = is_never_wide(b'\n') || is_never_wide(b'\r');
        // Stray zeros fall on even and odd bytes alike, so one order must lead by far.
        let wins = |units: usize, others: usize| {
            let is_mostly_ascii = 2 * units > pairs.len();
            is_mostly_ascii || !has_narrow_lines && units > 4 * others + 4
        };
        match head {
            [0xff, 0xfe, ..] => Self::Utf16Le,
            [0xfe, 0xff, ..] => Self::Utf16Be,
            _ if wins(little, big) => Self::Utf16Le,
            _ if wins(big, little) => Self::Utf16Be,
            _ => Self::Utf8,
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le => "UTF-16LE",
            Self::Utf16Be => "UTF-16BE",
            Self::Windows1252 => "Windows-1252",
            Self::Declared => "the declared encoding",
        })
    }
}

/// Whether a file that starts with `head` is no text in any encoding that can be detected.
pub fn is_binary(head: &[u8]) -> bool {
    // Text has no use for these. They are a tenth of random bytes, and half of that rate decides.
    let controls = head.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
    controls > 4 + head.len() / 20 && Encoding::detect(head) == Encoding::Utf8
}
