//! Text as a stream of UTF-8, for the formats whose lines mean nothing and may be of any length.

use std::fmt::Display;

use hostio::text::push_mixed;
use memchr::{memchr_iter, memmem};

use super::lines::{Decoding, Lines};
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::limits::{MAX_DEPTH, MAX_NAME_BYTES};

const CHUNK_BYTES: usize = 64 << 10;

pub(crate) struct Text<'l, 'a> {
    /// `None` if `chunk` is all there is.
    lines: Option<&'l mut Lines<'a>>,
    decoding: Decoding,
    chunk: String,
    at: usize,
    /// The line ends before `chunk`.
    ended_lines: u64,
}

fn line_ends(bytes: &[u8]) -> u64 {
    let is_bare = |&at: &usize| bytes.get(at + 1) != Some(&b'\n');
    (memchr_iter(b'\n', bytes).count() + memchr_iter(b'\r', bytes).filter(is_bare).count()) as u64
}

impl<'l, 'a> Text<'l, 'a> {
    /// The rest of `lines`.
    pub(crate) fn new(lines: &'l mut Lines<'a>) -> Result<Self> {
        Self::declared(lines, None)
    }

    /// The same in an `encoding` that the text has declared.
    pub(crate) fn declared(lines: &'l mut Lines<'a>, encoding: Option<&str>) -> Result<Self> {
        let decoding = encoding.map_or(Decoding::Mixed, |label| lines.declare(label));
        let mut text =
            Self { ended_lines: lines.count(), lines: Some(lines), decoding, ..Self::of("") };
        text.eat("\u{feff}").map(|_| text)
    }

    /// The start of `text`, for a reader to try itself on.
    pub(crate) fn of(text: &str) -> Self {
        let chunk = text[..text.floor_char_boundary(CHUNK_BYTES)].to_owned();
        Self { lines: None, decoding: Decoding::Mixed, chunk, at: 0, ended_lines: 0 }
    }

    /// The number of the line that is being read.
    pub(crate) fn line(&self) -> u64 {
        self.ended_lines + line_ends(&self.chunk.as_bytes()[..self.at]) + 1
    }

    /// Adds to the unread text, and says whether the input had more.
    #[cold]
    fn refill(&mut self) -> Result<bool> {
        let Some(lines) = &mut self.lines else { return Ok(false) };
        // A carriage return stays, for its line feed may follow.
        let read = self.chunk.floor_char_boundary(self.at);
        let read = read - usize::from(self.chunk[..read].ends_with('\r'));
        self.ended_lines += line_ends(&self.chunk.as_bytes()[..read]);
        self.chunk.drain(..read);
        self.at -= read;

        lines.top_up(CHUNK_BYTES + 4)?;
        let all = lines.buffered();
        let is_inside_char = |len: usize| all.get(len).is_some_and(|byte| byte & 0xc0 == 0x80);
        let len = (CHUNK_BYTES..CHUNK_BYTES + 3).find(|&len| !is_inside_char(len));
        let len = len.unwrap_or(CHUNK_BYTES + 3).min(all.len());
        // DOS closed a file with Ctrl-Z.
        let bytes = &all[..len - usize::from(len < CHUNK_BYTES && all.ends_with(b"\x1a"))];
        let last_line = |chunk: &str| self.ended_lines + line_ends(chunk.as_bytes()) + 1;
        if let Decoding::Declared(decoder) = &mut self.decoding {
            decoder.push(bytes, false, &mut self.chunk).map_err(|cause| {
                Error::corrupt(cause.to_string()).caused_by(cause).at_line(last_line(&self.chunk))
            })?;
        } else if let Ok(valid) = str::from_utf8(bytes) {
            self.chunk.push_str(valid);
        } else {
            let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            let line = last_line(&self.chunk) + line_ends(valid.as_bytes());
            if let Decoding::Unknown(label) = &self.decoding {
                let label = excerpt(label);
                let message =
                    format!("the encoding {label} cannot be read: save the file as UTF-8");
                return Err(Error::new(ErrorKind::Unsupported, message).at_line(line));
            }
            push_mixed(bytes, &mut self.chunk);
            lines.note_legacy(line);
        }
        lines.consume(len, 0);
        Ok(len > 0)
    }

    /// The unread bytes at hand: at least `least`, unless the text ends.
    #[inline]
    pub(crate) fn ahead(&mut self, least: usize) -> Result<&[u8]> {
        while self.chunk.len() - self.at < least && self.refill()? {}
        Ok(&self.chunk.as_bytes()[self.at..])
    }

