//! One node or link, under whichever keys its writer uses.
//!
//! Its attributes stand among those keys, and may be called anything. So each key has a rank, and
//! the best one counts: `id` before `ID`, that before `key`, and any of them before one in `data`.

use serde::de::{self, IgnoredAny, MapAccess, SeqAccess};

use super::json::{Part, Plain, Scalar, Seed, next_key};
use crate::input::push_capped;
use crate::limits::MAX_LINE_BYTES;

/// An id as text. A list, which is how NetworkX writes a tuple, becomes `(0, 1)`.
#[derive(Default)]
pub(super) struct Id {
    pub(super) text: String,
    is_there: bool,
    pub(super) count: Option<u64>,
    /// It is a number so large that its last digits were lost.
    pub(super) is_rounded: bool,
    rank: Rank,
}

/// The lowest is the best.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    depth: u8,
    is_synonym: bool,
    has_other_case: bool,
}

impl Id {
    pub(super) fn present(&self) -> Option<&Self> {
        self.is_there.then_some(self)
    }

    pub(super) fn reset(&mut self) -> &mut Self {
        self.text.clear();
        (self.is_there, self.count, self.is_rounded) = (false, None, false);
        self
    }

    /// Reads the next value of `object`, unless a better key has given one.
    fn offer<'de, A: MapAccess<'de>>(
        &mut self,
        rank: Rank,
        object: &mut A,
    ) -> Result<(), A::Error> {
        if self.is_there && self.rank < rank {
            return object.next_value::<IgnoredAny>().map(drop);
        }
        self.rank = rank;
        object.next_value_seed(Seed(self.reset()))
    }

    pub(super) fn set(&mut self, value: Scalar) {
        const MOST_EXACT: f64 = (1u64 << 53) as f64;
        self.is_there = !matches!(value, Scalar::Null);
        match value {
            Scalar::Null => {}
            Scalar::Text(text) => push_capped(&mut self.text, text),
            Scalar::Count(count) => {
                self.count = Some(count);
                push_capped(&mut self.text, itoa::Buffer::new().format(count));
            }
            Scalar::Real(real) if real.abs() >= MOST_EXACT => self.is_rounded = true,
            Scalar::Real(real) if real >= 0.0 && real.fract() == 0.0 => {
                self.set(Scalar::Count(real as u64));
            }
            Scalar::Real(real) => push_capped(&mut self.text, &real.to_string()),
            Scalar::Negative(number) => push_capped(&mut self.text, &number.to_string()),
            Scalar::Bool(truth) => push_capped(&mut self.text, &truth.to_string()),
        }
    }
}

impl Part for &mut Id {
    fn scalar<E: de::Error>(self, value: Scalar) -> Result<(), E> {
        self.set(value);
        Ok(())
    }

    fn list<'de, A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let (mut item, mut before) = (Id::default(), "");
        push_capped(&mut self.text, "(");
        while list.next_element_seed(Seed(item.reset()))?.is_some() {
            push_capped(&mut self.text, std::mem::replace(&mut before, ", "));
            push_capped(&mut self.text, &item.text);
            self.is_rounded |= item.is_rounded;
        }
        self.text.push(')');
        self.is_there = true;
        Ok(())
    }

    /// D3 replaces the ends of a link by the nodes themselves, and GraphSON wraps a number in its
    /// type.
    fn object<'de, A: MapAccess<'de>>(self, object: A) -> Result<(), A::Error> {
        let mut node = Box::<Item>::default();
        node.object(object)?;
        let own = [node.id, node.name].into_iter().find(|id| id.is_there);
        *self = Id { rank: self.rank, ..own.unwrap_or_default() };
        Ok(())
    }
}

#[derive(Clone, Copy)]
enum Field {
    Id,
    OtherId,
    Label,
    Name,
    Value,
    Weight,
    /// A pair of keys by its place among the others, and which end this is.
    End(usize, usize),
    /// Cytoscape.js and Graphology keep the fields one level down.
    Inner,
    /// What the key says if its value is `true`.
    Directed(bool),
    /// Cytoscape.js says whether it is one of the nodes or of the edges.
    Group,
    /// GraphSON lists a vertex's arcs in the vertex.
    Outgoing,
}

/// The pairs of keys for a link's ends. Of those that a link has whole, the first one counts.
const PAIRS: usize = 10;
/// The pairs before this are the usual ones, which go first at any depth.
const USUAL_PAIRS: usize = 2;
/// These are GraphSON's, OBO's, RDF's and Neo4j's, whose links are arcs.
const ARC_PAIRS: std::ops::RangeInclusive<usize> = 2..=5;

