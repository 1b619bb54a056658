//! The readers of the text formats, and the choice among them. `docs/file-formats.md` gives their
//! rules.
//!
//! A text format is a module with a [`Spec`], and a line in [`spec_of`]. Its spec says what speaks
//! for the format in a [`Sample`], and the strongest [`Evidence`] wins.

mod adjacency_list;
mod adjacency_matrix;
mod arrows;
mod dimacs;
mod dot;
mod edge_list;
mod foreign;
mod gexf;
mod gml;
mod graph6;
mod graphml;
mod job;
mod konect;
mod ldbc;
mod lgl;
mod matrix_market;
mod metis;
mod multiline;
mod node_link;
mod ntriples;
mod pajek;
mod properties;
mod sif;
mod spec;
mod tuples;
#[cfg(feature = "webgraph")]
pub(crate) mod webgraph;
mod words;
mod xml;

pub(crate) use job::{Job, Origin};
pub(crate) use properties::describes_webgraph;
use spec::{Evidence, Sample, Spec};

use crate::build::Collected;
use crate::error::Result;
use crate::input::Lines;
use crate::{Format, Options};

const fn spec_of(format: Format) -> Spec {
    match format {
        Format::EdgeList => edge_list::SPEC,
        Format::Konect => konect::SPEC,
        Format::MatrixMarket => matrix_market::SPEC,
        Format::Dimacs => dimacs::DIMACS,
        Format::Pace => dimacs::PACE,
        Format::Metis => metis::SPEC,
        Format::Ldbc => ldbc::SPEC,
        Format::GraphMl => graphml::SPEC,
        Format::Gexf => gexf::SPEC,
        Format::Gml => gml::SPEC,
        Format::Pajek => pajek::SPEC,
        Format::Dot => dot::SPEC,
        Format::Graph6 => graph6::SPEC,
        Format::NodeLink => node_link::SPEC,
        Format::NTriples => ntriples::SPEC,
        Format::Sif => sif::SPEC,
        Format::Lgl => lgl::SPEC,
        Format::Arrows => arrows::SPEC,
        Format::Tuples => tuples::SPEC,
        Format::AdjacencyMatrix => adjacency_matrix::SPEC,
        Format::AdjacencyList => adjacency_list::SPEC,
        Format::MultilineAdjacencyList => multiline::SPEC,
        // These are told and read before any text is.
        Format::WebGraph | Format::Bwg => {
            Spec { evidence: |_| Evidence::None, read: |_, _| unreachable!("they have no text") }
        }
    }
}

/// Tells the format of a text, and reads it.
pub(crate) fn read<'a>(job: &mut Job<'a, '_>, mut lines: Lines) -> Result<Collected<'a>> {
    lines.skip_to(job.options.skip)?;
    let (format, evidence) = weigh(&Sample::of(&mut lines, job.options, job.origin)?);
    job.report.format = format;
    match evidence {
        Evidence::Refusal(error) => return Err(error),
        Evidence::Guess(warning) => job.report.warn(None, warning),
        Evidence::Mark(start) => {
            job.report.title_lines = start.title_lines;
            lines.skip_to(start.lines_before)?;
        }
        _ => {}
    }
    let graph = (spec_of(format).read)(job, &mut lines)?;
    job.report.encoding = Some(lines.encoding());
    lines.warn_of_legacy(graph.scheme.names > 0, job.report);
    Ok(graph)
}

/// The format with the strongest evidence, or the one that the options give.
fn weigh(sample: &Sample) -> (Format, Evidence) {
    if let Some(format) = sample.options.format {
        let evidence = (spec_of(format).evidence)(sample);
        let is_mark = matches!(evidence, Evidence::Mark(_));
        return (format, evidence.when(is_mark));
    }
    let mut best = (Format::EdgeList, foreign::evidence(sample));
    for &format in Format::ALL {
        let evidence = (spec_of(format).evidence)(sample);
        if evidence.strength() > best.1.strength() {
            best = (format, evidence);
        }
    }
    best
}

/// How sure it is that a file holds a graph.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    No,
    /// It can be read, but files of its kind mostly describe a graph that stands beside them.
    Unlikely,
    Perhaps,
    Yes,
}

pub(crate) fn standing(mut lines: Lines, options: &Options, origin: &Origin) -> Result<Standing> {
    lines.skip_to(options.skip)?;
    let unforced = Options { format: None, ..options.clone() };
    let sample = Sample::of(&mut lines, &unforced, origin)?;
    let (format, evidence) = weigh(&sample);
    let is_aside = match format {
        Format::MatrixMarket => matrix_market::is_dense(&sample),
        Format::NodeLink => node_link::may_be_description(&sample),
        _ => false,
    };
    Ok(match evidence {
        Evidence::None | Evidence::Refusal(_) => Standing::No,
        _ if is_aside => Standing::Unlikely,
        Evidence::Weak => Standing::Perhaps,
        _ if options.format.is_some_and(|given| given != format) => Standing::Perhaps,
        _ => Standing::Yes,
    })
}
