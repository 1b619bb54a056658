//! The name of one vertex.

use std::borrow::Cow;
use std::fmt;

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// What the file calls a vertex. It displays as [`vertex`](crate::GraphFile::vertex) takes it,
/// and labels order as their vertices do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Label<'a> {
    /// Digits without a leading zero that fit 64 bits.
    Number(u64),
    /// Any other text. It may hold tabs, line breaks and control characters.
    Name(&'a str),
    /// An id on the left side of a bipartite graph, or a matrix's row. It displays as `left:7`.
    Left(u64),
    /// An id on the right side, or a matrix's column. It displays as `right:7`.
    Right(u64),
}

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
            Self::Left(number) => write!(f, "left:{number}"),
            Self::Right(number) => write!(f, "right:{number}"),
        }
    }
}

/// The number that displays as exactly `text`.
#[inline]
pub(crate) fn parse_number(text: &str) -> Option<u64> {
    match text.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] => text.parse().ok(),
        _ => None,
    }
}

/// A name with its accents composed (Unicode's NFC), so that both spellings are one vertex.
#[inline]
pub(crate) fn normalized(name: &str) -> Cow<'_, str> {
    #[cold]
    fn composed(name: &str) -> Cow<'_, str> {
        if is_nfc(name) { name.into() } else { name.nfc().collect() }
    }
    if name.is_ascii() { name.into() } else { composed(name) }
}
