//! The formats that can be read. `docs/file-formats.md` gives their rules.
//!
//! A text format is a module with a [`Spec`], and a line in the list below. Its spec says what
//! speaks for the format in a [`Sample`], and the strongest [`Evidence`] wins.

mod adjacency_list;
mod adjacency_matrix;
mod arrows;
mod dimacs;
mod dot;
mod edge_list;
mod evidence;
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
mod node_link;
mod ntriples;
mod pajek;
mod properties;
mod sif;
mod tuples;
#[cfg(feature = "webgraph")]
pub(crate) mod webgraph;
mod words;
mod xml;

use std::fmt;
use std::str::FromStr;

use evidence::{Evidence, Sample};
pub(crate) use evidence::{Standing, standing};
pub(crate) use job::{Declared, Job, Origin};
pub(crate) use properties::describes_webgraph;

use crate::build::Collected;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::input::Lines;

/// All that the rest of the crate knows of a format.
struct Spec {
    /// What `--format` takes. The first is the format's short name.
    names: &'static [&'static str],
    title: &'static str,
    evidence: fn(&Sample) -> Evidence,
    read: for<'a> fn(&mut Job<'a, '_>, &mut Lines) -> Result<Collected<'a>>,
}

impl Spec {
    /// A format that is told and read before any text is.
    const fn binary(names: &'static [&'static str], title: &'static str) -> Self {
        Self { names, title, evidence: |_| Evidence::None, read: |_, _| unreachable!("no text") }
    }
}

macro_rules! formats {
    ($($variant:ident: $spec:expr, $doc:literal;)*) => {
        /// A file format. It parses from its [`name`](Self::name), in any letter case.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Format {
            $(#[doc = $doc] $variant,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            const fn spec(self) -> Spec {
                match self {
                    $(Self::$variant => $spec,)*
                }
            }
        }
    };
}

// A new format goes at the end. Of two with equal evidence, the earlier one wins.
formats! {
    EdgeList: edge_list::SPEC, "Two ids or names a row: plain, CSV or TSV.";
    Konect: konect::SPEC, "KONECT's `out.*` files.";
    MatrixMarket: matrix_market::SPEC, "A Matrix Market `coordinate` matrix.";
    Dimacs: dimacs::DIMACS, "DIMACS shortest-path, flow, clique and colouring instances.";
    Pace: dimacs::PACE, "PACE challenge instances.";
    Metis: metis::SPEC, "METIS adjacency lists.";
    Ldbc: ldbc::SPEC, "LDBC Graphalytics: `NAME.e` with `NAME.v` or `NAME.properties`.";
    WebGraph: Spec::binary(&["webgraph"], "WebGraph"), "WebGraph, with the feature `webgraph`.";
    Bwg: Spec::binary(&["bwg"], ".bwg"), "What [`import`](crate::import) writes.";
    GraphMl: graphml::SPEC, "GraphML.";
    Gexf: gexf::SPEC, "Gephi's GEXF.";
    Gml: gml::SPEC, "The Graph Modelling Language.";
    Pajek: pajek::SPEC, "Pajek's `.net` files.";
    Dot: dot::SPEC, "Graphviz's DOT.";
    Graph6: graph6::SPEC, "nauty's graph6, sparse6 and digraph6.";
    NodeLink: node_link::SPEC, "JSON with lists of nodes and links, as from NetworkX or for D3.";
    NTriples: ntriples::SPEC, "RDF as N-Triples or N-Quads.";
    Sif: sif::SPEC, "Cytoscape's simple interaction format.";
    Lgl: lgl::SPEC, "The Large Graph Layout's lists of neighbours.";
    Arrows: arrows::SPEC, "Lines such as `a -> b` or `a -- b`.";
    Tuples: tuples::SPEC, "Pairs in brackets, such as `(1, 2)` or `[[1, 2], [2, 3]]`.";
    AdjacencyMatrix: adjacency_matrix::SPEC, "A square block of numbers, with or without labels.";
    AdjacencyList: adjacency_list::SPEC, "A vertex and its neighbours a line.";
}

impl Format {
    /// The short name, such as `mtx`. `Display` gives the one for people.
    pub const fn name(self) -> &'static str {
        self.spec().names[0]
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.spec().title)
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text.to_ascii_lowercase().replace(['-', '_', ' ', '.'], "");
        let mut formats = Self::ALL.iter().copied();
        formats.find(|format| format.spec().names.contains(&&*name)).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            let message = format!("{} is no format: use {}", excerpt(text), names.join(", "));
            Error::new(ErrorKind::Usage, message)
        })
    }
}

/// Tells the format of a text, and reads it.
pub(crate) fn read<'a>(job: &mut Job<'a, '_>, mut lines: Lines) -> Result<Collected<'a>> {
    lines.skip_to(job.options.skip)?;
    let (format, evidence) = evidence::weigh(&mut lines, job.options, job.origin)?;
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
    let graph = (format.spec().read)(job, &mut lines)?;
    job.report.encoding = Some(lines.encoding());
    lines.warn_of_legacy(graph.scheme.names > 0, job.report);
    Ok(graph)
}
