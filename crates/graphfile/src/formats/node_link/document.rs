//! Finding the graph in a JSON document, among whatever else that holds.
//!
//! It may stand in three places, of which the first that has one counts. So a graph's attribute
//! that is called `edges` does no harm.
//!
//! 1. In the outermost object, or in the outermost list.
//! 2. One level down, under `graph` or `graphs`.
//! 3. In the outermost object's own keys, each of which is a vertex with its neighbours.

use serde::de::{self, IgnoredAny, MapAccess, SeqAccess};

use super::item::{Inner, Item, Neighbor};
use super::json::{Failure, Part, Plain, Roots, Scalar, Seed, next_key};
use super::lists::Lists;
use crate::error::{Error, ErrorKind, Result};
use crate::spill::Scratch;

/// The lists of one place.
pub(super) struct Place<'d, 'a> {
    pub(super) lists: Lists<'a>,
    failure: &'d Failure,
    /// The first fault in a place that may turn out to hold something else.
    pub(super) fault: Option<Error>,
    is_certain: bool,
    item: Box<Item>,
    /// The least and the greatest length of a list of neighbours.
    pub(super) lengths: Option<[u64; 2]>,
}

impl<'a> Place<'_, 'a> {
    /// Lets `add` take the latest item.
    fn add<E: de::Error>(
        &mut self,
        add: impl FnOnce(&mut Lists<'a>, &Item) -> Result<()>,
    ) -> Result<(), E> {
        if self.fault.is_some() {
            return Ok(());
        }
        match add(&mut self.lists, &self.item) {
            Err(error) if self.is_certain || error.kind() != ErrorKind::Malformed => {
                return Err(self.failure.keep(error));
            }
            added => self.fault = added.err(),
        }
        Ok(())
    }

    fn add_item<E: de::Error>(&mut self, is_link: Option<bool>) -> Result<(), E> {
        self.add(|lists, item| match is_link.unwrap_or_else(|| item.seems_a_link()) {
            true => lists.add_link(item),
            false => lists.add_node(item),
        })
    }

    fn add_neighbor<E: de::Error>(&mut self, position: u64) -> Result<(), E> {
        self.add(|lists, item| {
            lists.note_weight(item);
            lists.add_neighbor(position, item.neighbor().ok_or_else(no_neighbors)?)
        })
    }

    /// Reads the next value of `object` as the neighbours of the vertex that is the latest item.
    fn add_entry<'de, A: MapAccess<'de>>(&mut self, object: &mut A) -> Result<(), A::Error> {
        if self.fault.is_some() {
            return object.next_value::<IgnoredAny>().map(drop);
        }
        let position = self.lists.facts.nodes;
        self.add_item(Some(false))?;
        object.next_value_seed(Seed(Neighbors { place: self, position }))
    }
}

fn no_neighbors() -> Error {
    Error::new(ErrorKind::Malformed, "a vertex has something else in place of its neighbours")
}

/// The neighbours of the node at `position`: a list, or the keys of an object.
struct Neighbors<'i, 'd, 'a> {
    place: &'i mut Place<'d, 'a>,
    position: u64,
}

impl Part for Neighbors<'_, '_, '_> {
    fn scalar<E: de::Error>(self, value: Scalar) -> Result<(), E> {
        self.place.add(|_, _| if let Scalar::Null = value { Ok(()) } else { Err(no_neighbors()) })
    }

    fn list<'de, A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let (place, mut len) = (self.place, 0);
        while list.next_element_seed(Seed(Neighbor(place.item.reset())))?.is_some() {
            place.add_neighbor(self.position)?;
            len += 1;
        }
        let [least, most] = place.lengths.unwrap_or([len; 2]);
        place.lengths = Some([least.min(len), most.max(len)]);
        Ok(())
    }

    fn object<'de, A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        let place = self.place;
        while object.next_key_seed(Seed(&mut place.item.reset().id))?.is_some() {
            let mut is_edge = Some(true);
            object.next_value_seed(Seed(Cell { item: &mut place.item, is_edge: &mut is_edge }))?;
            match is_edge {
                Some(true) => place.add_neighbor(self.position)?,
                Some(false) => {}
                None => place.add(|_, _| Err(no_neighbors()))?,
            }
        }
        Ok(())
    }
}

/// What stands under a neighbour's name: attributes, or a weight of which zero means no edge.
struct Cell<'i> {
    item: &'i mut Item,
    /// `None` if it is neither.
    is_edge: &'i mut Option<bool>,
}

