//! Choosing between the vertices' ids and their labels. Whichever is not chosen becomes an alias.

use hostio::message;

use super::collected::Aliases;
use super::name_list::{NameList, Order, Pairs};
use super::numbering::{Numbered, for_each_label};
use super::resolved::Resolved;
use crate::Names;
use crate::bwg::{AliasScheme, LabelScheme};
use crate::error::{Error, ErrorKind, Result};
use crate::settings::NAMES;
use crate::spill::{Reader, STREAM_BYTES, Scratch, Spill, Stream, reserve};

/// What a format's ids are worth beside its labels.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ids {
    /// The file's own, which give way to labels that tell all vertices apart.
    Own,
    /// The file's own, which give way only on request.
    Preferred,
    /// Mere positions, which must not find a vertex that goes by its label.
    MadeUp,
}

/// The labels in the order in which their vertices were declared.
pub(crate) struct Labels<'a> {
    texts: Stream<'a>,
    count: u64,
    /// Some label is not its vertex's id.
    differ: bool,
    /// Some label has several lines.
    has_lines: bool,
    pub(crate) ids: Ids,
}

impl<'a> Labels<'a> {
    pub(super) fn new(scratch: &'a Scratch) -> Self {
        Self {
            texts: Stream::new(scratch),
            count: 0,
            differ: false,
            has_lines: false,
            ids: Ids::Own,
        }
    }

    pub(super) fn push(&mut self, id: &str, label: &str) -> Result<()> {
        self.count += 1;
        self.differ |= id != label;
        self.has_lines = self.has_lines || first_line(label).is_some();
        self.texts.put_sized(label.as_bytes())
    }

    /// Calls the vertices of `graph` as is `wanted`, and returns their other names.
    pub(crate) fn apply(
        self,
        graph: &mut Resolved<'a>,
        wanted: Option<Names>,
    ) -> Result<Aliases<'a>> {
        if !self.differ {
            return Ok(Aliases::default());
        }
        // Positions are no ids that anyone could ask for.
        let wanted = wanted.filter(|&names| names == Names::Label || self.ids != Ids::MadeUp);
        let labels = Owned::new(self.texts.finish()?, graph)?;
        let may_suffice = self.count >= graph.numbered.scheme.vertices;
        let is_wanted = wanted.map_or(self.ids != Ids::Preferred, |names| names == Names::Label);
        let mut chosen = if is_wanted && may_suffice { labels.as_they_are(graph)? } else { None };
        let are_shown_as_they_are = chosen.is_some();
        if chosen.is_none() && wanted == Some(Names::Label) {
            chosen = Some(labels.made_distinct(graph)?);
        }

        let mut aliases = NameList::new(graph.scratch);
        if let Some((names, renumbering)) = chosen {
            graph.renumbering = Some(renumbering.into_map()?);
            let id_scheme = std::mem::replace(&mut graph.numbered.scheme, names.scheme);
            let ids = std::mem::replace(&mut graph.numbered.labels, names.labels);
            if are_shown_as_they_are && !self.has_lines && self.ids != Ids::MadeUp {
                // The ids are all the aliases, and are in their order already.
                let mut pairs = PairSection::new(graph.scratch);
                (0..id_scheme.vertices)
                    .try_for_each(|old| pairs.push(old, graph.renumbered(old)))?;
                return pairs.finish(id_scheme, ids);
            }
            if self.ids != Ids::MadeUp {
                for_each_label(&id_scheme, &ids, |old, id| {
                    aliases.push(graph.renumbered(old), id)
                })?;
            }
        }
        labels.for_each(|old, label| {
            let whole = (!are_shown_as_they_are).then_some(label);
            let mut others = whole.into_iter().chain(first_line(label));
            others.try_for_each(|alias| aliases.push(graph.renumbered(old), alias))
        })?;
        let (names, sorted) = aliases.number(graph.numbered.scheme.vertices, Order::ByName)?;
        let mut pairs = PairSection::new(graph.scratch);
        sorted.drain(|alias, vertex| pairs.push(alias, vertex))?;
        pairs.finish(names.scheme, names.labels)
    }
}

/// The first line of a label that has several. DOT ends a line with `\n`, `\l` or `\r`.
fn first_line(label: &str) -> Option<&str> {
    let ends_line =
        |bytes: &[u8]| matches!(bytes, [b'\n' | b'\r', ..] | [b'\\', b'n' | b'l' | b'r', ..]);
    let bytes = label.as_bytes();
    let end =
        memchr::memchr3_iter(b'\n', b'\r', b'\\', bytes).find(|&at| ends_line(&bytes[at..]))?;
    Some(label[..end].trim()).filter(|line| !line.is_empty())
}

/// The pairs of an alias and a vertex that has it, as a `.bwg` file holds them.
struct PairSection<'a> {
    bytes: Stream<'a>,
    count: u64,
}

impl<'a> PairSection<'a> {
    fn new(scratch: &'a Scratch) -> Self {
        Self { bytes: Stream::new(scratch), count: 0 }
    }

    fn push(&mut self, alias: u64, vertex: u64) -> Result<()> {
        self.count += 1;
        self.bytes.put([alias, vertex].map(u64::to_le_bytes).as_flattened())
    }

