//! Reading from memory, and showing a graph as text that a test can spell out.

use std::collections::BTreeSet;
use std::io::Write;

use graphfile::{Error, ErrorKind, Graph, GraphFile, Input, Options, Spelling};

/// Options from words such as `directed columns=2,3`.
pub(crate) fn options(words: &str) -> Options {
    let mut options = Options::default();
    for word in words.split_whitespace() {
        match word.split_once('=').unwrap_or((word, "")) {
            (flag @ ("directed" | "undirected"), _) => options.directed = Some(flag == "directed"),
            (flag @ ("header" | "no-header"), _) => options.header = Some(flag == "header"),
            ("columns", columns) => options.columns = Some(columns.parse().unwrap()),
            ("format", format) => options.format = Some(format.parse().unwrap()),
            ("separator", text) => options.separator = Some(text.into()),
            ("names", names) => options.names = Some(names.parse().unwrap()),
            ("reverse", _) => options.reverse = true,
            ("skip", lines) => options.skip = lines.parse().unwrap(),
            ("member", name) => options.member = Some(name.into()),
            ("ram", bytes) => options.ram = Some(bytes.parse().unwrap()),
            _ => panic!("{word} is no option"),
        }
    }
    options
}

pub(crate) fn read(name: &str, bytes: impl AsRef<[u8]>, words: &str) -> Result<GraphFile, Error> {
    graphfile::open(Input::reader(name, bytes.as_ref()), &options(words), |_| ())
}

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::none());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub(crate) fn xz(bytes: &[u8]) -> Vec<u8> {
    let mut options = lzma_rust2::XzOptions::with_preset(0);
    options.lzma_options.dict_size = 4096;
    let mut encoder = lzma_rust2::XzWriter::new(Vec::new(), options).unwrap();
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub(crate) fn zstd(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Uncompressed)
}

/// A graph by its labels.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Model {
    pub(crate) vertices: BTreeSet<String>,
    /// An undirected edge is two of them.
    pub(crate) arcs: BTreeSet<(String, String)>,
    pub(crate) directed: bool,
}

impl Model {
    pub(crate) fn add(&mut self, from: &str, to: &str) {
        self.vertices.extend([from.to_owned(), to.to_owned()]);
        if from != to {
            self.arcs.insert((from.to_owned(), to.to_owned()));
            if !self.directed {
                self.arcs.insert((to.to_owned(), from.to_owned()));
            }
        }
    }

    /// Also checks that the graph agrees with itself.
    pub(crate) fn of(graph: &GraphFile) -> Self {
        graph.verify(|_| ()).unwrap();
        let label = |v| graph.label(v).unwrap().to_string();
        let mut model = Self { directed: graph.is_directed(), ..Self::default() };
        let mut reversed = BTreeSet::new();
        for v in 0..graph.vertex_count() {
            assert_eq!(graph.vertex(&label(v)).unwrap(), Some(v));
            assert_eq!(graph.degree(v), graph.successors(v).count());
            model.vertices.insert(label(v));
            model.arcs.extend(graph.successors(v).map(|to| (label(v), label(to))));
            reversed.extend(graph.predecessors(v).unwrap().map(|from| (label(from), label(v))));
        }
        assert_eq!(model.arcs, reversed);
        assert_eq!(graph.arc_count(), Some(model.arcs.len() as u64));
        assert_eq!(graph.edge_count() << u32::from(!model.directed), model.arcs.len() as u64);
        model
    }
}

/// The edges as `a-b` or `a>b` in the order of the vertices, and isolated vertices alone.
pub(crate) fn sketch(graph: &GraphFile) -> String {
    Model::of(graph);
    let label = |v| graph.label(v).unwrap();
    let link = if graph.is_directed() { '>' } else { '-' };
    let mut parts = Vec::new();
    for v in 0..graph.vertex_count() {
        if graph.degree(v) == 0 && graph.predecessors(v).unwrap().next().is_none() {
            parts.push(label(v).to_string());
        }
        let later = graph.successors(v).filter(|&to| graph.is_directed() || v < to);
        parts.extend(later.map(|to| format!("{}{link}{}", label(v), label(to))));
    }
    parts.join("|")
}

/// Checks rows of text, options, the graph's [`sketch`] and a piece of each warning, with `|` between.
#[track_caller]
pub(crate) fn assert_reads(name: &str, cases: &[(&str, &str, &str, &str)]) {
    let wrong = cases.iter().filter_map(|&(text, options, edges, warning)| {
        let seen = read(name, text, options).map(|graph| {
            let warnings = graph
                .report()
                .warnings
                .iter()
                .map(|said| said.spelled(Spelling::Shell).to_string());
            (sketch(&graph), warnings.collect::<Vec<_>>())
        });
        let right = seen.as_ref().is_ok_and(|(sketch, warnings)| {
            let pieces: Vec<_> = warning.split_terminator('|').collect();
            let is_alike = warnings.iter().zip(&pieces).all(|(said, piece)| said.contains(piece));
            sketch == edges && warnings.len() == pieces.len() && is_alike
        });
        (!right).then(|| format!("{text:.300?} gave {seen:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

/// Checks rows of text, options, and the error's kind, line and a piece of its message.
#[track_caller]
pub(crate) fn assert_refuses(name: &str, cases: &[(&str, &str, ErrorKind, u64, &str)]) {
    let wrong = cases.iter().filter_map(|&(text, options, kind, line, piece)| {
        let seen = read(name, text, options).map(|graph| sketch(&graph));
        let right = seen.as_ref().is_err_and(|error| {
            let message = said(error);
            (error.kind(), error.line().unwrap_or(0)) == (kind, line)
                && message.starts_with(name)
                && message.contains(piece)
        });
        (!right).then(|| format!("{text:.80?} gave {seen:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

/// An error as the users of `bitwalk` see it.
pub(crate) fn said(error: &Error) -> String {
    error.spelled(Spelling::Shell).to_string()
}
