//! One file of an archive, and reading it.

use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;

use flate2::CrcReader;
use flate2::bufread::DeflateDecoder;

use crate::Compression;
use crate::error::{Error, ErrorKind};
use crate::input::compression;
use crate::limits::MAX_MEMBERS;
use crate::spill::{STREAM_BYTES, Spill};

/// A regular file in an archive.
#[derive(Clone)]
pub(crate) struct Member {
    pub(crate) path: String,
    pub(super) range: Range<u64>,
    pub(super) len: u64,
    pub(super) packing: Packing,
    /// The CRC-32 that a zip archive gives.
    pub(super) crc: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Packing {
    Stored,
    Deflated,
    Compressed(Compression),
    /// What it is instead.
    Unreadable(&'static str),
}

pub(super) const LARGE_HOLES: Packing = Packing::Unreadable("a sparse file with large holes");

impl Member {
    pub(crate) fn has_large_holes(&self) -> bool {
        self.packing == LARGE_HOLES
    }

    pub(crate) fn is_readable(&self) -> bool {
        !matches!(self.packing, Packing::Unreadable(_))
    }

    /// Where its bytes are. Hard links have them in one place.
    pub(crate) fn place(&self) -> Range<u64> {
        self.range.clone()
    }

    /// `bytes` are those that the archive keeps.
    pub(super) fn reader<'s>(&self, bytes: &'s Spill) -> Box<dyn Read + 's> {
        let slice = Slice { bytes, range: self.place() };
        let reader: Box<dyn Read> = match self.packing {
            Packing::Stored => Box::new(slice),
            Packing::Deflated => {
                let buffer_bytes =
                    (self.range.end - self.range.start).clamp(1, STREAM_BYTES as u64);
                Box::new(DeflateDecoder::new(BufReader::with_capacity(
                    buffer_bytes as usize,
                    slice,
                )))
            }
            Packing::Compressed(kind) => compression::decoder(kind, Box::new(slice)),
            Packing::Unreadable(what) => Box::new(Unreadable(what)),
        };
        match self.crc {
            Some(crc) => Box::new(Checked { reader: CrcReader::new(reader), crc, left: self.len }),
            None => reader,
        }
    }
}

pub(super) fn damaged(kind: &str, cause: impl std::fmt::Display) -> Error {
    Error::corrupt(format!("the {kind} archive is cut short or damaged: {cause}"))
}

pub(super) fn too_many() -> Error {
    let message = format!("the archive has more than the limit of {MAX_MEMBERS} files: unpack it");
    Error::new(ErrorKind::Limit, message)
}

/// The unread part of a range of a spill. Only that of a whole spill can seek.
pub(super) struct Slice<'s, 'a> {
    pub(super) bytes: &'s Spill<'a>,
    pub(super) range: Range<u64>,
}

impl Read for Slice<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.range.end.saturating_sub(self.range.start).min(buffer.len() as u64) as usize;
        if len > 0 {
            self.bytes.read_at(self.range.start, &mut buffer[..len]).map_err(io::Error::other)?;
        }
        self.range.start += len as u64;
        Ok(len)
    }
}

impl Seek for Slice<'_, '_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let at = match to {
            SeekFrom::Start(at) => Some(at),
            SeekFrom::End(step) => self.range.end.checked_add_signed(step),
            SeekFrom::Current(step) => self.range.start.checked_add_signed(step),
        };
        self.range.start = at.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.range.start)
    }
}

pub(super) fn invalid(message: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message.into())
}

struct Unreadable(&'static str);

impl Read for Unreadable {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        let message = format!("it is {}: unpack the archive", self.0);
        Err(io::Error::new(io::ErrorKind::Unsupported, message))
    }
}

/// A zip member, held to its length and its checksum.
struct Checked<R> {
    reader: CrcReader<R>,
    crc: u32,
    left: u64,
}

impl<R: Read> Read for Checked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let broken = || invalid("the zip archive is cut short or damaged: a checksum is wrong");
        let len = self.reader.read(buffer).map_err(|cause| match cause.kind() {
            io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof => broken(),
            _ => cause,
        })?;
        self.left = self.left.checked_sub(len as u64).ok_or_else(broken)?;
        let is_end = len == 0 && !buffer.is_empty();
        if is_end && (self.left > 0 || self.reader.crc().sum() != self.crc) {
            Err(broken())
        } else {
            Ok(len)
        }
    }
}
