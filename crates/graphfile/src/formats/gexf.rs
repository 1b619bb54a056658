//! Gephi's GEXF. Of a dynamic graph, it gives all that is there at any time.

use quick_xml::events::BytesStart;

use super::job::Job;
use super::spec::Spec;
use super::xml::{self, Handler, Want, attributes, faulty};
use crate::build::{Collected, Feed};
use crate::error::Result;
use crate::input::Lines;

pub(super) const SPEC: Spec =
    Spec { evidence: |sample| sample.opening(|text| xml::has_root(text, "gexf")), read };

struct Reader<'r, 'f> {
    feed: &'r mut Feed<'f>,
    graphs: u64,
    directed: bool,
}

/// Gephi has also written `mixed` as a default, for edges that then have a type each.
fn is_directed(tag: &BytesStart, kind: &str) -> Result<bool> {
    let is = |word: &&str| kind.trim().eq_ignore_ascii_case(word);
    if ["undirected", "mutual", "mixed"].iter().any(is) {
        return Ok(false);
    }
    is(&"directed").then_some(true).ok_or_else(|| faulty(tag, "has an unknown type of edge"))
}

impl Handler for Reader<'_, '_> {
    fn open(&mut self, name: &str, tag: &BytesStart) -> Result<Want> {
        match name {
            "graph" => {
                self.graphs += 1;
                if self.graphs > 1 {
                    return Ok(Want::Nothing);
                }
                let [kind] = attributes(tag, ["defaultedgetype"])?;
                self.directed = kind.map_or(Ok(false), |kind| is_directed(tag, &kind))?;
            }
            "node" => {
                let [Some(id)] = attributes(tag, ["id"])? else {
                    return Err(faulty(tag, "has no id"));
                };
                let [label] = attributes(tag, ["label"]).unwrap_or_default();
                self.feed.vertex(&id, label.as_deref())?;
            }
            "edge" => {
                let [Some(from), Some(to), kind, weight] =
                    attributes(tag, ["source", "target", "type", "weight"])?
                else {
                    return Err(faulty(tag, "lacks its source or its target"));
                };
                let directed = kind.map_or(Ok(self.directed), |kind| is_directed(tag, &kind))?;
                self.feed.weight(weight.as_deref().unwrap_or_default());
                self.feed.link(&from, &to, directed)?;
            }
            "nodes" | "edges" => {}
            _ => return Ok(Want::Nothing),
        }
        Ok(Want::Elements)
    }

    fn close(&mut self, _text: &str) -> Result<()> {
        Ok(())
    }
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    job.gather_declared(|feed, report| {
        let mut reader = Reader { feed, graphs: 0, directed: false };
        xml::walk(lines, "gexf", &mut reader)?;
        if reader.graphs > 1 {
            report.warn_of_later_graphs(None);
        }
        Ok(reader.feed.unless_edges(Some(reader.directed)))
    })
}
