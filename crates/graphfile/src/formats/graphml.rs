//! GraphML. The graphs nested in a node or an edge belong to the one around them.

use quick_xml::events::BytesStart;

use super::job::Job;
use super::spec::Spec;
use super::xml::{self, Handler, Want, attributes, faulty};
use crate::build::{Collected, Feed};
use crate::error::Result;
use crate::escape;
use crate::input::Lines;
use crate::weights::names_weight;

pub(super) const SPEC: Spec =
    Spec { evidence: |sample| sample.opening(|text| xml::has_root(text, "graphml")), read };

/// The keys of one kind that are looked at.
const MOST_KEYS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Element {
    /// With the direction of its edges.
    Graph(Option<bool>),
    Node,
    Edge,
    Label,
    Weight,
    /// yEd's description of a node's looks, in which its label stands.
    Drawing,
}

struct Reader<'r, 'f> {
    feed: &'r mut Feed<'f>,
    /// The ids of the keys that hold a node's label, and of those that hold its drawing.
    label_keys: Vec<String>,
    drawing_keys: Vec<String>,
    /// The id of the key that holds an edge's weight, until a weight has been seen.
    weight_key: Option<String>,
    open: Vec<Element>,
    /// The id and the label of each open node. Those beyond `depth` are kept for their memory.
    nodes: Vec<[String; 2]>,
    depth: usize,
    graphs: u64,
    /// Of the outermost graph.
    direction: Option<bool>,
}

impl Reader<'_, '_> {
    fn key(&mut self, tag: &BytesStart) -> Result<()> {
        let [id, domain, name, yed] = attributes(tag, ["id", "for", "attr.name", "yfiles.type"])?;
        let is_for_edges = matches!(domain.as_deref(), None | Some("edge" | "all"));
        if is_for_edges && name.as_ref().or(id.as_ref()).is_some_and(|name| names_weight(name)) {
            self.weight_key = self.weight_key.take().or(id.as_deref().map(str::to_owned));
        }
        let (Some(id), None | Some("node" | "all")) = (id, domain.as_deref()) else {
            return Ok(());
        };
        let name = name.as_deref().unwrap_or(&id);
        // igraph and Cytoscape make ids up, and keep a vertex's own name under these keys.
        let keys = if name.eq_ignore_ascii_case("label") || matches!(&*id, "name" | "v_name") {
            &mut self.label_keys
        } else if yed.as_deref() == Some("nodegraphics") {
            &mut self.drawing_keys
        } else {
            return Ok(());
        };
        keys.extend((keys.len() < MOST_KEYS && id.len() < 256).then(|| id.into_owned()));
        Ok(())
    }

    fn graph(&mut self, tag: &BytesStart) -> Result<Element> {
        let direction = match attributes(tag, ["edgedefault"])?[0].as_deref().map(str::trim) {
            None => self.inherited(),
            Some(word) if word.eq_ignore_ascii_case("directed") => Some(true),
            Some(word) if word.eq_ignore_ascii_case("undirected") => Some(false),
            Some(_) => return Err(faulty(tag, "is neither directed nor undirected")),
        };
        if self.open.is_empty() {
            self.direction = direction;
        }
        Ok(Element::Graph(direction))
    }

    fn inherited(&self) -> Option<bool> {
        self.open.iter().rev().find_map(|element| match element {
            Element::Graph(direction) => *direction,
            _ => None,
        })
    }

    fn node(&mut self, tag: &BytesStart) -> Result<Element> {
        let [Some(id)] = attributes(tag, ["id"])? else { return Err(faulty(tag, "has no id")) };
        if self.nodes.len() == self.depth {
            self.nodes.push(Default::default());
        }
        let [own, label] = &mut self.nodes[self.depth];
        id[..id.floor_char_boundary(crate::limits::MAX_NAME_BYTES + 4)].clone_into(own);
        label.clear();
        self.depth += 1;
        Ok(Element::Node)
    }