/// The most frequent come first.
const KEYS: &[(&str, Field)] = &[
    ("source", Field::End(0, 0)),
    ("target", Field::End(0, 1)),
    ("id", Field::Id),
    ("weight", Field::Weight),
    ("value", Field::Value),
    ("name", Field::Name),
    ("label", Field::Label),
    ("data", Field::Inner),
    ("attributes", Field::Inner),
    ("from", Field::End(1, 0)),
    ("to", Field::End(1, 1)),
    ("_outV", Field::End(2, 0)),
    ("_inV", Field::End(2, 1)),
    ("outV", Field::End(3, 0)),
    ("inV", Field::End(3, 1)),
    ("sub", Field::End(4, 0)),
    ("obj", Field::End(4, 1)),
    ("subject", Field::End(5, 0)),
    ("object", Field::End(5, 1)),
    ("src", Field::End(6, 0)),
    ("dst", Field::End(6, 1)),
    ("source_id", Field::End(7, 0)),
    ("target_id", Field::End(7, 1)),
    ("u", Field::End(8, 0)),
    ("v", Field::End(8, 1)),
    ("start", Field::End(9, 0)),
    ("end", Field::End(9, 1)),
    ("key", Field::OtherId),
    ("_id", Field::OtherId),
    ("@value", Field::OtherId),
    ("lbl", Field::Name),
    ("cost", Field::Weight),
    ("distance", Field::Weight),
    ("length", Field::Weight),
    ("directed", Field::Directed(true)),
    ("undirected", Field::Directed(false)),
    ("group", Field::Group),
    ("outE", Field::Outgoing),
];

/// A node or a link.
#[derive(Default)]
pub(super) struct Item {
    pub(super) id: Id,
    pub(super) label: Id,
    pub(super) name: Id,
    /// A link's weight, or the node itself in NetworkX's output for Cytoscape.
    pub(super) value: Id,
    pairs: [[Id; 2]; PAIRS],
    /// The pairs from here on are untouched.
    used_pairs: usize,
    pub(super) directed: Option<bool>,
    pub(super) has_weight: bool,
    /// Whether it says that it is a link, or that it is a node.
    is_link: Option<bool>,
    /// The targets of the arcs that it lists.
    pub(super) outgoing: Vec<Id>,
    outgoing_bytes: usize,
}

impl Item {
    pub(super) fn reset(&mut self) -> &mut Self {
        let ends = self.pairs[..self.used_pairs].as_flattened_mut();
        for id in
            [&mut self.id, &mut self.label, &mut self.name, &mut self.value].into_iter().chain(ends)
        {
            id.reset();
        }
        self.outgoing.clear();
        (self.used_pairs, self.outgoing_bytes) = (0, 0);
        (self.directed, self.has_weight, self.is_link) = (None, false, None);
        self
    }

    /// Its two ends, and whether their keys are those of an arc.
    pub(super) fn ends(&self) -> Option<(&[Id; 2], bool)> {
        let pairs = self.pairs[..self.used_pairs].iter().enumerate();
        let whole = pairs.filter(|(_, ends)| ends.iter().all(|end| end.is_there));
        let best = whole.min_by_key(|&(pair, ends)| (pair >= USUAL_PAIRS, ends[0].rank.depth));
        best.map(|(pair, ends)| (ends, ARC_PAIRS.contains(&pair)))
    }

    /// Whether it is a link, where nodes and links come in one list.
    pub(super) fn seems_a_link(&self) -> bool {
        // Nodes have a `start` and an `end` in time, and Neo4j's links have nodes there.
        let is_span = self.pairs[PAIRS - 1][0].count.is_some() && self.id.is_there;
        let has_usual_end = self.pairs[..USUAL_PAIRS].iter().any(|ends| ends[1].is_there);
        let by_keys = match self.ends() {
            Some(_) => has_usual_end || !is_span,
            None => has_usual_end && !self.id.is_there,
        };
        self.is_link.unwrap_or(by_keys)
    }

    /// The vertex that it names in a list of neighbours: `b`, `["b", 2.5]` or `{"id": "b"}`.
    pub(super) fn neighbor(&self) -> Option<&Id> {
        let targets = self.pairs[..self.used_pairs].iter().map(|ends| &ends[1]);
        [&self.id].into_iter().chain(targets).chain([&self.name]).find_map(Id::present)
    }

