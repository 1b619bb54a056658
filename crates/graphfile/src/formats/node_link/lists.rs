//! The nodes and links of a document, spooled. How the links name the nodes shows only at the end.

use super::item::{Id, Item};
use crate::Names;
use crate::build::{Feed, Ids};
use crate::error::{Error, ErrorKind, Result};
use crate::spill::{Reader, STREAM_BYTES, Scratch, Spill, Stream};
use crate::table::is_digits;
use crate::weights::is_weight;

/// What of a node its links may name it by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Handle {
    Id,
    Position,
    Value,
    Name,
}

/// What the nodes and links have shown.
#[derive(Default)]
pub(super) struct Facts {
    pub(super) nodes: u64,
    /// There is a place for links, even if it is empty.
    pub(super) has_links: bool,
    pub(super) has_neighbors: bool,
    pub(super) has_numeric_ids: bool,
    /// Some id is a number, or a string of digits.
    pub(super) has_digit_ids: bool,
    pub(super) has_values: bool,
    pub(super) has_names: bool,
    has_labels: bool,
    has_weights: bool,
    /// The keys of the links are those of arcs.
    pub(super) has_arcs: bool,
    has_wordy_ends: bool,
    greatest_end: u64,
    pub(super) directed: Option<bool>,
}

impl Facts {
    pub(super) fn could_be_positions(&self) -> bool {
        !self.has_wordy_ends && self.greatest_end < self.nodes
    }
}

pub(super) struct Lists<'a> {
    /// Four texts for each: its id, label, name and value, each after a `+` if it is there.
    nodes: Stream<'a>,
    /// The two ends of each, and a byte for its own direction.
    links: Stream<'a>,
    /// The position of a node and one of its neighbours, in the order of the nodes.
    neighbors: Stream<'a>,
    pub(super) facts: Facts,
    text: String,
}

fn exact(id: &Id) -> Result<&str> {
    if id.is_rounded {
        let message = "an id is too large a number: write it as a string";
        return Err(Error::new(ErrorKind::Malformed, message));
    }
    Ok(&id.text)
}

impl<'a> Lists<'a> {
    pub(super) fn new(scratch: &'a Scratch) -> Self {
        let [nodes, links, neighbors] = [(); 3].map(|()| Stream::new(scratch));
        Self { nodes, links, neighbors, facts: Facts::default(), text: String::new() }
    }

    pub(super) fn add_node(&mut self, node: &Item) -> Result<()> {
        exact(&node.id)?;
        for target in &node.outgoing {
            self.add_neighbor(self.facts.nodes, target)?;
            (self.facts.has_links, self.facts.has_arcs) = (true, true);
        }
        let fields = [&node.id, &node.label, &node.name, &node.value];
        let fields = fields.map(|id| id.present().filter(|id| !id.is_rounded));
        for field in fields {
            self.text.clear();
            self.text.extend(field.into_iter().flat_map(|id| ["+", &id.text]));
            self.nodes.put_sized(self.text.as_bytes())?;
        }
        let (facts, [_, label, name, value]) = (&mut self.facts, fields);
        facts.nodes += 1;
        facts.has_numeric_ids |= node.id.count.is_some();
        facts.has_digit_ids |= is_digits(&node.id.text);
        facts.has_labels |= label.is_some();
        facts.has_names |= name.is_some();
        facts.has_values |= value.is_some();
        Ok(())
    }

    fn note_end(&mut self, end: &Id) {
        self.facts.has_wordy_ends |= end.count.is_none();
        self.facts.greatest_end = self.facts.greatest_end.max(end.count.unwrap_or(0));
    }

    pub(super) fn note_weight(&mut self, link: &Item) {
        self.facts.has_weights =
            self.facts.has_weights || link.has_weight || is_weight(&link.value.text);
    }

    pub(super) fn add_link(&mut self, link: &Item) -> Result<()> {
        let missing = || Error::new(ErrorKind::Malformed, "a link lacks its source or its target");
        let (ends, is_arc) = link.ends().ok_or_else(missing)?;
        for end in ends {
            self.links.put_sized(exact(end)?.as_bytes())?;
            self.note_end(end);
        }
        self.facts.has_links = true;
        self.facts.has_arcs |= is_arc;
        self.note_weight(link);
        self.links.put(&[link.directed.map_or(2, u8::from)])
    }

