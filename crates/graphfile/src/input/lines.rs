//! Lines with any ends, from a buffer of fixed size.

use std::borrow::Cow;
use std::io::Read;

use hostio::text::{Decoder, push_mixed, utf8_reader};
use hostio::{Part, message};
use memchr::{memchr2, memrchr2};

use super::binary;
use super::opening::{Content, fill};
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::limits::MAX_LINE_BYTES;
use crate::spill::reserve;
use crate::{Encoding, Report};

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
    pub(crate) fn malformed(self, fault: impl Part) -> Error {
        let message = message![excerpt(self.text.trim_ascii()), " ", fault];
        Error::new(ErrorKind::Malformed, message).at_line(self.number)
    }
}

/// How the bytes of a text become characters.
pub(super) enum Decoding {
    /// As UTF-8, and where that fails as Windows-1252.
    Mixed,
    Declared(Decoder),
    /// The text has declared this name, which no decoder has. It is read as long as it is UTF-8.
    Unknown(String),
}

/// A reader that can be told to read on while its earlier bytes are being parsed.
pub(super) struct Source<'a> {
    reader: Box<dyn Read + 'a>,
    early: Vec<u8>,
    taken: usize,
    /// Set once the reader has ended or failed.
    end: Option<Result<()>>,
}

impl Source<'_> {
    pub(super) fn read_ahead(&mut self, bytes: usize) {
        self.early.drain(..std::mem::take(&mut self.taken));
        let kept = self.early.len();
        // Without the memory, the bytes are just read later.
        if self.end.is_none() && kept < bytes && reserve(&mut self.early, bytes).is_ok() {
            self.early.resize(bytes, 0);
            let read = fill(&mut self.reader, &mut self.early[kept..]);
            self.early.truncate(kept + read.as_ref().map_or(0, |&len| len));
            self.end = (self.early.len() < bytes).then(|| read.map(drop));
        }
    }

    fn fill(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let len = buffer.len().min(self.early.len() - self.taken);
        buffer[..len].copy_from_slice(&self.early[self.taken..][..len]);
        self.taken += len;
        match &mut self.end {
            Some(end) => std::mem::replace(end, Ok(())).map(|()| len),
            None => {
                let len = len + fill(&mut self.reader, &mut buffer[len..])?;
                self.end = (len < buffer.len()).then_some(Ok(()));
                Ok(len)
            }
        }
    }
}

