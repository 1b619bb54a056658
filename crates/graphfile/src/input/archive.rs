//! zip and tar archives. A member is read from the archive or from a temporary file without a name,
//! and is never written to its own path.

use std::cell::Cell;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;

use flate2::CrcReader;
use flate2::bufread::DeflateDecoder;
use zip::ZipArchive;

use super::{Content, Input, compression, fill};
use crate::Compression;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::limits::{MAX_LINE_BYTES, MAX_MEMBERS};
use crate::spill::{STREAM_BYTES, Scratch, Spill};

pub(crate) struct Archive<'a> {
    bytes: Spill<'a>,
    pub(crate) members: Vec<Member>,
}

/// A regular file in an archive.
pub(crate) struct Member {
    pub(crate) path: String,
    range: Range<u64>,
    len: u64,
    /// zip's number for its compression, and its CRC-32.
    packing: Option<(Packing, u32)>,
}

#[derive(Clone, Copy)]
enum Packing {
    Stored,
    Deflated,
    Compressed(Compression),
    Unreadable,
}

fn is_zip(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06")
}

/// The oldest tar files have no mark, but every one has a checksum of its first block.
fn is_tar(head: &[u8]) -> bool {
    let Some(block) = head.first_chunk::<512>() else { return false };
    let sum = |bytes: &[u8]| bytes.iter().map(|&byte| u32::from(byte)).sum::<u32>();
    let own = sum(block) - sum(&block[148..156]) + 8 * u32::from(b' ');
    block.contains(&0)
        && tar::Header::from_byte_slice(block).cksum().is_ok_and(|stored| stored == own)
}

fn damaged(kind: &str, cause: impl std::fmt::Display) -> Error {
    Error::corrupt(format!("the {kind} archive is cut short or damaged: {cause}"))
}

fn too_many() -> Error {
    let message = format!("the archive has more than the limit of {MAX_MEMBERS} files: unpack it");
    Error::new(ErrorKind::Limit, message)
}

impl<'a> Archive<'a> {
    pub(crate) fn starts(head: &[u8]) -> bool {
        is_zip(head) || is_tar(head)
    }

    /// Of a tar archive, which can be read only once, it keeps the members that are `wanted`.
    pub(crate) fn open(
        content: Content,
        scratch: &'a Scratch,
        wanted: impl Fn(&str) -> bool,
    ) -> Result<Self> {
        if is_zip(&content.head) {
            Self::zip(content, scratch)
        } else {
            Self::tar(content, scratch, wanted)
        }
    }

    fn zip(content: Content, scratch: &'a Scratch) -> Result<Self> {
        let bytes = content.into_spill(scratch)?;
        let failed = |cause| damaged("zip", cause);
        let slice = Slice { bytes: &bytes, range: 0..bytes.len() };
        let mut zip = ZipArchive::new(BufReader::new(slice)).map_err(failed)?;
        if zip.len() > MAX_MEMBERS {
            return Err(too_many());
        }
        let mut members = Vec::new();
        for index in 0..zip.len() {
            let file = zip.by_index_raw(index).map_err(failed)?;
            #[expect(deprecated, reason = "the named methods come only with the crate's decoders")]
            let packing = match file.compression().to_u16() {
                _ if file.encrypted() => Packing::Unreadable,
                0 => Packing::Stored,
                8 => Packing::Deflated,
                12 => Packing::Compressed(Compression::Bzip2),
                93 => Packing::Compressed(Compression::Zstd),
                95 => Packing::Compressed(Compression::Xz),
                _ => Packing::Unreadable,
            };
            let start = file.data_start().unwrap_or(u64::MAX).min(bytes.len());
            members.extend(file.is_file().then(|| Member {
                path: file.name().unwrap_or_default().replace('\\', "/"),
                range: start..start.saturating_add(file.compressed_size()).min(bytes.len()),
                len: file.size(),
                packing: Some((packing, file.crc32())),
            }));
        }
        drop(zip);
        let has = |path: &str| members.iter().any(|member| member.path == path);
        let what = match () {
            () if has("xl/workbook.xml") || has("xl/workbook.bin") => {
                "an Excel spreadsheet: save it as CSV"
            }
            () if has("mimetype") && has("content.xml") => {
                "an OpenDocument spreadsheet or text: save it as CSV"
            }
            () if has("[Content_Types].xml") => "an Office document: save its table as CSV",
            () if has("Project_xml") => "a Gephi project: export the graph as GEXF",
            () if has("indptr.npy") || has("row.npy") => {
                "a SciPy matrix: write it with `scipy.io.mmwrite`"
            }
            () => return Ok(Self { bytes, members }),
        };
        Err(Error::new(ErrorKind::Unsupported, format!("the file is {what}")))
    }