    /// The `position`s of the nodes must not fall.
    pub(super) fn add_neighbor(&mut self, position: u64, neighbor: &Id) -> Result<()> {
        self.facts.has_neighbors = true;
        self.note_end(neighbor);
        self.neighbors.put(&position.to_ne_bytes())?;
        self.neighbors.put_sized(exact(neighbor)?.as_bytes())
    }

    pub(super) fn finish(self) -> Result<Spooled<'a>> {
        let Self { nodes, links, neighbors, facts, .. } = self;
        Ok(Spooled {
            nodes: nodes.finish()?,
            links: links.finish()?,
            neighbors: neighbors.finish()?,
            facts,
        })
    }
}

pub(super) struct Spooled<'a> {
    nodes: Spill<'a>,
    links: Spill<'a>,
    neighbors: Spill<'a>,
    pub(super) facts: Facts,
}

/// One way to read the lists.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) handle: Handle,
    pub(super) names: Option<Names>,
    pub(super) directed: bool,
    /// Whether a link's key `directed` is more than an attribute.
    pub(super) heeds_links: bool,
}

impl Spooled<'_> {
    pub(super) fn replay(&self, reading: Reading, feed: &mut Feed) -> Result<()> {
        feed.tally.has_weights = self.facts.has_weights;
        feed.ids = match reading.handle {
            Handle::Position => Ids::MadeUp,
            _ if self.facts.has_labels => Ids::Own,
            _ => Ids::Preferred,
        };
        self.replay_nodes(reading, feed)?;
        let (mut reader, mut from) =
            (Reader::new(0..self.links.len(), STREAM_BYTES), String::new());
        let mut to = String::new();
        while reader.remaining() > 0 {
            reader.text(&self.links)?.clone_into(&mut from);
            reader.text(&self.links)?.clone_into(&mut to);
            let [own] = reader.array(&self.links)?;
            let is_own = own < 2 && reading.heeds_links;
            feed.link(&from, &to, if is_own { own == 1 } else { reading.directed })?;
        }
        Ok(())
    }

    fn replay_nodes(&self, reading: Reading, feed: &mut Feed) -> Result<()> {
        let mut nodes = Reader::new(0..self.nodes.len(), STREAM_BYTES);
        let mut neighbors = Reader::new(0..self.neighbors.len(), STREAM_BYTES);
        let next_owner = |neighbors: &mut Reader| {
            let bytes = (neighbors.remaining() > 0).then(|| neighbors.array(&self.neighbors));
            bytes.transpose().map(|bytes| bytes.map(u64::from_ne_bytes))
        };
        let (mut texts, mut owner) = ([const { String::new() }; 4], next_owner(&mut neighbors)?);
        for position in 0..self.facts.nodes {
            for text in &mut texts {
                nodes.text(&self.nodes)?.clone_into(text);
            }
            let [id, label, name, value] = texts.each_ref().map(|text| text.strip_prefix('+'));
            let own = id.or(name).or(label);
            let shown = if self.facts.has_labels { label } else { name };
            let (handle, label) = match reading.handle {
                Handle::Id => (own, shown),
                Handle::Value => (value.or(own), shown),
                Handle::Name => (name.or(own), label),
                Handle::Position if reading.names == Some(Names::Label) => (None, shown.or(own)),
                Handle::Position => (None, own),
            };
            let mut digits = itoa::Buffer::new();
            let handle = handle.unwrap_or_else(|| digits.format(position));
            feed.vertex(handle, label)?;
            while owner == Some(position) {
                feed.link(handle, neighbors.text(&self.neighbors)?, reading.directed)?;
                owner = next_owner(&mut neighbors)?;
            }
        }
        let stray =
            || Error::new(ErrorKind::Malformed, "`adjacency` has more lists than there are nodes");
        owner.map_or(Ok(()), |_| Err(stray()))
    }
}
