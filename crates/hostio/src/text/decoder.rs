//! Turning bytes into UTF-8: piece by piece, as a reader, or whole.

use std::fmt;
use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::encoding::Encoding;

/// Decodes a text piece by piece, in an encoding that is known. Pieces may end inside a character.
///
/// ```
/// let mut decoder = hostio::text::Decoder::for_label(b"Shift_JIS").unwrap();
/// let mut text = String::new();
/// decoder.push(b"\x93\xfa\x96", false, &mut text)?;
/// decoder.push(b"\x7b", true, &mut text)?;
/// assert_eq!(text, "日本");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Decoder(encoding_rs::Decoder);

impl Decoder {
    /// For the encoding that a file declares as `label`, or `None` if that cannot be read.
    pub fn for_label(label: &[u8]) -> Option<Self> {
        encoding_rs::Encoding::for_label_no_replacement(label).map(Self::new)
    }

    fn new(encoding: &'static encoding_rs::Encoding) -> Self {
        Self(encoding.new_decoder_with_bom_removal())
    }

    fn for_utf16(encoding: Encoding) -> Option<Self> {
        match encoding {
            Encoding::Utf16Le => Some(Self::new(UTF_16LE)),
            Encoding::Utf16Be => Some(Self::new(UTF_16BE)),
            _ => None,
        }
    }

    /// What it decodes. Latin-1 and ASCII count as [`Encoding::Windows1252`].
    pub fn encoding(&self) -> Encoding {
        match self.0.encoding() {
            known if known == UTF_8 => Encoding::Utf8,
            known if known == UTF_16LE => Encoding::Utf16Le,
            known if known == UTF_16BE => Encoding::Utf16Be,
            known if known == WINDOWS_1252 => Encoding::Windows1252,
            _ => Encoding::Declared,
        }
    }

    /// Adds the next piece to `text`.
    ///
    /// # Errors
    /// [`io::ErrorKind::InvalidData`] at bytes that are no character. `text` then ends before them.
    ///
    /// # Panics
    /// It may, if the last piece has been pushed before.
    pub fn push(&mut self, mut bytes: &[u8], is_last: bool, text: &mut String) -> io::Result<()> {
        loop {
            let room = self.0.max_utf8_buffer_length_without_replacement(bytes.len());
            text.try_reserve(room.ok_or(io::ErrorKind::OutOfMemory)?)?;
            match self.0.decode_to_string_without_replacement(bytes, text, is_last) {
                (DecoderResult::InputEmpty, _) => return Ok(()),
                (DecoderResult::OutputFull, read) => bytes = &bytes[read..],
                (DecoderResult::Malformed(..), _) => return Err(self.malformed()),
            }
        }
    }

    fn malformed(&self) -> io::Error {
        let (name, fault) = match self.encoding() {
            Encoding::Utf16Le | Encoding::Utf16Be => ("UTF-16", "half a character"),
            _ => (self.0.encoding().name(), "bytes that are no character"),
        };
        let message = format!("the {name} text is damaged or cut short: it holds {fault}");
        io::Error::new(io::ErrorKind::InvalidData, message)
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Decoder").field(&self.0.encoding().name()).finish()
    }
}

/// Turns a `source` of UTF-16 into UTF-8. In any other `encoding` it stays as it is, for
/// [`push_mixed`] or a [`Decoder`].
pub fn utf8_reader<'a>(encoding: Encoding, source: Box<dyn Read + 'a>) -> Box<dyn Read + 'a> {
    /// Small enough for a piece and its text to stay in the cache.
    const PIECE_BYTES: usize = 32 << 10;
    let Some(decoder) = Decoder::for_utf16(encoding) else { return source };
    let source = BufReader::with_capacity(PIECE_BYTES, source);
    Box::new(Decoded { source, decoder, text: String::new(), taken: 0, ended: false })
}

struct Decoded<R> {
    source: R,
    decoder: Decoder,
    /// The latest piece, of which `taken` bytes have been read.
    text: String,
    taken: usize,
    ended: bool,
}

impl<R: BufRead> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.taken == self.text.len() && !self.ended {
            let bytes = self.source.fill_buf()?;
            let len = bytes.len();
            self.text.clear();
            (self.taken, self.ended) = (0, len == 0);
            let pushed = self.decoder.push(bytes, self.ended, &mut self.text);
            self.source.consume(len);
            pushed?;
        }
        let len = (&self.text.as_bytes()[self.taken..]).read(buffer)?;
        self.taken += len;
        Ok(len)
    }
}

/// Adds bytes that may not all be UTF-8. What is valid in them stays, for files are pieced
/// together, and the rest is read as Windows-1252.
pub fn push_mixed(bytes: &[u8], text: &mut String) {
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
}

/// A whole text, in the encoding that it [shows](Encoding::detect), without its byte-order mark.
///
/// # Errors
/// [`io::ErrorKind::InvalidData`] if it is UTF-16 and holds half a character.
pub fn decode(bytes: &[u8]) -> io::Result<String> {
    let mut text = String::new();
    push_detected(bytes, &mut text).map(|()| text)
}

/// The same for the start of a text, as far as it can be decoded.
pub fn decode_start(head: &[u8]) -> String {
    let mut text = String::new();
    _ = push_detected(head, &mut text);
    text
}

fn push_detected(bytes: &[u8], text: &mut String) -> io::Result<()> {
    match Decoder::for_utf16(Encoding::detect(bytes)) {
        Some(mut decoder) => decoder.push(bytes, true, text)?,
        None => push_mixed(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes), text),
    }
    Ok(())
}
