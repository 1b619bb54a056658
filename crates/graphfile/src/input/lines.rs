//! Lines with any ends, from a buffer of fixed size.

use std::fmt::Display;
use std::io::Read;

use memchr::{memchr2, memrchr2};

use super::{Content, encoding, fill};
use crate::Encoding;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::limits::MAX_LINE_BYTES;

/// Read at once: little enough to be parsed while it is still in the second-level cache.
const CHUNK_BYTES: usize = 128 << 10;

/// A line without its end.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    pub(crate) text: &'a str,
    pub(crate) number: u64,
    /// The line goes on in the next piece.
    pub(crate) continues: bool,
}

impl<'a> Line<'a> {
    pub(crate) fn words(self) -> std::str::SplitWhitespace<'a> {
        self.text.split_whitespace()
    }

    /// An error that shows the line, and then what is wrong with it.
    #[cold]
    pub(crate) fn malformed(self, fault: impl Display) -> Error {
        let message = format!("{} {fault}", excerpt(self.text.trim_ascii()));
        Error::new(ErrorKind::Malformed, message).at_line(self.number)
    }
}

pub(crate) struct Lines<'a> {
    reader: Box<dyn Read + 'a>,
    encoding: Encoding,
    buffer: Vec<u8>,
    /// The unread bytes are `start..end`.
    start: usize,
    end: usize,
    ended: bool,
    /// The lines that have been read to their end.
    count: u64,
    /// No bytes may leave the buffer, for they will be read again.
    held: bool,
    decoded: String,
    first_legacy_line: Option<u64>,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(content: Content<'a>) -> Result<Self> {
        let encoding = encoding::detect(&content.head)?;
        Ok(Self {
            reader: encoding::decoder(encoding, content.reader),
            encoding,
            buffer: Vec::new(),
            start: 0,
            end: 0,
            ended: false,
            count: 0,
            held: false,
            decoded: String::new(),
            first_legacy_line: None,
        })
    }

    /// The encoding, as far as it has shown.
    pub(crate) fn encoding(&self) -> Encoding {
        self.first_legacy_line.map_or(self.encoding, |_| Encoding::Windows1252)
    }

    pub(crate) fn first_legacy_line(&self) -> Option<u64> {
        self.first_legacy_line
    }

    /// The number of the last line read.
    pub(crate) fn count(&self) -> u64 {
        self.count
    }

    #[inline]
    pub(crate) fn next(&mut self) -> Result<Option<Line<'_>>> {
        self.read(false)
    }

    /// The next line or, if that is too long, as many of its words as fit.
    pub(crate) fn next_piece(&mut self) -> Result<Option<Line<'_>>> {
        self.read(true)
    }

    /// Lets `look` read lines that will then be read again. To it the input ends early, after
    /// about [`MAX_LINE_BYTES`], and before a line that is too long.
    pub(crate) fn look_ahead<R>(&mut self, look: impl FnOnce(&mut Self) -> R) -> Result<R> {
        let missing = (MAX_LINE_BYTES + 2).saturating_sub(self.end - self.start);
        if !self.ended && missing > 0 {
            self.refill(missing)?;
        }
        let mark = (self.start, self.count);
        self.held = true;
        let seen = look(self);
        self.held = false;
        (self.start, self.count) = mark;
        Ok(seen)
    }

    /// The unread bytes that are at hand. They start with a line, and may end inside one.
    #[inline]
    pub(crate) fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Passes over whole lines of [`buffered`](Self::buffered).
    #[inline]
    pub(crate) fn consume(&mut self, bytes: usize, lines: u64) {
        self.start += bytes;
        self.count += lines;
    }

    #[inline]
    fn read(&mut self, in_pieces: bool) -> Result<Option<Line<'_>>> {
        let (len, end_len, continues) = loop {
            let bytes = self.buffered();
            let found = memchr2(b'\n', b'\r', bytes);
            if found.unwrap_or(bytes.len()) > MAX_LINE_BYTES {
                match memrchr2(b' ', b'\t', &bytes[..MAX_LINE_BYTES]) {
                    Some(blank) if in_pieces => break (blank, 1, true),
                    _ if self.held => return Ok(None),
                    _ => return Err(self.too_long()),
                }
            }
            match found.map(|len| (len, &bytes[len..])) {
                Some((len, [b'\r', b'\n', ..])) => break (len, 2, false),
                // The line feed may still come.
                Some((_, [b'\r'])) if !self.ended => {}
                Some((len, _)) => break (len, 1, false),
                None if self.ended && bytes.is_empty() => return Ok(None),
                None if self.ended => break (bytes.len(), 0, false),
                None => {}
            }
            if self.held {
                return Ok(None);
            }
            self.refill(CHUNK_BYTES)?;
        };
        let number = self.count + 1;
        let bytes = &self.buffer[self.start..][..len];
        self.start += len + end_len;
        self.count += u64::from(!continues);
        // Files that were joined have a byte-order mark each, and DOS closed a file with Ctrl-Z.
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let bytes = if end_len == 0 { bytes.strip_suffix(b"\x1a").unwrap_or(bytes) } else { bytes };
        let text = str::from_utf8(bytes).unwrap_or_else(|_| {
            self.first_legacy_line.get_or_insert(number);
            encoding::decode_legacy(bytes, &mut self.decoded);
            &self.decoded
        });
        Ok(Some(Line { text, number, continues }))
    }

    fn refill(&mut self, mut wanted: usize) -> Result<()> {
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        while wanted > 0 && !self.ended {
            // The buffer grows with the input, so that a small file costs little.
            let step = wanted.min(self.buffer.len().max(4096));
            if self.buffer.len() < self.end + step {
                self.buffer.reserve_exact(self.end + step - self.buffer.len());
                self.buffer.resize(self.end + step, 0);
            }
            let len = fill(&mut self.reader, &mut self.buffer[self.end..][..step])?;
            (self.end, self.ended, wanted) = (self.end + len, len < step, wanted - step);
        }
        Ok(())
    }

    #[cold]
    fn too_long(&self) -> Error {
        let start = excerpt(&String::from_utf8_lossy(&self.buffered()[..256]));
        let message = format!("{start} is longer than the limit of {MAX_LINE_BYTES} bytes a line");
        Error::new(ErrorKind::Limit, message).at_line(self.count + 1)
    }
}
