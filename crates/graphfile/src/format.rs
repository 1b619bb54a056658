//! The formats and their names. Their readers are in `formats`.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, ErrorKind, excerpt};

macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident: $title:literal, $names:expr;)*) => {
        /// A file format. It parses from its [`name`](Self::name), in any letter case.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// What it parses from. The first is its short name.
            const fn names(self) -> &'static [&'static str] {
                match self {
                    $(Self::$variant => &$names,)*
                }
            }

            const fn title(self) -> &'static str {
                match self {
                    $(Self::$variant => $title,)*
                }
            }
        }
    };
}

// A new format goes at the end. Of two with equal evidence, the earlier one wins.
formats! {
    /// Two ids or names a row: plain, CSV or TSV.
    EdgeList: "edge list", ["edges", "edgelist", "csv", "tsv", "snap"];
    /// KONECT's `out.*` files.
    Konect: "KONECT", ["konect"];
    /// A Matrix Market matrix, sparse or dense.
    MatrixMarket: "Matrix Market", ["mtx", "matrixmarket", "mm"];
    /// DIMACS shortest-path, flow, clique and colouring instances.
    Dimacs: "DIMACS", ["dimacs"];
    /// PACE challenge instances.
    Pace: "PACE", ["pace"];
    /// METIS adjacency lists.
    Metis: "METIS", ["metis"];
    /// LDBC Graphalytics: `NAME.e` with `NAME.v` or `NAME.properties`.
    Ldbc: "LDBC Graphalytics", ["ldbc", "graphalytics"];
    /// WebGraph, with the feature `webgraph`.
    WebGraph: "WebGraph", ["webgraph"];
    /// What [`import`](crate::import) writes.
    Bwg: ".bwg", ["bwg"];
    /// GraphML.
    GraphMl: "GraphML", ["graphml"];
    /// Gephi's GEXF.
    Gexf: "GEXF", ["gexf"];
    /// The Graph Modelling Language.
    Gml: "GML", ["gml"];
    /// Pajek's `.net` files.
    Pajek: "Pajek", ["pajek", "net"];
    /// Graphviz's DOT.
    Dot: "DOT", ["dot", "gv", "graphviz"];
    /// nauty's graph6, sparse6 and digraph6.
    Graph6: "graph6", ["graph6", "sparse6", "digraph6", "g6", "s6", "d6"];
    /// JSON with nodes and links or with lists of neighbours, and JSON Lines.
    NodeLink: "node-link JSON", ["json", "nodelink"];
    /// RDF as N-Triples or N-Quads.
    NTriples: "N-Triples", ["ntriples", "nt", "nquads", "nq"];
    /// Cytoscape's simple interaction format.
    Sif: "SIF", ["sif"];
    /// The Large Graph Layout's lists of neighbours.
    Lgl: "LGL", ["lgl"];
    /// Lines such as `a -> b` or `a -- b`.
    Arrows: "arrows", ["arrows"];
    /// Pairs in brackets, such as `(1, 2)` or `[[1, 2], [2, 3]]`.
    Tuples: "tuples", ["tuples"];
    /// A square block of numbers, with or without labels.
    AdjacencyMatrix: "adjacency matrix", ["matrix", "adjacencymatrix", "adjmatrix"];
    /// A vertex and its neighbours a line.
    AdjacencyList: "adjacency list", ["adjlist", "adjacencylist", "adj"];
    /// NetworkX's lists with a vertex and its degree, and then a neighbour a line.
    MultilineAdjacencyList: "multiline adjacency list", ["multiline", "multilineadjlist"];
}

impl Format {
    /// The short name, such as `mtx`. `Display` gives the one for people.
    pub const fn name(self) -> &'static str {
        self.names()[0]
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.title())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text.to_ascii_lowercase().replace(['-', '_', ' ', '.'], "");
        let mut formats = Self::ALL.iter().copied();
        formats.find(|format| format.names().contains(&&*name)).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            let message = format!("{} is no format: use {}", excerpt(text), names.join(", "));
            Error::new(ErrorKind::Usage, message)
        })
    }
}
