//! From a vertex to the file's own id or name, and back.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::Range;

use graphalgos::Graph;
use unicode_normalization::{UnicodeNormalization, is_nfc};
use wordram::check_range;

use super::GraphFile;
use super::graph::position;
use crate::error::{Error, Result};

/// What the file calls a vertex. It displays as [`GraphFile::vertex`] takes it, and labels order
/// as their vertices do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Label<'a> {
    /// Digits without a leading zero that fit 64 bits.
    Number(u64),
    /// Any other text. It may hold tabs, line breaks and control characters.
    Name(&'a str),
    /// An id on the left side of a bipartite graph, or a matrix's row. It displays as `left:7`.
    Left(u64),
    /// An id on the right side, or a matrix's column. It displays as `right:7`.
    Right(u64),
}

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
            Self::Left(number) => write!(f, "left:{number}"),
            Self::Right(number) => write!(f, "right:{number}"),
        }
    }
}

/// The number that displays as exactly `text`.
#[inline]
pub(crate) fn parse_number(text: &str) -> Option<u64> {
    match text.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] => text.parse().ok(),
        _ => None,
    }
}

/// A name with its accents composed (Unicode's NFC), so that both spellings are one vertex.
#[inline]
pub(crate) fn normalized(name: &str) -> Cow<'_, str> {
    #[cold]
    fn composed(name: &str) -> Cow<'_, str> {
        if is_nfc(name) { name.into() } else { name.nfc().collect() }
    }
    if name.is_ascii() { name.into() } else { composed(name) }
}

impl GraphFile {
    /// The file's own id or name of `vertex`, in O(1).
    ///
    /// # Errors
    /// If the stored name is damaged.
    ///
    /// # Panics
    /// If `vertex` is out of range.
    pub fn label(&self, vertex: usize) -> Result<Label<'_>> {
        check_range("vertex", vertex, self.vertex_count());
        let labels = &self.header.labels;
        if let Some(index) = vertex.checked_sub(labels.numbers() as usize) {
            return self.name(index).map(Label::Name).ok_or_else(|| {
                Error::corrupt(format!("the name of vertex {vertex} is corrupt"))
                    .in_file(&self.name)
            });
        }
        let number = |side_start: usize| match labels.first {
            Some(first) => first + (vertex - side_start) as u64,
            None => u64::from_le_bytes(self.words(&self.sections.numbers)[vertex]),
        };
        Ok(match self.sides() {
            None => Label::Number(number(0)),
            Some((left, _)) if vertex < left => Label::Left(number(0)),
            Some((left, _)) => Label::Right(number(left)),
        })
    }

    /// The vertex that the file calls `label`, in O(log n). In a bipartite graph, `left:7` and
    /// `right:7` name the two sides' vertices, and a bare `7` is the left one.
    ///
    /// # Errors
    /// If a stored name on the way is damaged.
    pub fn vertex(&self, label: &str) -> Result<Option<usize>> {
        let label = normalized(label);
        let Some(wanted) = self.parse_label(&label) else { return Ok(None) };
        Ok(self.search(wanted)?.ok())
    }

    /// The label that displays as `text`, if this graph could have it.
    pub(super) fn parse_label<'a>(&self, text: &'a str) -> Option<Label<'a>> {
        match (self.sides(), text.split_once(':')) {
            (None, _) => Some(parse_number(text).map_or(Label::Name(text), Label::Number)),
            (_, Some(("left", number))) => parse_number(number).map(Label::Left),
            (_, Some(("right", number))) => parse_number(number).map(Label::Right),
            _ => parse_number(text).map(Label::Left),
        }
    }

    /// The vertex of a label, or else the place where it would stand.
    pub(super) fn search(&self, wanted: Label) -> Result<Result<usize, usize>> {
        let mut range = 0..self.vertex_count();
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            match self.label(middle)?.cmp(&wanted) {
                Ordering::Less => range.start = middle + 1,
                Ordering::Equal => return Ok(Ok(middle)),
                Ordering::Greater => range.end = middle,
            }
        }
        Ok(Err(range.start))
    }

    pub(super) fn words(&self, section: &Range<usize>) -> &[[u8; 8]] {
        self.mapping.bytes()[section.clone()].as_chunks().0
    }

    fn name(&self, index: usize) -> Option<&str> {
        let ends = self.words(&self.sections.name_ends);
        let start = index.checked_sub(1).map_or(0, |before| position(ends[before]));
        let names = &self.mapping.bytes()[self.sections.names.clone()];
        let name = names.get(start..position(ends[index]))?;
        if !(1..=crate::limits::MAX_NAME_BYTES).contains(&name.len()) {
            return None;
        }
        str::from_utf8(name).ok()
    }
}
