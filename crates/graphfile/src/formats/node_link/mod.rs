//! JSON with a list of nodes and one of links, as NetworkX, D3, Cytoscape.js and others write it.
//!
//! A link names its ends by id or by position in the list of nodes. Which it is shows only at the
//! end, so both lists are spooled and then replayed.

mod item;
mod json;

use serde::de::{IgnoredAny, MapAccess, SeqAccess};

use self::item::{Inner, Item};
use self::json::{Failure, Part, Plain, Scalar, Seed, next_key};
use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use crate::build::{Collected, Feed};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Lines, Text};
use crate::spill::{Reader, STREAM_BYTES, Spill, Stream};

pub(super) const SPEC: Spec = Spec { evidence, read };

fn evidence(sample: &Sample) -> Evidence {
    let opens = |text: &str| {
        let text = text.strip_prefix('[').unwrap_or(text).trim_start();
        let Some(inside) = text.strip_prefix('{').map(str::trim_start) else { return false };
        let after_key = inside.strip_prefix('"').and_then(|key| key.split_once('"'));
        after_key.map_or(inside.is_empty() || inside.starts_with(['}', '"']), |(_, after)| {
            after.trim_start().starts_with(':') || after.is_empty()
        })
    };
    let has_lists =
        |text: &str| ["\"nodes\"", "\"links\"", "\"edges\""].iter().any(|key| text.contains(key));
    let marked = sample.opening(|text| opens(text) && has_lists(text));
    let by_shape = || match sample.data().trim_start() {
        text if !opens(text) => Evidence::None,
        text if sample.is_whole && !text.starts_with('[') => Evidence::Refusal(no_links()),
        _ => Evidence::Shape,
    };
    marked.or(by_shape).when(!sample.has_columns())
}

fn no_links() -> Error {
    let message = "the JSON has no list `links` or `edges`: write the graph as node-link data";
    Error::new(ErrorKind::Unsupported, message)
}

/// What has been read so far.
struct Document<'d, 'a> {
    failure: &'d Failure,
    /// Three texts for each: an `i` and the id if there is one, the label, and the name.
    nodes: Stream<'a>,
    /// The two ends of each, and a byte for its own direction.
    links: Stream<'a>,
    node_count: u64,
    has_links: bool,
    has_numeric_ids: bool,
    /// The greatest end, while all are numbers.
    greatest_end: Option<u64>,
    /// Only NetworkX 1, which links by position, writes the graph's attributes as a list.
    is_old: bool,
    directed: Option<bool>,
}

impl Document<'_, '_> {
    fn add(&mut self, item: &Item, is_link: bool) -> Result<()> {
        if !is_link {
            self.node_count += 1;
            self.has_numeric_ids |= item.id.count.is_some();
            let id = item.id.get().map_or(String::new(), |id| format!("i{id}"));
            let texts = [&id, &item.label.text, &item.name.text];
            return texts.into_iter().try_for_each(|text| self.nodes.put_sized(text.as_bytes()));
        }
        for end in &item.ends {
            let missing =
                || Error::new(ErrorKind::Malformed, "a link lacks its source or its target");
            self.links.put_sized(end.get().ok_or_else(missing)?.as_bytes())?;
            self.greatest_end = self.greatest_end.zip(end.count).map(|(most, end)| most.max(end));
        }
        self.links.put(&[item.directed.map_or(2, u8::from)])
    }
}

/// The nodes or the links.
struct Items<'i, 'd, 'a> {
    document: &'i mut Document<'d, 'a>,
    /// `None` if both come in one list.
    are_links: Option<bool>,
}

impl Part for Items<'_, '_, '_> {
    fn list<'de, A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let (document, mut item) = (self.document, Item::default());
        document.has_links |= self.are_links == Some(true);
        while list.next_element_seed(Seed(item.reset()))?.is_some() {
            let is_link = self.are_links.unwrap_or(item.ends[1].is_there);
            document.has_links |= is_link;
            document.add(&item, is_link).map_err(|error| document.failure.keep(error))?;
        }
        Ok(())
    }

    /// The JSON Graph Format keeps each node under its id.
    fn object<'de, A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        if self.are_links != Some(false) {
            return Plain(|_: Scalar| ()).object(object);
        }
        let (document, mut item) = (self.document, Item::default());
        while object.next_key_seed(Seed(&mut item.reset().id))?.is_some() {
            object.next_value_seed(Seed(Inner(&mut item)))?;
            document.add(&item, false).map_err(|error| document.failure.keep(error))?;
        }
        Ok(())
    }
}

