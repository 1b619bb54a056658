//! JSON with nodes and links or with lists of neighbours, as NetworkX, D3, Cytoscape.js, TinkerPop
//! and others write it.

mod document;
mod item;
mod json;
mod lists;

use hostio::message;

use self::document::{Document, Place, Writer};
use self::json::Failure;
use self::lists::{Facts, Handle, Reading, Spooled};
use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use super::words::after_string;
use crate::build::Collected;
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Lines, Text};
use crate::settings::FORMAT;

pub(super) const SPEC: Spec = Spec { evidence, read };

fn opens(text: &str) -> bool {
    let text = text.strip_prefix('[').unwrap_or(text).trim_start();
    let Some(inside) = text.strip_prefix('{').map(str::trim_start) else { return false };
    let after_key = inside.strip_prefix('"').and_then(after_string);
    after_key.map_or(inside.is_empty() || inside.starts_with(['}', '"']), |after| {
        after.trim_start().starts_with(':') || after.is_empty()
    })
}

fn has_lists(text: &str) -> bool {
    let is_key = |key: &str| {
        text.match_indices(key).any(|(at, _)| text[at + key.len()..].trim_start().starts_with(':'))
    };
    ["\"nodes\"", "\"links\"", "\"edges\""].into_iter().any(is_key)
}

fn evidence(sample: &Sample) -> Evidence {
    let marked = sample.opening(|text| opens(text) && has_lists(text));
    let by_shape = || Evidence::Shape.when(opens(sample.data().trim_start()));
    marked.or(by_shape).when(!sample.has_columns())
}

/// Whether the text is one object without lists of nodes or links, as most descriptions are.
pub(super) fn may_be_description(sample: &Sample) -> bool {
    let text = sample.data().trim_start();
    sample.is_whole && text.starts_with('{') && !has_lists(text) && !is_lines(text, "")
}

/// Whether each line of a text that starts with `head` is a node or a link.
fn is_lines(head: &str, extension: &str) -> bool {
    let mut lines = head.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    let first = lines.next().unwrap_or_default().trim_start_matches('\u{feff}');
    let is_item = first.starts_with('{') && first.ends_with('}') && !has_lists(first);
    is_item
        && lines
            .next()
            .map_or(matches!(extension, "jsonl" | "ndjson"), |line| line.starts_with('{'))
}

fn no_links() -> Error {
    let message = "the JSON has no list `links` or `edges`, and no lists of neighbours: write the \
                   graph as node-link data, or a table as records";
    Error::new(ErrorKind::Unsupported, message)
}

/// What the links may name the nodes by, the likeliest first.
fn handles(facts: &Facts, writer: Writer) -> Vec<Handle> {
    // For Cytoscape, NetworkX makes the ids strings or takes an attribute, but not so the ends.
    if writer.is_networkx && writer.has_elements && facts.has_values {
        return vec![Handle::Value];
    }
    let is_old = writer.is_old && facts.has_numeric_ids && !facts.has_neighbors;
    if facts.could_be_positions() && (is_old || !facts.has_digit_ids) {
        return vec![Handle::Position];
    }
    let others = [
        (Handle::Position, facts.could_be_positions()),
        (Handle::Name, facts.has_names),
        (Handle::Value, facts.has_values),
    ];
    let others = others.into_iter().filter_map(|(handle, fits)| fits.then_some(handle));
    [Handle::Id].into_iter().chain(others).collect()
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let failure = &Failure::default();
    let mut document =
        Document::new(job.scratch, failure, is_lines(&lines.head(), &job.origin.extension));
    json::walk(&mut Text::new(lines)?, failure, &mut document)?;
    if document.has_later_graphs {
        job.report.warn_of_later_graphs(None);
    }
    let Document { outer, wrapped, keyed, writer, .. } = document;
    let stated = outer.lists.facts.directed.or(wrapped.lists.facts.directed);
    let Some(place) = [outer, wrapped].into_iter().find(|place| place.lists.facts.has_links) else {
        return read_keyed(job, keyed);
    };
    place.fault.map_or(Ok(()), Err)?;
    let lists = place.lists.finish()?;
    let stated = stated.or(lists.facts.has_arcs.then_some(true));
    let build =
        |job: &mut Job<'a, '_>, handle| build(job, &lists, handle, stated, !writer.is_networkx);

    // The right handle is the one by which the links name no other nodes than are declared.
    let (declared, handles) = (lists.facts.nodes, handles(&lists.facts, writer));
    let mut graph = build(job, handles[0])?;
    if graph.scheme.vertices > declared && declared > 0 && handles.len() > 1 {
        for &handle in handles[1..].iter().chain(&handles[..1]) {
            drop(graph);
            graph = build(job, handle)?;
            if graph.scheme.vertices == declared {
                break;
            }
        }
    }
    job.warn_of_undeclared(&graph, declared);
    Ok(graph)
}

fn build<'a>(
    job: &mut Job<'a, '_>,
    lists: &Spooled,
    handle: Handle,
    stated: Option<bool>,
    heeds_links: bool,
) -> Result<Collected<'a>> {
    let (names, directed) = (job.options.names, stated == Some(true));
    job.gather(|feed, _| {
        lists.replay(Reading { handle, names, directed, heeds_links }, feed)?;
        Ok(feed.unless_edges(stated))
    })
}

/// Reads an object whose keys are vertices. Any settings or table may have that shape, so most
/// neighbours must be keys too.
fn read_keyed<'a>(job: &mut Job<'a, '_>, place: Place<'_, 'a>) -> Result<Collected<'a>> {
    let keys = place.lists.facts.nodes;
    if place.fault.is_some() || keys == 0 {
        return Err(no_links());
    }
    let is_table = place.lengths.is_some_and(|[least, most]| least == most && least >= keys.max(2));
    let graph = build(job, &place.lists.finish()?, Handle::Id, None, false)?;
    if job.options.format.is_none() && (is_table || graph.scheme.vertices >= 2 * keys) {
        let fault = "the JSON has no list `links` or `edges`, and its keys do not seem to be \
                     vertices with their neighbours";
        let message = message!["{fault}: if they are, use ", FORMAT.to("json")];
        return Err(Error::new(ErrorKind::Ambiguous, message));
    }
    Ok(graph)
}