pub(crate) struct Lines<'a> {
    source: Source<'a>,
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
    /// Windows-1252 has been declared, or has been warned of.
    is_legacy_known: bool,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(content: Content<'a>) -> Result<Self> {
        binary::refuse(&content.head)?;
        let encoding = Encoding::detect(&content.head);
        let reader = utf8_reader(encoding, content.reader);
        Ok(Self {
            source: Source { reader, early: Vec::new(), taken: 0, end: None },
            encoding,
            buffer: Vec::new(),
            start: 0,
            end: 0,
            ended: false,
            count: 0,
            held: false,
            decoded: String::new(),
            first_legacy_line: None,
            is_legacy_known: false,
        })
    }

    /// The encoding, as far as it has shown.
    pub(crate) fn encoding(&self) -> Encoding {
        self.first_legacy_line.map_or(self.encoding, |_| Encoding::Windows1252)
    }

    /// Warns of bytes that are not UTF-8, if that `matters`. Only the first call counts.
    pub(crate) fn warn_of_legacy(&mut self, matters: bool, report: &mut Report) {
        let is_known = std::mem::replace(&mut self.is_legacy_known, true);
        if let Some(line) = self.first_legacy_line.filter(|_| matters && !is_known) {
            let fault = "bytes that are not UTF-8 were read as Windows-1252";
            report.warn(line, format!("{fault}: if names look wrong, save the file as UTF-8"));
        }
    }

    pub(super) fn note_legacy(&mut self, line: u64) {
        self.first_legacy_line.get_or_insert(line);
    }

    /// How to decode a text that says that it is in the encoding `label`.
    pub(super) fn declare(&mut self, label: &str) -> Decoding {
        if self.encoding != Encoding::Utf8 {
            return Decoding::Mixed;
        }
        // Python writes the name as its user has spelt it, such as `latin_1` or `euc_jp`.
        let spellings = [label.to_owned(), label.replace('_', "-"), label.replace(['_', '-'], "")];
        let Some(decoder) = spellings.iter().find_map(|name| Decoder::for_label(name.as_bytes()))
        else {
            return Decoding::Unknown(label.to_owned());
        };
        // Writers that declare Latin-1 or UTF-16 often write UTF-8.
        self.is_legacy_known |= decoder.encoding() == Encoding::Windows1252;
        if decoder.encoding() != Encoding::Declared {
            return Decoding::Mixed;
        }
        (self.encoding, self.first_legacy_line) = (Encoding::Declared, None);
        Decoding::Declared(decoder)
    }

    /// Whether [`buffered`](Self::buffered) holds all that is left.
    pub(crate) fn is_all_buffered(&self) -> bool {
        self.ended
    }

    /// The number of the last line read.
    pub(crate) fn count(&self) -> u64 {
        self.count
    }

    #[inline]
    pub(crate) fn next(&mut self) -> Result<Option<Line<'_>>> {
        self.read(false)
    }

    /// Passes over lines of any length until `count` have been read.
    pub(crate) fn skip_to(&mut self, count: u64) -> Result<()> {
        while self.count < count {
            self.top_up(CHUNK_BYTES)?;
            let head = &self.buffered()[..self.buffered().len().min(CHUNK_BYTES)];
            if head.len() == CHUNK_BYTES && memchr2(b'\n', b'\r', head).is_none() {
                self.start += CHUNK_BYTES - 1;
            } else if self.next()?.is_none() {
                break;
            }
        }
        Ok(())
    }

    /// The buffered bytes as text, for telling their format.
    pub(crate) fn head(&self) -> Cow<'_, str> {
        let bytes = self.buffered();
        match str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => bytes
                .utf8_chunks()
                .flat_map(|chunk| [chunk.valid(), &"_"[..chunk.invalid().len().min(1)]])
                .collect(),
        }
    }

    /// The next line or, if that is too long, as many of its words as fit.
    pub(crate) fn next_piece(&mut self) -> Result<Option<Line<'_>>> {
        self.read(true)
    }

    /// Lets `look` read lines that will then be read again. To it the input ends early, after
    /// about [`MAX_LINE_BYTES`], and before a line that is too long.
    pub(crate) fn look_ahead<R>(&mut self, look: impl FnOnce(&mut Self) -> R) -> Result<R> {
        self.top_up(MAX_LINE_BYTES + 2)?;
        let mark = (self.start, self.count, self.held);
        self.held = true;
        let seen = look(self);
        (self.start, self.count, self.held) = mark;
        Ok(seen)
    }

    /// The unread bytes that are at hand. They start with a line, and may end inside one.
    #[inline]
    pub(crate) fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Sees to it that `bytes` are buffered, if the input has them.
    #[inline]
    pub(crate) fn top_up(&mut self, bytes: usize) -> Result<()> {
        match bytes.saturating_sub(self.end - self.start) {
            missing @ 1.. if !self.ended && !self.held => self.refill(missing.max(CHUNK_BYTES)),
            _ => Ok(()),
        }
    }

    /// The buffered bytes, and the source of later ones.
    pub(super) fn buffered_and_source(&mut self) -> (&[u8], &mut Source<'a>) {
        (&self.buffer[self.start..self.end], &mut self.source)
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
            self.decoded.clear();
            push_mixed(bytes, &mut self.decoded);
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
                reserve(&mut self.buffer, self.end + step)?;
                self.buffer.resize(self.end + step, 0);
            }
            let len = self.source.fill(&mut self.buffer[self.end..][..step])?;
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