    fn fields<'de, A: MapAccess<'de>>(&mut self, depth: u8, mut object: A) -> Result<(), A::Error> {
        while let Some(key) = next_key(&mut object, KEYS, |_| ())? {
            let rank = Rank { depth, is_synonym: false, has_other_case: !key.is_exact };
            let mut plain =
                |take: &mut dyn FnMut(Scalar)| object.next_value_seed(Seed(Plain(take)));
            match key.meaning {
                Some(Field::Weight) => plain(&mut |value| self.has_weight |= value.is_weight())?,
                Some(Field::Directed(if_true)) if depth == 0 => plain(&mut |value| {
                    if let Scalar::Bool(truth) = value {
                        self.directed = Some(truth == if_true);
                    }
                })?,
                Some(Field::Group) if depth == 0 => plain(&mut |value| {
                    if let Scalar::Text(group @ ("nodes" | "edges")) = value {
                        self.is_link = Some(group == "edges");
                    }
                })?,
                Some(Field::End(pair, end)) => {
                    self.used_pairs = self.used_pairs.max(pair + 1);
                    self.pairs[pair][end].offer(rank, &mut object)?;
                }
                Some(Field::Id) => self.id.offer(rank, &mut object)?,
                Some(Field::OtherId) => {
                    self.id.offer(Rank { is_synonym: true, ..rank }, &mut object)?
                }
                Some(Field::Label) => self.label.offer(rank, &mut object)?,
                Some(Field::Name) => self.name.offer(rank, &mut object)?,
                Some(Field::Value) => self.value.offer(rank, &mut object)?,
                Some(Field::Inner) => object.next_value_seed(Seed(Inner(self, depth + 1)))?,
                Some(Field::Outgoing) if key.is_exact => {
                    object.next_value_seed(Seed(Outgoing(self)))?
                }
                _ => drop(object.next_value::<IgnoredAny>()?),
            }
        }
        Ok(())
    }
}

impl Part for &mut Item {
    fn scalar<E: de::Error>(self, value: Scalar) -> Result<(), E> {
        self.id.scalar(value)
    }

    /// Two ends and perhaps a weight.
    fn list<'de, A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        self.used_pairs = 1;
        for end in &mut self.pairs[0] {
            end.rank = Rank::default();
            if list.next_element_seed(Seed(end))?.is_none() {
                return Ok(());
            }
        }
        let weight = Plain(|value: Scalar| self.has_weight = value.is_weight());
        if list.next_element_seed(Seed(weight))?.is_none() {
            return Ok(());
        }
        Plain(|_: Scalar| ()).list(list)
    }

    fn object<'de, A: MapAccess<'de>>(self, object: A) -> Result<(), A::Error> {
        self.fields(0, object)
    }
}

/// An item's further fields at some depth, if they are an object.
pub(super) struct Inner<'i>(pub(super) &'i mut Item, pub(super) u8);

impl Part for Inner<'_> {
    fn object<'de, A: MapAccess<'de>>(self, object: A) -> Result<(), A::Error> {
        self.0.fields(self.1, object)
    }
}

/// An entry of a list of neighbours. As a list, it is the vertex and a weight.
pub(super) struct Neighbor<'i>(pub(super) &'i mut Item);

impl Part for Neighbor<'_> {
    fn scalar<E: de::Error>(self, value: Scalar) -> Result<(), E> {
        self.0.scalar(value)
    }

    fn list<'de, A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        for id in [&mut self.0.id, &mut self.0.value] {
            if list.next_element_seed(Seed(id))?.is_none() {
                return Ok(());
            }
        }
        // A longer list is a row of some table, and names no vertex.
        if list.next_element::<IgnoredAny>()?.is_none() {
            return Ok(());
        }
        self.0.id.reset();
        Plain(|_: Scalar| ()).list(list)
    }

    fn object<'de, A: MapAccess<'de>>(self, object: A) -> Result<(), A::Error> {
        self.0.object(object)
    }
}

/// GraphSON's `outE`: a list of arcs under each of their labels.
struct Outgoing<'i>(&'i mut Item);

impl Part for Outgoing<'_> {
    fn list<'de, A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let (vertex, mut arc) = (self.0, Box::<Item>::default());
        while list.next_element_seed(Seed(arc.reset()))?.is_some() {
            let mut targets = arc.pairs.iter_mut().map(|ends| &mut ends[1]);
            let Some(target) = targets.find(|end| end.is_there) else { continue };
            // A vertex's arcs wait here for its id, which may come after them.
            vertex.outgoing_bytes += size_of::<Id>() + target.text.len();
            if vertex.outgoing_bytes > 4 * MAX_LINE_BYTES {
                let fault = "the arcs of one vertex pass the limit of 4 MiB: write them as `edges`";
                return Err(de::Error::custom(fault));
            }
            vertex.outgoing.push(std::mem::take(target));
        }
        Ok(())
    }

    fn object<'de, A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        while object.next_entry_seed(Seed(Plain(|_: Scalar| ())), Seed(Outgoing(self.0)))?.is_some()
        {
        }
        Ok(())
    }
}
