//! Edges and vertices as a reader has found them, before their ids are looked up.

use crate::bwg::{normalized, parse_number};
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::limits::MAX_NAME_BYTES;

/// A batch is handed on at this size, which makes the hand-over cheap and fits the cache.
const FULL_RECORDS: usize = 4096;
const FULL_TEXT_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Id<'a> {
    Number(u64),
    /// Not empty, in composed form, and within the limit.
    Name(&'a str),
}

impl<'a> Id<'a> {
    /// `text` must be fit for a [`Name`](Self::Name).
    #[inline]
    pub(crate) fn of(text: &'a str) -> Self {
        parse_number(text).map_or(Self::Name(text), Self::Number)
    }
}

/// What a pair of ids stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Record {
    /// An arc, or an edge of an undirected graph.
    Arc,
    /// An edge that is two arcs if the file has arcs too.
    Edge,
    /// A vertex, and an id that means nothing.
    Vertex,
    /// The same for a vertex that has a label, whose number is wanted later.
    Labelled,
}

/// A number, or the start and the length of a name in the batch's text.
#[derive(Clone, Copy)]
struct Entry {
    value: u64,
    len: u32,
}

#[derive(Default)]
pub(crate) struct Batch {
    records: Vec<(Record, [Entry; 2])>,
    text: String,
}

impl Batch {
    #[inline]
    pub(crate) fn push(&mut self, record: Record, ids: [Id; 2]) {
        let entries = [self.entry(ids[0]), self.entry(ids[1])];
        self.records.push((record, entries));
    }

    /// Takes ids as any text. The empty one, which DOT and others allow, gets the name `""`.
    #[inline]
    pub(crate) fn push_text(&mut self, record: Record, texts: [&str; 2]) -> Result<()> {
        let entries = [self.text_entry(texts[0])?, self.text_entry(texts[1])?];
        self.records.push((record, entries));
        Ok(())
    }

    #[inline]
    fn text_entry(&mut self, text: &str) -> Result<Entry> {
        let name = normalized(if text.is_empty() { "\"\"" } else { text });
        if name.len().max(text.len()) > MAX_NAME_BYTES {
            return Err(too_long(text));
        }
        Ok(self.entry(Id::of(&name)))
    }

    #[inline]
    fn entry(&mut self, id: Id) -> Entry {
        match id {
            Id::Number(value) => Entry { value, len: 0 },
            Id::Name(name) => {
                let value = self.text.len() as u64;
                self.text.push_str(name);
                Entry { value, len: name.len() as u32 }
            }
        }
    }

    pub(super) fn len(&self) -> usize {
        self.records.len()
    }

    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        self.records.len() >= FULL_RECORDS || self.text.len() >= FULL_TEXT_BYTES
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> (Record, [Id<'_>; 2]) {
        let id = |Entry { value, len }| match len {
            0 => Id::Number(value),
            _ => Id::Name(&self.text[value as usize..][..len as usize]),
        };
        let (record, [first, second]) = self.records[index];
        (record, [id(first), id(second)])
    }

    pub(super) fn clear(&mut self) {
        self.records.clear();
        self.text.clear();
    }
}

#[cold]
fn too_long(name: &str) -> Error {
    let message =
        format!("{} is longer than the limit of {MAX_NAME_BYTES} bytes a name", excerpt(name));
    Error::new(ErrorKind::Limit, message)
}
