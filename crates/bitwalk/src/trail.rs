//! The visits of a search in a temporary file. Parents come first, so one pass backwards finds the
//! way from the last vertex to the root.

use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};

/// The records that are read at once.
const BATCH: usize = 4096;

pub(crate) struct Trail {
    file: BufWriter<File>,
    /// The bytes in a vertex. A record is a vertex and its parent.
    width: usize,
    records: u64,
}

impl Trail {
    pub(crate) fn new(vertex_count: usize) -> io::Result<Self> {
        let width = vertex_count.max(1).ilog2() as usize / 8 + 1;
        Ok(Self {
            file: BufWriter::with_capacity(1 << 15, tempfile::tempfile()?),
            width,
            records: 0,
        })
    }

    pub(crate) fn push(&mut self, vertex: usize, parent: usize) -> io::Result<()> {
        self.records += 1;
        let record = (vertex as u128) | (parent as u128) << (8 * self.width);
        self.file.write_all(&record.to_le_bytes()[..2 * self.width])
    }

    /// The vertices from the root to `end`.
    pub(crate) fn path_to(self, end: usize) -> io::Result<Vec<usize>> {
        let Self { file, width, mut records } = self;
        let mut file = file.into_inner().map_err(io::IntoInnerError::into_error)?;
        let number =
            |bytes: &[u8]| bytes.iter().rev().fold(0, |high, &byte| high << 8 | usize::from(byte));
        let (mut path, mut sought, mut buffer) = (vec![end], end, vec![0; BATCH * 2 * width]);
        while records > 0 {
            let count = records.min(BATCH as u64);
            records -= count;
            let batch = &mut buffer[..count as usize * 2 * width];
            file.seek(SeekFrom::Start(records * 2 * width as u64))?;
            file.read_exact(batch)?;
            for (vertex, parent) in
                batch.rchunks_exact(2 * width).map(|record| record.split_at(width))
            {
                if number(vertex) == sought {
                    sought = number(parent);
                    path.push(sought);
                }
            }
        }
        path.reverse();
        Ok(path)
    }
}
