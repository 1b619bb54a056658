//! The text between two fields of a row.

use hostio::message;
use memchr::{memchr, memchr2, memmem};

use crate::Separator;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::settings::SEPARATOR;

const MOST_BYTES: usize = 15;

/// A short text. One blank stands for any run of blanks and tabs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Delimiter {
    bytes: [u8; MOST_BYTES],
    len: u8,
}

impl Delimiter {
    pub(crate) const BLANKS: Self = Self::of(b' ');
    pub(crate) const TAB: Self = Self::of(b'\t');
    pub(crate) const COMMA: Self = Self::of(b',');
    pub(crate) const SEMICOLON: Self = Self::of(b';');
    pub(crate) const COLON: Self = Self::of(b':');
    pub(crate) const PIPE: Self = Self::of(b'|');

    const fn of(byte: u8) -> Self {
        let mut bytes = [0; MOST_BYTES];
        bytes[0] = byte;
        Self { bytes, len: 1 }
    }

    /// What [`Options::separator`](crate::Options::separator) asks for.
    pub(crate) fn parse(given: &str) -> Result<Self> {
        let text = match &*given.to_ascii_lowercase() {
            "tab" | "\\t" => "\t",
            "space" | "blank" | "blanks" => " ",
            "comma" => ",",
            "semicolon" => ";",
            "pipe" => "|",
            _ => given,
        };
        if !(1..=MOST_BYTES).contains(&text.len()) || text.contains(['"', '\n', '\r']) {
            let given = excerpt(given);
            let message = message![
                SEPARATOR,
                " takes 1 to {MOST_BYTES} bytes without quotes or line ends, not {given}"
            ];
            return Err(Error::new(ErrorKind::Usage, message));
        }
        let mut bytes = [0; MOST_BYTES];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Ok(Self { bytes, len: text.len() as u8 })
    }

    pub(crate) fn text(&self) -> &str {
        str::from_utf8(&self.bytes[..self.len()]).expect("it was made from text")
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        self.len.into()
    }

    /// The bytes of which either is a whole delimiter, if it is that short.
    pub(crate) fn single_bytes(self) -> Option<[u8; 2]> {
        (self.len == 1).then(|| if self == Self::BLANKS { *b" \t" } else { [self.bytes[0]; 2] })
    }

    /// Where it first stands in `text`.
    #[inline]
    pub(crate) fn find(self, text: &str) -> Option<usize> {
        match self.bytes[..self.len()] {
            [b' '] => memchr2(b' ', b'\t', text.as_bytes()),
            [byte] => memchr(byte, text.as_bytes()),
            ref bytes => memmem::find(text.as_bytes(), bytes),
        }
    }

    pub(crate) fn kind(self) -> Separator {
        match self {
            Self::BLANKS => Separator::Blanks,
            Self::TAB => Separator::Tab,
            Self::COMMA => Separator::Comma,
            Self::SEMICOLON => Separator::Semicolon,
            Self::PIPE => Separator::Pipe,
            _ => Separator::Other,
        }
    }
}