impl Part for Cell<'_> {
    fn scalar<E: de::Error>(self, value: Scalar) -> Result<(), E> {
        self.item.has_weight = value.is_weight();
        *self.is_edge = match value {
            Scalar::Text(_) => None,
            Scalar::Null | Scalar::Bool(false) | Scalar::Count(0) | Scalar::Real(0.0) => {
                Some(false)
            }
            _ => Some(true),
        };
        Ok(())
    }

    fn object<'de, A: MapAccess<'de>>(self, object: A) -> Result<(), A::Error> {
        let name = std::mem::take(&mut self.item.id);
        Inner(self.item, 1).object(object).map(|()| self.item.id = name)
    }
}

/// NetworkX's `adjacency`, with a list for each of the nodes, or an object of vertices.
struct Adjacency<'i, 'd, 'a>(&'i mut Place<'d, 'a>);

impl Part for Adjacency<'_, '_, '_> {
    fn list<'de, A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let (place, mut position) = (self.0, 0);
        place.lists.facts.has_links = true;
        while list.next_element_seed(Seed(Neighbors { place, position }))?.is_some() {
            position += 1;
        }
        Ok(())
    }

    fn object<'de, A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        self.0.lists.facts.has_links = true;
        while object.next_key_seed(Seed(&mut self.0.item.reset().id))?.is_some() {
            self.0.add_entry(&mut object)?;
        }
        Ok(())
    }
}

/// The nodes or the links.
struct Items<'i, 'd, 'a> {
    place: &'i mut Place<'d, 'a>,
    /// `None` if both come in one list.
    are_links: Option<bool>,
}

impl Part for Items<'_, '_, '_> {
    fn list<'de, A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        self.place.lists.facts.has_links |= self.are_links == Some(true);
        while list.next_element_seed(Seed(self.place.item.reset()))?.is_some() {
            self.place.add_item(self.are_links)?;
        }
        Ok(())
    }

    /// The JSON Graph Format keeps each node under its id.
    fn object<'de, A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        if self.are_links != Some(false) {
            return Plain(|_: Scalar| ()).object(object);
        }
        while object.next_key_seed(Seed(&mut self.place.item.reset().id))?.is_some() {
            object.next_value_seed(Seed(Inner(&mut self.place.item, 1)))?;
            self.place.add_item(self.are_links)?;
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Nodes,
    Links,
    Adjacency,
    Directed,
    Type,
    Multigraph,
    Elements,
    Options,
    Graph,
    Graphs,
}

const KEYS: &[(&str, Key)] = &[
    ("nodes", Key::Nodes),
    ("vertices", Key::Nodes),
    ("links", Key::Links),
    ("edges", Key::Links),
    ("adjacency", Key::Adjacency),
    ("directed", Key::Directed),
    ("type", Key::Type),
    ("multigraph", Key::Multigraph),
    ("elements", Key::Elements),
    ("options", Key::Options),
    ("graph", Key::Graph),
    ("@value", Key::Graph),
    ("graphs", Key::Graphs),
];

/// What a document shows of the program that wrote it.
#[derive(Clone, Copy, Default)]
pub(super) struct Writer {
    /// NetworkX says whether it is a multigraph.
    pub(super) is_networkx: bool,
    pub(super) has_elements: bool,
    /// Only NetworkX 1, which links by position, writes the graph's attributes as a list.
    pub(super) is_old: bool,
}

/// What has been read so far.
pub(super) struct Document<'d, 'a> {
    pub(super) outer: Place<'d, 'a>,
    pub(super) wrapped: Place<'d, 'a>,
    pub(super) keyed: Place<'d, 'a>,
    /// Each outermost value is a node or a link.
    is_lines: bool,
    roots: u64,
    pub(super) has_later_graphs: bool,
    pub(super) writer: Writer,
}

impl<'d, 'a> Document<'d, 'a> {
    pub(super) fn new(scratch: &'a Scratch, failure: &'d Failure, is_lines: bool) -> Self {
        let place = |is_certain| Place {
            lists: Lists::new(scratch),
            failure,
            fault: None,
            is_certain,
            item: Box::default(),
            lengths: None,
        };
        Self {
            outer: place(true),
            wrapped: place(false),
            keyed: place(false),
            is_lines,
            roots: 0,
            has_later_graphs: false,
            writer: Writer::default(),
        }
    }
}

impl Roots for Document<'_, '_> {
    fn next(&mut self) -> impl Part {
        self.roots += 1;
        Level { document: self, key: None }
    }
}

/// An outermost value, or the one under a `key` that may wrap the lists.
struct Level<'i, 'd, 'a> {
    document: &'i mut Document<'d, 'a>,
    key: Option<Key>,
}