/// The document's outermost value, or the one under the `key` that wraps its lists.
struct Level<'i, 'd, 'a> {
    document: &'i mut Document<'d, 'a>,
    key: &'static str,
}

impl Part for Level<'_, '_, '_> {
    fn list<'de, A: SeqAccess<'de>>(self, list: A) -> Result<(), A::Error> {
        if let "" | "elements" = self.key {
            return Items { document: self.document, are_links: None }.list(list);
        }
        self.document.is_old |= self.key == "graph";
        Plain(|_: Scalar| ()).list(list)
    }

    fn object<'de, A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        const KEYS: &[&str] = &[
            "nodes", "vertices", "links", "edges", "directed", "type", "graph", "elements",
            "options",
        ];
        let document = self.document;
        while let Some(key) = next_key(&mut object, KEYS)? {
            match key {
                "nodes" | "vertices" | "links" | "edges" => {
                    let are_links = Some(matches!(key, "links" | "edges"));
                    object.next_value_seed(Seed(Items { document, are_links }))?;
                }
                "directed" | "type" => object.next_value_seed(Seed(Plain(|value: Scalar| {
                    let stated = match (key, value) {
                        ("directed", Scalar::Bool(truth)) => Some(truth),
                        ("directed", Scalar::Count(count)) => Some(count > 0),
                        ("type", Scalar::Text("directed" | "mixed")) => Some(true),
                        ("type", Scalar::Text("undirected")) => Some(false),
                        _ => None,
                    };
                    let is_own = self.key.is_empty() && key == "directed";
                    let earlier = document.directed;
                    document.directed =
                        if is_own { stated.or(earlier) } else { earlier.or(stated) };
                })))?,
                "graph" | "elements" | "options" if self.key.is_empty() => {
                    object.next_value_seed(Seed(Level { document, key }))?;
                }
                _ => drop(object.next_value::<IgnoredAny>()?),
            }
        }
        Ok(())
    }
}

fn replay(
    [nodes, links]: [&Spill; 2],
    by_position: bool,
    directed: bool,
    feed: &mut Feed,
) -> Result<()> {
    let mut texts = [String::new(), String::new(), String::new()];
    let mut reader = Reader::new(0..nodes.len(), STREAM_BYTES);
    while reader.remaining() > 0 {
        texts
            .iter_mut()
            .try_for_each(|text| reader.text(nodes).map(|read| read.clone_into(text)))?;
        let [id, label, name] =
            texts.each_ref().map(|text| Some(&**text).filter(|text| !text.is_empty()));
        let (id, position) = (id.map(|id| &id[1..]), feed.tally.vertices);
        match id.or(name).or(label) {
            Some(id) if !by_position => feed.vertex(id, label)?,
            id => feed.vertex_number(position, id)?,
        }
    }
    let mut reader = Reader::new(0..links.len(), STREAM_BYTES);
    while reader.remaining() > 0 {
        let ends = &mut texts[..2];
        ends.iter_mut()
            .try_for_each(|text| reader.text(links).map(|read| read.clone_into(text)))?;
        let [own] = reader.array(links)?;
        feed.link(&ends[0], &ends[1], if own < 2 { own == 1 } else { directed })?;
    }
    Ok(())
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let failure = &Failure::default();
    let mut document = Document {
        failure,
        nodes: Stream::new(job.scratch),
        links: Stream::new(job.scratch),
        node_count: 0,
        has_links: false,
        has_numeric_ids: false,
        greatest_end: Some(0),
        is_old: false,
        directed: None,
    };
    json::walk(&mut Text::new(lines)?, failure, Level { document: &mut document, key: "" })?;
    if !document.has_links {
        return Err(no_links());
    }
    let Document { node_count, directed, .. } = document;
    let could_be_positions = document.greatest_end.is_some_and(|end| end < node_count);
    let by_position = could_be_positions && (!document.has_numeric_ids || document.is_old);
    let lists = [document.nodes.finish()?, document.links.finish()?];
    let mut build = |by_position| {
        job.gather(|feed, _| {
            replay(lists.each_ref(), by_position, directed == Some(true), feed)?;
            Ok(feed.unless_edges(directed))
        })
    };
    let mut graph = build(by_position)?;
    if could_be_positions && graph.scheme.vertices > node_count {
        drop(graph);
        graph = build(true)?;
    }
    job.warn_of_undeclared(&graph, node_count);
    Ok(graph)
}