    fn tar(
        mut content: Content,
        scratch: &'a Scratch,
        wanted: impl Fn(&str) -> bool,
    ) -> Result<Self> {
        let failed = |cause| damaged("tar", cause);
        let (mut bytes, mut members, mut buffer) =
            (scratch.spill(), Vec::new(), vec![0; STREAM_BYTES]);
        let allowance = &Cell::new(MAX_LINE_BYTES);
        let mut tar = tar::Archive::new(Strict { reader: &mut content.reader, allowance });
        for (count, entry) in tar.entries().map_err(failed)?.enumerate() {
            if count >= MAX_MEMBERS {
                return Err(too_many());
            }
            let mut entry = entry.map_err(failed)?;
            let path =
                String::from_utf8_lossy(&entry.path_bytes()).chars().take(1024).collect::<String>();
            let kind = entry.header().entry_type();
            if kind.is_gnu_sparse() {
                return Err(Error::new(
                    ErrorKind::Unsupported,
                    format!("{} is a sparse file: unpack the archive", excerpt(&path)),
                ));
            }
            let (start, is_kept) =
                (bytes.len(), (kind.is_file() || kind.is_contiguous()) && wanted(&path));
            allowance.set(MAX_LINE_BYTES);
            while let len @ 1.. = fill(&mut entry, &mut buffer)? {
                bytes.append(&buffer[..if is_kept { len } else { 0 }])?;
                allowance.set(MAX_LINE_BYTES);
            }
            let (range, len) = (start..bytes.len(), bytes.len() - start);
            members.extend(is_kept.then_some(Member { path, range, len, packing: None }));
        }
        // The checksum of a compressed stream comes at its very end.
        while fill(&mut content.reader, &mut buffer)? > 0 {}
        Ok(Self { bytes, members })
    }

    /// A member as an input that messages call `name`.
    pub(crate) fn input(&self, member: &Member, name: &str) -> Input<'_> {
        let slice = Slice { bytes: &self.bytes, range: member.range.clone() };
        let Some((packing, crc)) = member.packing else {
            return Input::sized(name, slice, member.len);
        };
        let reader: Box<dyn Read> = match packing {
            Packing::Stored => Box::new(slice),
            Packing::Deflated => {
                Box::new(DeflateDecoder::new(BufReader::with_capacity(STREAM_BYTES, slice)))
            }
            Packing::Compressed(kind) => compression::decoder(kind, Box::new(slice)),
            Packing::Unreadable => Box::new(Unreadable),
        };
        Input::sized(
            name,
            Checked { reader: CrcReader::new(reader), crc, left: member.len },
            member.len,
        )
    }
}

/// The unread part of a range of a spill. Only that of a whole spill can seek.
struct Slice<'s, 'a> {
    bytes: &'s Spill<'a>,
    range: Range<u64>,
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

fn invalid(message: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message.into())
}

struct Unreadable;

impl Read for Unreadable {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        let message =
            "it is encrypted, or packed by an unusual method such as Deflate64: unpack it";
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

/// A tar stream, which must not end before its closing block. The library would take that for the
/// end, and would hold a header of any length in memory.
struct Strict<'s, R> {
    reader: R,
    allowance: &'s Cell<usize>,
}

impl<R: Read> Read for Strict<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.reader.read(buffer)?;
        let left = self.allowance.get().checked_sub(len);
        self.allowance.set(left.ok_or_else(|| invalid("a header of the tar archive is too long"))?);
        if len == 0 && !buffer.is_empty() {
            Err(invalid("the tar archive is cut short"))
        } else {
            Ok(len)
        }
    }
}
