//! Telling text from other files, and turning it into UTF-8.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Decoder, DecoderResult, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Encoding;
use crate::error::{Error, ErrorKind, Result};

/// Files that people mistake for something we read: where their mark is, the mark, and what to say.
const FOREIGN: &[(usize, &[u8], &str)] = &[
    (0, b"PK\x03\x04", "a zip archive inside an archive: unpack it"),
    (257, b"ustar\0", "a tar archive inside an archive: unpack it"),
    (257, b"ustar  \0", "a tar archive inside an archive: unpack it"),
    (0, b"\xd0\xcf\x11\xe0", "an Excel spreadsheet or another Office file: save it as CSV"),
    (0, b"\x04\x22\x4d\x18", "compressed with lz4: pipe it in through `lz4 -dc`"),
    (0, b"\x1f\x9d", "compressed with `compress`: pipe it in through `gzip -dc`"),
    (0, b"\x5d\0\0", "compressed with lzma: pipe it in through `xz -dc`"),
    (0, b"7z\xbc\xaf", "a 7z archive: unpack it"),
    (0, b"Rar!\x1a", "a RAR archive: unpack it"),
    (0, b"ARROW1\0", "an Arrow or Feather table: export it as CSV"),
    (0, b"SQLite format 3\0", "an SQLite database: export its edges as CSV"),
    (0, b"\x89HDF", "an HDF5 file: export its edges as CSV"),
    (0, b"MATLAB 5.0 MAT", "a MATLAB file: export the matrix as Matrix Market"),
    (0, b"MATLAB 7.3 MAT", "a MATLAB file: export the matrix as Matrix Market"),
    (0, b"\x93NUMPY", "a NumPy array: write it with `numpy.savetxt`"),
    (0, b"\x80\x04\x95", "a Python pickle: write the graph as GraphML or an edge list"),
    (0, b"\x80\x05\x95", "a Python pickle: write the graph as GraphML or an edge list"),
    (0, b"X\n\0\0\0", "an R data file: write the graph as GraphML or CSV"),
    (4, b"\nX\n\0", "an R data file: write the graph as GraphML or CSV"),
    (0, b"\xe2\x9b\xbe gt", "a graph-tool file: save it as GraphML"),
    (0, b"%PDF-", "a PDF document: look for the data that it describes"),
    (0, b"\x89PNG", "a picture: look for the data that it was drawn from"),
    (0, b"\xff\xd8\xff", "a picture: look for the data that it was drawn from"),
    (0, b"\xff\xfe\0\0", "UTF-32 text: save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "UTF-32 text: save it as UTF-8"),
];

/// Tells the encoding from the first bytes. Windows-1252 shows only later, line by line.
pub(super) fn detect(head: &[u8]) -> Result<Encoding> {
    let unsupported = |what| Err(Error::new(ErrorKind::Unsupported, format!("the file is {what}")));
    let marked = |at: usize, mark| head.get(at..).is_some_and(|rest| rest.starts_with(mark));
    if let Some(&(.., what)) = FOREIGN.iter().find(|&&(at, mark, _)| marked(at, mark)) {
        return unsupported(what);
    }
    // Even among names in other scripts, separators and line ends have a zero byte in UTF-16.
    let pairs = head.as_chunks().0;
    let ascii = |unit: fn([u8; 2]) -> u16| {
        pairs.iter().filter(|&&pair| matches!(unit(pair), 9 | 10 | 13 | 32..127)).count()
    };
    let (little, big) = (ascii(u16::from_le_bytes), ascii(u16::from_be_bytes));
    let controls = head.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
    let line_ends =
        |end| head.contains(&end) && !pairs.contains(&[end, 0]) && !pairs.contains(&[0, end]);
    let narrow = line_ends(b'\n') || line_ends(b'\r');
    match head {
        // PAR1 is the name of a gene too.
        [b'P', b'A', b'R', b'1', ..] if controls > 0 => {
            unsupported("a Parquet table: export it as CSV")
        }
        [0xff, 0xfe, ..] => Ok(Encoding::Utf16Le),
        [0xfe, 0xff, ..] => Ok(Encoding::Utf16Be),
        _ if 2 * little > pairs.len() || !narrow && little > 4 * big + 4 => Ok(Encoding::Utf16Le),
        _ if 2 * big > pairs.len() || !narrow && big > 4 * little + 4 => Ok(Encoding::Utf16Be),
        _ if controls > 4 + head.len() / 20 => unsupported(
            "binary, and no graph that can be read: a .bwg file would have other first bytes, \
             and a WebGraph file needs its .properties file beside it",
        ),
        _ => Ok(Encoding::Utf8),
    }
}

/// A reader of UTF-8, or of bytes that are taken for it.
pub(super) fn decoder<'a>(encoding: Encoding, source: Box<dyn Read + 'a>) -> Box<dyn Read + 'a> {
    let decoder = match encoding {
        Encoding::Utf16Le => UTF_16LE.new_decoder_with_bom_removal(),
        Encoding::Utf16Be => UTF_16BE.new_decoder_with_bom_removal(),
        _ => return source,
    };
    let source = BufReader::with_capacity(32 << 10, source);
    // The buffer takes the short reads, into which no character might fit.
    Box::new(BufReader::new(Utf16 { source, decoder, ended: false }))
}

struct Utf16<R> {
    source: R,
    decoder: Decoder,
    ended: bool,
}

impl<R: BufRead> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !self.ended {
            let bytes = self.source.fill_buf()?;
            self.ended = bytes.is_empty();
            let (result, read, written) =
                self.decoder.decode_to_utf8_without_replacement(bytes, buffer, self.ended);
            self.source.consume(read);
            if let DecoderResult::Malformed(..) = result {
                let message = "the UTF-16 text is damaged or cut short: it holds half a character";
                return Err(io::Error::new(io::ErrorKind::InvalidData, message));
            }
            if written > 0 {
                return Ok(written);
            }
        }
        Ok(0)
    }
}

/// Adds bytes that are not all UTF-8. What is valid in them stays, for files are pieced together.
pub(super) fn decode_legacy(bytes: &[u8], text: &mut String) {
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
}
