//! The lines of a text in any encoding, each as soon as it has arrived.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use hostio::text::{Encoding, push_mixed, utf8_reader};

use super::text::{MOST_BYTES, code, tidied};
use crate::error::{Error, Result};

/// Gives the lines that hold more than blanks and a comment, with their numbers.
pub(super) struct LineStream<'a> {
    /// Until the first line is asked for, since telling the encoding has to wait for input.
    unopened: Option<Box<dyn Read + 'a>>,
    /// In UTF-8, from then until the end or an error.
    opened: Option<BufReader<Box<dyn Read + 'a>>>,
    number: usize,
    /// How many carriage returns came last.
    returns: usize,
}

/// `source` in UTF-8. It waits for no more than the first line.
fn decoded<'a>(source: Box<dyn Read + 'a>) -> io::Result<Box<dyn Read + 'a>> {
    /// Enough to tell UTF-16 that has no byte-order mark.
    const HEAD_BYTES: u64 = 256;
    let (mut source, mut head) = (BufReader::new(source), Vec::new());
    source.by_ref().take(HEAD_BYTES).read_until(b'\n', &mut head)?;
    head.extend(source.buffer());
    Ok(utf8_reader(Encoding::detect(&head), Box::new(Cursor::new(head).chain(source.into_inner()))))
}

impl<'a> LineStream<'a> {
    pub(super) fn new(source: Box<dyn Read + 'a>) -> Self {
        Self { unopened: Some(source), opened: None, number: 0, returns: 0 }
    }

    /// The next line, cut off after one byte too many. `None` at the end.
    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        if let Some(source) = self.unopened.take() {
            self.opened = Some(BufReader::new(decoded(source)?));
        }
        let Some(source) = &mut self.opened else { return Ok(None) };
        let mut line = Vec::new();
        for byte in source.bytes() {
            let (byte, returns) = (byte?, self.returns);
            self.returns = if byte == b'\r' { returns + 1 } else { 0 };
            match byte {
                // The first carriage return has ended the line, without waiting for what follows.
                b'\n' if returns > 0 => self.number -= returns - 1,
                b'\n' | b'\r' => return Ok(Some(line)),
                _ if line.len() > MOST_BYTES => {}
                _ => line.push(byte),
            }
        }
        // A terminal would wait for a second end of input.
        self.opened = None;
        Ok(Some(line))
    }
}

impl Iterator for LineStream<'_> {
    type Item = (usize, Result<String>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let read = self.read_line().transpose()?;
            self.number += 1;
            let text = match read {
                Err(cause) => {
                    self.opened = None;
                    Err(cause.into())
                }
                Ok(bytes) if bytes.len() > MOST_BYTES => {
                    Err(Error::too_large("a line may take at most 16 MiB"))
                }
                Ok(bytes) => {
                    let mut text = String::new();
                    push_mixed(&bytes, &mut text);
                    Ok(code(&tidied(&text)).to_owned())
                }
            };
            if !text.as_ref().is_ok_and(String::is_empty) {
                return Some((self.number, text));
            }
        }
    }
}