    /// Puts it after the `sections` of the aliases themselves.
    fn finish(self, table: LabelScheme, mut sections: Vec<Spill<'a>>) -> Result<Aliases<'a>> {
        sections.push(self.bytes.finish()?);
        Ok(Aliases { scheme: AliasScheme { table, pairs: self.count }, sections })
    }
}

/// New names in their order, and the new number of each vertex in eight bytes.
type Renaming<'a> = (Numbered<'a>, Spill<'a>);

/// Goes by `names` if they and the vertices match one to one.
fn one_to_one<'a>(names: NameList<'a>, graph: &Resolved<'a>) -> Result<Option<Renaming<'a>>> {
    let vertices = graph.numbered.scheme.vertices;
    let (names, pairs) = names.number(vertices, Order::ByVertex)?;
    if names.scheme.vertices != vertices {
        return Ok(None);
    }
    let (mut renumbering, mut next, mut matches) = (Stream::new(graph.scratch), 0, true);
    pairs.drain(|vertex, name| {
        matches &= vertex == next;
        next += 1;
        renumbering.put(&name.to_ne_bytes())
    })?;
    Ok((matches && next == vertices).then_some((names, renumbering.finish()?)))
}

/// The labels, each with the number that its vertex has by its id.
struct Owned<'a> {
    texts: Spill<'a>,
    owners: Spill<'a>,
}

impl<'a> Owned<'a> {
    fn new(texts: Spill<'a>, graph: &Resolved<'a>) -> Result<Self> {
        let mut owners = Stream::new(graph.scratch);
        graph.for_each(
            |([vertex, _], [_, is_labelled])| {
                if is_labelled { owners.put(&vertex.to_ne_bytes()) } else { Ok(()) }
            },
        )?;
        Ok(Self { texts, owners: owners.finish()? })
    }

    fn for_each(&self, mut take: impl FnMut(u64, &str) -> Result<()>) -> Result<()> {
        let mut texts = Reader::new(0..self.texts.len(), STREAM_BYTES);
        let mut owners = Reader::new(0..self.owners.len(), STREAM_BYTES);
        while owners.remaining() > 0 {
            take(u64::from_ne_bytes(owners.array(&self.owners)?), texts.text(&self.texts)?)?;
        }
        Ok(())
    }

    fn as_they_are(&self, graph: &Resolved<'a>) -> Result<Option<Renaming<'a>>> {
        let mut names = NameList::new(graph.scratch);
        self.for_each(|vertex, label| names.push(vertex, label))?;
        one_to_one(names, graph)
    }

    /// Gives each vertex its label or else its id, and adds the id where that is not enough.
    fn made_distinct(&self, graph: &Resolved<'a>) -> Result<Renaming<'a>> {
        let (vertices, places) = (graph.numbered.scheme.vertices, self.places(graph)?);
        let mut plain = NameList::new(graph.scratch);
        self.for_each_vertex(graph, &places, |vertex, id, label| {
            plain.push(vertex, label.unwrap_or(id))
        })?;

        // Sorted by name, the vertices that share one stand side by side.
        let (mut is_shared, mut previous) = (Vec::new(), None);
        reserve(&mut is_shared, vertices.div_ceil(8) as usize)?;
        is_shared.resize(vertices.div_ceil(8) as usize, 0u8);
        plain.number(vertices, Order::ByName)?.1.drain(|name, vertex| {
            if let Some((same, other)) = previous.replace((name, vertex))
                && same == name
            {
                [vertex, other].iter().for_each(|v| is_shared[(v / 8) as usize] |= 1 << (v % 8));
            }
            Ok(())
        })?;

        let mut names = NameList::new(graph.scratch);
        self.for_each_vertex(graph, &places, |vertex, id, label| match label {
            Some(label) if is_shared[(vertex / 8) as usize] >> (vertex % 8) & 1 == 1 => {
                names.push(vertex, &format!("{label} ({id})"))
            }
            _ => names.push(vertex, label.unwrap_or(id)),
        })?;
        one_to_one(names, graph)?.ok_or_else(|| {
            let fault = "the labels do not tell the vertices apart, even with their ids added";
            Error::new(ErrorKind::Ambiguous, message!["{fault}: use ", NAMES.to("id")])
        })
    }

    /// Each label's vertex and its place in `texts`, by vertex.
    fn places(&self, graph: &Resolved<'a>) -> Result<Spill<'a>> {
        let bounds = [graph.numbered.scheme.vertices, self.texts.len()];
        let (mut pairs, mut place) = (Pairs::new(graph.scratch, bounds), 0);
        self.for_each(|vertex, label| {
            pairs.push(vertex, place)?;
            place += (size_of::<u32>() + label.len()) as u64;
            Ok(())
        })?;
        let mut places = Stream::new(graph.scratch);
        pairs.drain(|vertex, at| places.put([vertex, at].map(u64::to_ne_bytes).as_flattened()))?;
        places.finish()
    }

    /// Hands out each vertex with its id and the last label that it was given.
    fn for_each_vertex(
        &self,
        graph: &Resolved,
        places: &Spill,
        mut take: impl FnMut(u64, &str, Option<&str>) -> Result<()>,
    ) -> Result<()> {
        /// Most labels come whole with their length in a read of this size.
        const LABEL_BYTES: usize = 64;
        let mut reader = Reader::new(0..places.len(), STREAM_BYTES);
        let mut next_pair = || -> Result<Option<[u64; 2]>> {
            if reader.remaining() == 0 {
                return Ok(None);
            }
            Ok(Some([reader.array(places)?, reader.array(places)?].map(u64::from_ne_bytes)))
        };
        let mut pair = next_pair()?;
        for_each_label(&graph.numbered.scheme, &graph.numbered.labels, |vertex, id| {
            let mut label = None;
            while let Some([_, place]) = pair.filter(|&[owner, _]| owner == vertex) {
                label = Some(Reader::new(place..self.texts.len(), LABEL_BYTES));
                pair = next_pair()?;
            }
            take(vertex, id, label.as_mut().map(|label| label.text(&self.texts)).transpose()?)
        })
    }
}