    #[inline]
    fn edge(&mut self, tag: &BytesStart) -> Result<Element> {
        let [Some(from), Some(to), directed] = attributes(tag, ["source", "target", "directed"])?
        else {
            return Err(faulty(tag, "lacks its source or its target"));
        };
        let directed = match directed.as_deref().map(str::trim) {
            None => self.inherited().unwrap_or(false),
            Some("true" | "True" | "1") => true,
            Some("false" | "False" | "0") => false,
            Some(_) => return Err(faulty(tag, "has a `directed` that is neither true nor false")),
        };
        self.feed.link(&from, &to, directed).map(|()| Element::Edge)
    }

    fn data(&self, tag: &BytesStart) -> Result<Option<Element>> {
        if self.label_keys.is_empty() && self.drawing_keys.is_empty() {
            return Ok(None);
        }
        let [key] = attributes(tag, ["key"])?;
        let is_among = |keys: &[String]| keys.iter().any(|known| Some(&**known) == key.as_deref());
        let drawing = is_among(&self.drawing_keys).then_some(Element::Drawing);
        Ok(is_among(&self.label_keys).then_some(Element::Label).or(drawing))
    }
}

impl Handler for Reader<'_, '_> {
    #[inline]
    fn open(&mut self, name: &str, tag: &BytesStart) -> Result<Want> {
        let element = match (self.open.last(), name) {
            (Some(Element::Graph(_)), "edge") => Some(self.edge(tag)?),
            (Some(Element::Graph(_)), "node") => Some(self.node(tag)?),
            (Some(Element::Node), "data") => self.data(tag)?,
            (Some(Element::Edge), "data") if self.weight_key.is_some() => {
                let [key] = attributes(tag, ["key"])?;
                (key.as_deref() == self.weight_key.as_deref()).then_some(Element::Weight)
            }
            (Some(Element::Drawing), "NodeLabel") => Some(Element::Label),
            (Some(Element::Drawing), _) => Some(Element::Drawing),
            (None, "key") => self.key(tag).map(|()| None)?,
            (None, "graph") => {
                self.graphs += 1;
                (self.graphs == 1).then(|| self.graph(tag)).transpose()?
            }
            (_, "graph") => Some(self.graph(tag)?),
            (_, "node" | "edge") => return Err(faulty(tag, "does not stand in a <graph>")),
            (_, "hyperedge") => {
                return Err(faulty(
                    tag,
                    "cannot be read: write it as a node with edges to its ends",
                ));
            }
            (_, "locator") => return Err(faulty(tag, "points to another file, which is not read")),
            _ => None,
        };
        self.open.extend(element);
        Ok(match element {
            None => Want::Nothing,
            Some(Element::Label | Element::Weight) => Want::Text,
            Some(_) => Want::Elements,
        })
    }

    #[inline]
    fn close(&mut self, text: &str) -> Result<()> {
        match self.open.pop() {
            Some(Element::Label) if self.nodes[self.depth - 1][1].is_empty() => {
                self.nodes[self.depth - 1][1].push_str(text);
            }
            Some(Element::Weight) => {
                self.feed.weight(text);
                self.weight_key.take_if(|_| self.feed.tally.has_weights);
            }
            Some(Element::Node) => {
                self.depth -= 1;
                let [id, label] = &self.nodes[self.depth];
                self.feed.vertex(id, Some(label))?;
            }
            _ => {}
        }
        Ok(())
    }
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    job.gather_declared(|feed, report| {
        feed.escaped = escape::is_announced(lines.buffered());
        let mut reader = Reader {
            feed,
            label_keys: Vec::new(),
            drawing_keys: Vec::new(),
            weight_key: None,
            open: Vec::new(),
            nodes: Vec::new(),
            depth: 0,
            graphs: 0,
            direction: None,
        };
        xml::walk(lines, "graphml", &mut reader)?;
        if reader.graphs > 1 {
            report.warn_of_later_graphs(None);
        }
        Ok(reader.feed.unless_edges(reader.direction))
    })
}
