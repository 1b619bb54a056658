//! gzip, xz, zstd and bzip2, told by their first bytes.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use crate::Compression;
use crate::limits::MAX_WINDOW_BYTES;

/// What bzip2 needs for its largest block.
const BZIP2_BYTES: u64 = 4 << 20;

pub(super) fn detect(head: &[u8]) -> Option<Compression> {
    match head {
        [0x1f, 0x8b, ..] => Some(Compression::Gzip),
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Compression::Xz),
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
            Some(Compression::Zstd)
        }
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..]
        | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, 0x45, ..] => Some(Compression::Bzip2),
        _ => None,
    }
}

/// A reader whose errors are `InvalidData` where the stream is at fault, and `OutOfMemory` where
/// its window is too large.
pub(super) fn decoder<'a>(kind: Compression, source: Box<dyn Read + 'a>) -> Box<dyn Read + 'a> {
    let source = BufReader::with_capacity(64 << 10, source);
    // The decoders abort if an allocation fails. zstd's buffer may grow to twice its window, while
    // the old one is still there.
    let window = |factor: u64| {
        let free = hostio::memory::available().map_or(u64::MAX, |free| free / factor);
        free.min(MAX_WINDOW_BYTES.into())
    };
    let reader: Box<dyn Read> = match kind {
        Compression::Gzip => Box::new(GzipMembers(Some(GzDecoder::new(source)))),
        Compression::Bzip2 if window(1) < BZIP2_BYTES => Box::new(OutOfMemory),
        Compression::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(source)),
        Compression::Xz => {
            Box::new(lzma_rust2::XzReader::new_mem_limit(source, true, (window(1) >> 10) as u32))
        }
        Compression::Zstd => {
            let mut frame = FrameDecoder::new();
            frame.set_max_window_size(window(3));
            Box::new(ZstdFrames { source, frame, inside: false })
        }
    };
    Box::new(Blamed { reader, kind })
}

struct OutOfMemory;

impl Read for OutOfMemory {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::OutOfMemory.into())
    }
}

struct Blamed<'a> {
    reader: Box<dyn Read + 'a>,
    kind: Compression,
}

impl Read for Blamed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader.read(buffer).map_err(|cause| {
            if cause.raw_os_error().is_some() || cause.kind() == io::ErrorKind::Interrupted {
                return cause;
            }
            let kind = self.kind;
            if cause.kind() == io::ErrorKind::OutOfMemory {
                let message = format!(
                    "the {kind} stream needs a window beyond the limit of {} MiB, or beyond the \
                     free memory: decompress it first",
                    MAX_WINDOW_BYTES >> 20
                );
                return io::Error::new(cause.kind(), message);
            }
            let message = format!("the {kind} stream is cut short, damaged or unusual: {cause}");
            io::Error::new(io::ErrorKind::InvalidData, message)
        })
    }
}

/// All members of a gzip stream. Tapes and some servers pad it with zeros, which the library's
/// reader takes for damage.
struct GzipMembers<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for GzipMembers<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.0.as_mut().filter(|_| !buffer.is_empty()) {
            if let len @ 1.. = member.read(buffer)? {
                return Ok(len);
            }
            let source = member.get_mut();
            while let zeros @ 1.. = source.fill_buf()?.iter().take_while(|&&byte| byte == 0).count()
            {
                source.consume(zeros);
            }
            let has_more = !source.fill_buf()?.is_empty();
            let ended = self.0.take().filter(|_| has_more);
            self.0 = ended.map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

/// All frames of a zstd stream, checked. The library's reader stops after the first, unchecked.
struct ZstdFrames<R> {
    source: R,
    frame: FrameDecoder,
    inside: bool,
}

impl<R: BufRead> ZstdFrames<R> {
    fn start_frame(&mut self) -> io::Result<()> {
        match self.frame.reset(&mut self.source) {
            Ok(()) => self.inside = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                let mut skipped = self.source.by_ref().take(length.into());
                if io::copy(&mut skipped, &mut io::sink())? != u64::from(length) {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
            }
            Err(FrameDecoderError::WindowSizeTooBig { .. }) => {
                return Err(io::ErrorKind::OutOfMemory.into());
            }
            Err(cause) => return Err(io::Error::other(cause)),
        }
        Ok(())
    }
}

impl<R: BufRead> Read for ZstdFrames<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.inside {
                if self.source.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                self.start_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(buffer);
            } else if !self.frame.is_finished() {
                let one = BlockDecodingStrategy::UptoBlocks(1);
                self.frame.decode_blocks(&mut self.source, one).map_err(io::Error::other)?;
            } else {
                let stored = self.frame.get_checksum_from_data();
                if stored.is_some() && stored != self.frame.get_calculated_checksum() {
                    return Err(io::Error::other("a frame's checksum is wrong"));
                }
                self.inside = false;
            }
        }
    }
}
