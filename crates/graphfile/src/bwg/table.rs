//! A sorted table of labels in a mapped file: those of the vertices, or their aliases.

use std::cmp::Ordering;

use super::header::{LabelScheme, TableSections};
use super::label::{Label, normalized, parse_number};
use super::map::position;
use crate::error::{Error, Result};
use crate::limits::MAX_NAME_BYTES;

#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    pub(super) scheme: &'a LabelScheme,
    pub(super) sections: &'a TableSections,
    pub(super) bytes: &'a [u8],
    /// The name of the file, for errors.
    pub(super) file: &'a str,
}

impl<'a> Table<'a> {
    #[inline]
    pub(super) fn get(self, index: usize) -> Result<Label<'a>> {
        if let Some(name) = index.checked_sub(self.scheme.numbers() as usize) {
            return self.name(name).map(Label::Name).ok_or_else(|| {
                Error::corrupt(format!("the name of vertex {index} is corrupt")).in_file(self.file)
            });
        }
        let stored = self.bytes[self.sections.numbers.clone()].as_chunks().0;
        let number = |side_start: usize| match self.scheme.first {
            Some(first) => first + (index - side_start) as u64,
            None => u64::from_le_bytes(stored[index]),
        };
        Ok(match self.scheme.left.map(|left| left as usize) {
            None => Label::Number(number(0)),
            Some(left) if index < left => Label::Left(number(0)),
            Some(left) => Label::Right(number(left)),
        })
    }

    fn name_ends(self) -> &'a [[u8; 8]] {
        self.bytes[self.sections.name_ends.clone()].as_chunks().0
    }

    fn name(self, index: usize) -> Option<&'a str> {
        let ends = self.name_ends();
        let start = index.checked_sub(1).map_or(0, |before| position(ends[before]));
        let name = self.bytes[self.sections.names.clone()].get(start..position(ends[index]))?;
        if !(1..=MAX_NAME_BYTES).contains(&name.len()) {
            return None;
        }
        str::from_utf8(name).ok()
    }

    /// The label that displays as `text`, if this table could have it.
    pub(super) fn parse(self, text: &str) -> Option<Label<'_>> {
        match (self.scheme.left, text.split_once(':')) {
            (None, _) => Some(parse_number(text).map_or(Label::Name(text), Label::Number)),
            (_, Some(("left", number))) => parse_number(number).map(Label::Left),
            (_, Some(("right", number))) => parse_number(number).map(Label::Right),
            _ => parse_number(text).map(Label::Left),
        }
    }

    /// The index of a label, or else the place where it would stand.
    pub(super) fn search(self, wanted: Label) -> Result<Result<usize, usize>> {
        let mut range = 0..self.scheme.vertices as usize;
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            match self.get(middle)?.cmp(&wanted) {
                Ordering::Less => range.start = middle + 1,
                Ordering::Equal => return Ok(Ok(middle)),
                Ordering::Greater => range.end = middle,
            }
        }
        Ok(Err(range.start))
    }

    /// The index of the label that displays as `text`.
    pub(super) fn find(self, text: &str) -> Result<Option<usize>> {
        let text = normalized(text);
        let Some(wanted) = self.parse(&text) else { return Ok(None) };
        Ok(self.search(wanted)?.ok())
    }

    /// Whether the names fill their section, and only zeros follow them.
    pub(super) fn is_tidy(self) -> bool {
        let names = &self.sections.names;
        let used = self.name_ends().last().map_or(0, |&end| position(end));
        let padding = &self.bytes[names.end..names.end.next_multiple_of(8)];
        used == names.len() && padding.iter().all(|&byte| byte == 0)
    }
}