    #[inline]
    pub(crate) fn peek(&mut self) -> Result<Option<u8>> {
        Ok(self.ahead(1)?.first().copied())
    }

    /// Passes over bytes that [`ahead`](Self::ahead) has shown.
    #[inline]
    pub(crate) fn advance(&mut self, bytes: usize) {
        self.at += bytes;
    }

    /// Passes over `prefix`, if that comes next.
    #[inline]
    pub(crate) fn eat(&mut self, prefix: &str) -> Result<bool> {
        let found = self.ahead(prefix.len())?.starts_with(prefix.as_bytes());
        self.at += if found { prefix.len() } else { 0 };
        Ok(found)
    }

    /// Passes over the bytes that pass `test`, and returns the one after them. The test must treat
    /// all bytes beyond ASCII alike.
    #[inline]
    pub(crate) fn skip_while(&mut self, test: impl Fn(u8) -> bool) -> Result<Option<u8>> {
        self.pass(test, |_| ())
    }

    /// The same, but adds them to `token`. That stops growing once it is too long for a name.
    #[inline]
    pub(crate) fn take_while(
        &mut self,
        token: &mut String,
        test: impl Fn(u8) -> bool,
    ) -> Result<Option<u8>> {
        self.pass(test, |piece| push_capped(token, piece))
    }

    #[inline]
    fn pass(
        &mut self,
        test: impl Fn(u8) -> bool,
        mut take: impl FnMut(&str),
    ) -> Result<Option<u8>> {
        loop {
            let bytes = self.ahead(1)?;
            let len = bytes.iter().position(|&byte| !test(byte)).unwrap_or(bytes.len());
            let next = bytes.get(len).copied();
            take(self.chunk.get(self.at..self.at + len).unwrap_or_default());
            self.at += len;
            if next.is_some() || len == 0 {
                return Ok(next);
            }
        }
    }

    /// Passes over the text up to and with `end`, which is ASCII, and says whether that came.
    pub(crate) fn skip_past(&mut self, end: &str, mut token: Option<&mut String>) -> Result<bool> {
        loop {
            let bytes = self.ahead(end.len() + 4)?;
            let (found, is_last) =
                (memmem::find(bytes, end.as_bytes()), bytes.len() < end.len() + 4);
            let undecided = self.chunk.len() - if is_last { 0 } else { end.len() };
            let stop = found.map_or(self.chunk.floor_char_boundary(undecided), |len| self.at + len);
            if let Some(token) = &mut token {
                push_capped(token, self.chunk.get(self.at..stop).unwrap_or_default());
            }
            self.at = stop + found.map_or(0, |_| end.len());
            if found.is_some() || is_last {
                return Ok(found.is_some());
            }
        }
    }

    pub(crate) fn skip_blanks(&mut self) -> Result<Option<u8>> {
        self.skip_while(|byte| byte.is_ascii_whitespace())
    }

    pub(crate) fn skip_line(&mut self) -> Result<()> {
        self.skip_while(|byte| !matches!(byte, b'\n' | b'\r')).map(drop)
    }

    /// An error in the current line.
    #[cold]
    pub(crate) fn malformed(&self, message: impl Display) -> Error {
        Error::new(ErrorKind::Malformed, message.to_string()).at_line(self.line())
    }

    #[cold]
    pub(crate) fn too_deep(&self) -> Error {
        let message = format!("brackets nest deeper than the limit of {MAX_DEPTH}");
        Error::new(ErrorKind::Limit, message).at_line(self.line())
    }

    /// The error for a text that ends before `what`.
    #[cold]
    pub(crate) fn cut_short(&self, what: impl Display) -> Error {
        Error::corrupt(format!("the file is cut short: it ends before {what}")).at_line(self.line())
    }

    /// The error for whatever comes next, in place of `what`.
    #[cold]
    pub(crate) fn expected(&self, what: impl Display) -> Error {
        let rest = &self.chunk[self.chunk.ceil_char_boundary(self.at)..];
        match rest.trim_ascii_start().split(['\n', '\r']).next() {
            None | Some("") => self.cut_short(what),
            Some(line) => {
                self.malformed(format_args!("{} stands in place of {what}", excerpt(line)))
            }
        }
    }
}

/// Adds to a token unless that is too long for a name already.
#[inline]
pub(crate) fn push_capped(token: &mut String, piece: &str) {
    if token.len() <= MAX_NAME_BYTES {
        token.push_str(piece);
    }
}
