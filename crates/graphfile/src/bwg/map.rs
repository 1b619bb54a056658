//! Mapping a file, and keeping views of its rows beside the map. All `unsafe` of the crate is here.

#![allow(unsafe_code)]

use std::fs::File;

use memmap2::{Mmap, MmapMut};

use super::header::Sections;
use crate::error::{Error, Result};

pub(crate) fn map_file(file: &File) -> Result<Mmap> {
    // SAFETY: the bytes must not change while they are mapped. This crate never writes to a
    // finished file, for an import renames a new one over it, and `open` documents that no other
    // program may. No content is trusted: every index read from the map is checked.
    unsafe { Mmap::map(file) }.map_err(|cause| Error::io("map the file", cause))
}

/// A copy of `bytes` as a map, so that a graph built in memory is of the same type as any other.
pub(crate) fn map_bytes(bytes: &[u8]) -> Result<Mmap> {
    let map = MmapMut::map_anon(bytes.len()).and_then(|mut map| {
        map.copy_from_slice(bytes);
        map.make_read_only()
    });
    map.map_err(|cause| Error::io("allocate the graph", cause))
}

/// The rows of a file. One of `narrow` and `wide` holds the targets, and the other is empty.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub(super) offsets: &'a [[u8; 8]],
    pub(super) narrow: &'a [[u8; 4]],
    pub(super) wide: &'a [[u8; 8]],
}

/// A map with its rows sliced out once, so that a search does not pay for that at every vertex.
pub(super) struct Mapping {
    rows: Rows<'static>,
    map: Mmap,
}

impl Mapping {
    pub(super) fn new(map: Mmap, sections: &Sections, wide: bool) -> Self {
        // SAFETY: the mapped bytes stay where they are when `map` moves, and until it is dropped
        // with `self`. The views leave this module only through `rows`, which ties them to `&self`.
        let bytes: &'static [u8] = unsafe { std::slice::from_raw_parts(map.as_ptr(), map.len()) };
        let targets = &bytes[sections.targets.clone()];
        let rows = Rows {
            offsets: bytes[sections.offsets.clone()].as_chunks().0,
            narrow: if wide { &[] } else { targets.as_chunks().0 },
            wide: if wide { targets.as_chunks().0 } else { &[] },
        };
        Self { rows, map }
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.map
    }

    #[inline]
    pub(super) fn rows(&self) -> Rows<'_> {
        self.rows
    }
}

/// A stored index. One that does not fit stays out of every range.
#[inline]
pub(super) fn position(bytes: [u8; 8]) -> usize {
    usize::try_from(u64::from_le_bytes(bytes)).unwrap_or(usize::MAX)
}
