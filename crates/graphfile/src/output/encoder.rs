//! Compressing an output. The encoders write to memory, so one that is dropped after a failure
//! cannot close its stream and make it look whole.

use std::io::{self, Write};

use bzip2::write::BzEncoder;
use flate2::write::GzEncoder;
use lzma_rust2::{XzOptions, XzWriter};
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use crate::Compression;

/// The zstd encoder cannot pause, so it gets a frame of this size at a time.
const FRAME_BYTES: usize = 4 << 20;

/// The encoders abort if an allocation fails, and none needs more than this.
const MOST_BYTES: u64 = 24 << 20;

pub(super) enum Encoder {
    /// Nothing is allocated before the first write, when the free memory is known.
    Waiting(Compression),
    Gzip(Box<GzEncoder<Vec<u8>>>),
    Xz(Box<XzWriter<Vec<u8>>>),
    Bzip2(Box<BzEncoder<Vec<u8>>>),
    /// The bytes of the next frame.
    Zstd(Vec<u8>),
}

impl Encoder {
    fn start(compression: Compression) -> io::Result<Self> {
        let is_short = || hostio::memory::available().is_some_and(|free| free < MOST_BYTES);
        if compression != Compression::Gzip && is_short() {
            let message = format!("too little memory is free to compress with {compression}");
            return Err(io::Error::new(io::ErrorKind::OutOfMemory, message));
        }
        let bytes = Vec::new();
        Ok(match compression {
            Compression::Gzip => Self::Gzip(GzEncoder::new(bytes, Default::default()).into()),
            Compression::Xz => Self::Xz(XzWriter::new(bytes, XzOptions::with_preset(1))?.into()),
            Compression::Bzip2 => Self::Bzip2(BzEncoder::new(bytes, Default::default()).into()),
            Compression::Zstd => Self::Zstd(bytes),
        })
    }

    /// Takes `bytes`, and writes to `out` whatever is ready.
    pub(super) fn encode(&mut self, bytes: &[u8], out: &mut dyn Write) -> io::Result<()> {
        let ready = match self {
            Self::Waiting(compression) => {
                *self = Self::start(*compression)?;
                return self.encode(bytes, out);
            }
            Self::Gzip(encoder) => encoder.write_all(bytes).map(|()| encoder.get_mut())?,
            Self::Xz(encoder) => encoder.write_all(bytes).map(|()| encoder.inner_mut())?,
            Self::Bzip2(encoder) => encoder.write_all(bytes).map(|()| encoder.get_mut())?,
            Self::Zstd(plain) => {
                if plain.len() + bytes.len() > FRAME_BYTES {
                    out.write_all(&frame(plain))?;
                    plain.clear();
                }
                return plain.write_all(bytes);
            }
        };
        out.write_all(ready).map(|()| ready.clear())
    }

    /// The end of the stream.
    pub(super) fn finish(self) -> io::Result<Vec<u8>> {
        match self {
            Self::Waiting(compression) => Self::start(compression)?.finish(),
            Self::Gzip(encoder) => encoder.finish(),
            Self::Xz(encoder) => encoder.finish(),
            Self::Bzip2(encoder) => encoder.finish(),
            Self::Zstd(plain) => Ok(frame(&plain)),
        }
    }
}

fn frame(plain: &[u8]) -> Vec<u8> {
    compress_to_vec(plain, CompressionLevel::Fastest)
}