impl<'d, 'a> Level<'_, 'd, 'a> {
    fn place(&mut self) -> &mut Place<'d, 'a> {
        match self.key {
            Some(Key::Graph | Key::Graphs) => &mut self.document.wrapped,
            _ => &mut self.document.outer,
        }
    }

    /// Whether this is a further document, which is passed over.
    fn is_later(&mut self) -> bool {
        let is_later = self.document.roots > 1 && !self.document.is_lines;
        self.document.has_later_graphs |= is_later;
        is_later
    }

    fn note_direction(&mut self, key: Key, value: Scalar) {
        let stated = match (key, value) {
            (Key::Directed, Scalar::Bool(truth)) => Some(truth),
            (Key::Directed, Scalar::Count(count)) => Some(count > 0),
            (Key::Type, Scalar::Text("directed" | "mixed")) => Some(true),
            (Key::Type, Scalar::Text("undirected")) => Some(false),
            _ => None,
        };
        let is_foremost = key == Key::Directed && self.key != Some(Key::Options);
        let directed = &mut self.place().lists.facts.directed;
        *directed = if is_foremost { stated.or(*directed) } else { directed.or(stated) };
    }

    fn entry<'de, A: MapAccess<'de>>(&mut self, key: Key, object: &mut A) -> Result<(), A::Error> {
        match key {
            Key::Directed | Key::Type => {
                object.next_value_seed(Seed(Plain(|value: Scalar| self.note_direction(key, value))))
            }
            Key::Nodes | Key::Links if self.key != Some(Key::Options) => {
                let are_links = Some(key == Key::Links);
                object.next_value_seed(Seed(Items { place: self.place(), are_links }))
            }
            // Beside links, it is a table that was derived from them.
            Key::Adjacency if !self.place().lists.facts.has_links => {
                object.next_value_seed(Seed(Adjacency(self.place())))
            }
            Key::Elements | Key::Options | Key::Graph | Key::Graphs if self.key.is_none() => {
                self.document.writer.has_elements |= key == Key::Elements;
                object.next_value_seed(Seed(Level { document: self.document, key: Some(key) }))
            }
            _ => {
                self.document.writer.is_networkx |= key == Key::Multigraph && self.key.is_none();
                object.next_value::<IgnoredAny>().map(drop)
            }
        }
    }
}

impl Part for Level<'_, '_, '_> {
    fn scalar<E: de::Error>(self, _: Scalar) -> Result<(), E> {
        match self.key {
            None => Err(E::custom("a plain value stands in place of an object or a list")),
            Some(_) => Ok(()),
        }
    }

    fn list<'de, A: SeqAccess<'de>>(mut self, mut list: A) -> Result<(), A::Error> {
        let is_later = self.is_later();
        match self.key {
            None if self.document.is_lines => {
                self.place().item.reset().list(list)?;
                return self.place().add_item(Some(true));
            }
            None if is_later => {}
            None | Some(Key::Elements) => {
                return Items { place: self.place(), are_links: None }.list(list);
            }
            Some(Key::Graphs) => {
                let first = Level { document: self.document, key: Some(Key::Graph) };
                if list.next_element_seed(Seed(first))?.is_none()
                    || list.next_element::<IgnoredAny>()?.is_none()
                {
                    return Ok(());
                }
                self.document.has_later_graphs |= self.document.wrapped.lists.facts.has_links;
            }
            Some(key) => self.document.writer.is_old |= key == Key::Graph,
        }
        Plain(|_: Scalar| ()).list(list)
    }

    fn object<'de, A: MapAccess<'de>>(mut self, mut object: A) -> Result<(), A::Error> {
        if self.document.is_lines {
            self.place().item.reset().object(object)?;
            return self.place().add_item(None);
        }
        if self.is_later() {
            return Plain(|_: Scalar| ()).object(object);
        }
        let mut ends = 0;
        loop {
            let keyed = &mut self.document.keyed;
            let as_vertex = |name: &str| {
                keyed.item.reset().id.set(Scalar::Text(name));
                // Two such keys are the columns of a table, as pandas writes it.
                ends += usize::from(matches!(name, "source" | "target"));
            };
            let Some(key) = next_key(&mut object, KEYS, as_vertex)? else { return Ok(()) };
            if ends == 2 {
                keyed.fault.get_or_insert_with(no_neighbors);
            }
            match key.meaning {
                Some(key) => {
                    // If it was a vertex after all, its neighbours are lost.
                    keyed.fault.get_or_insert_with(no_neighbors);
                    self.entry(key, &mut object)?;
                }
                None if self.key.is_none() => keyed.add_entry(&mut object)?,
                None => drop(object.next_value::<IgnoredAny>()?),
            }
        }
    }
}
