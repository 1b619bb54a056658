//! Kinds of text that cannot be read, and would pass for an edge list of names.

use hostio::{Message, message};

use super::spec::{Evidence, Sample};
use super::words::{is_dimacs_comment, is_skipped};
use crate::error::{Error, ErrorKind, excerpt};
use crate::input::Line;
use crate::settings::{COLUMNS, SKIP, if_edges};
use crate::table::{is_digits, is_tuple};

const WEB_PAGE: &str = "a web page (HTML), as a failed download leaves: fetch the file itself";
const STEINLIB: &str = "a SteinLib file: keep the two vertices of each `E` line";
const OBO: &str = "an OBO ontology: convert it to OBO Graphs JSON";
const TURTLE: &str = "RDF in Turtle: convert it to N-Triples";
const UCINET: &str = "a UCINET DL file: export it as Pajek or CSV";

/// How they start, in lower case and without blanks, and what to say.
const STARTS: &[(&str, &str)] = &[
    ("<!doctypehtml", WEB_PAGE),
    ("<html", WEB_PAGE),
    ("<head>", WEB_PAGE),
    ("<body", WEB_PAGE),
    ("versionhttps://git-lfs", "a Git LFS pointer: fetch the file with `git lfs pull`"),
    ("/annex/objects/", "a git-annex pointer: fetch the file with `git annex get`"),
    ("dln=", UCINET),
    ("dl,n=", UCINET),
    ("dlnr=", UCINET),
    ("dlnm=", UCINET),
    ("dlformat=", UCINET),
    ("@prefix", TURTLE),
    ("@base<", TURTLE),
    ("(tlp", "a Tulip file: export it as GML"),
    ("nodedef>", "a GUESS GDF file: export it from Gephi as GEXF"),
    ("*nodedata", "a Netdraw VNA file: export it as Pajek"),
    ("*tiedata", "a Netdraw VNA file: export it as Pajek"),
    ("*nodes", "a Network Workbench file: export it as GraphML"),
    ("leda.graph", "a LEDA file: convert it to GML"),
    ("33d32945", STEINLIB),
    ("sectiongraph", STEINLIB),
    ("format-version:", OBO),
    ("[term]", OBO),
    ("@startuml", "a PlantUML diagram: write it as DOT"),
    ("@startmindmap", "a PlantUML diagram: write it as DOT"),
    ("@relation", "a Weka ARFF table: save it as CSV"),
    ("create(", "a Cypher script: export the relationships as CSV"),
    ("{\\rtf", "an RTF document: save it as plain text"),
    ("createtable", "an SQL dump: export the table as CSV"),
    ("insertinto", "an SQL dump: export the table as CSV"),
];

pub(super) fn evidence(sample: &Sample) -> Evidence {
    if sample.has_columns() || sample.options.header.is_some() {
        return Evidence::None;
    }
    let lines = || sample.data_lines().filter(|&line| !is_dimacs_comment(line));
    let Some(first) = lines().next() else { return Evidence::None };
    let is_tagged = |line: Line| {
        let words: Vec<_> = line.words().take(3).collect();
        matches!(words[..], ["e" | "a", from, to] if is_digits(from) && is_digits(to))
    };
    let what = if lines().all(is_tagged) && lines().nth(1).is_some() {
        Some(message!["DIMACS without its `p` line: use ", COLUMNS.to("2,3")])
    } else {
        kind(first, sample).map(Message::from).or_else(|| trivial_graph(sample))
    };
    what.map_or(Evidence::None, |what| {
        let start = excerpt(first.text.trim());
        let message = message!["{start} looks like ", what, "; ", if_edges()];
        Evidence::Refusal(Error::new(ErrorKind::Unsupported, message).at_line(first.number))
    })
}

fn kind(first: Line, sample: &Sample) -> Option<&'static str> {
    let words: Vec<_> = first.words().take(5).collect();
    let start = words.concat().to_ascii_lowercase();
    let data = sample.data();
    let has = |mark| data[..data.floor_char_boundary(4096)].to_ascii_lowercase().contains(mark);
    let is_markup =
        start.starts_with("<?xml") || start.starts_with("<!") || has("</") || has("xmlns");
    match words[..] {
        ["p", _, n, m, ..] if is_digits(n) && is_digits(m) => {
            Some("another kind of DIMACS or PACE problem, which is no graph")
        }
        ["AdjacencyGraph" | "WeightedAdjacencyGraph"] => Some("a Ligra file: write an edge list"),
        ["graph" | "flowchart", "TD" | "TB" | "LR" | "RL" | "BT"] if has("-->") => {
            Some("a Mermaid chart: write it as DOT")
        }
        ["sequenceDiagram" | "classDiagram" | "erDiagram" | "stateDiagram" | "stateDiagram-v2"] => {
            Some("a Mermaid chart: write it as DOT")
        }
        ["---"] | ["nodes:" | "edges:" | "graph:"] if has("- ") => Some("YAML: write it as JSON"),
        ["PREFIX", name, ..] if name.contains(':') => Some(TURTLE),
        _ if is_python_dictionary(&start) => Some("a Python dictionary: write it with `json.dump`"),
        _ if start == "dl" => Some(UCINET),
        _ if start.starts_with("name:") && has("dimension") => {
            Some("a TSPLIB file: keep its edges alone")
        }
        _ if let Some(&(_, what)) = STARTS.iter().find(|(mark, _)| start.starts_with(mark)) => {
            Some(what)
        }
        _ if !start.starts_with('<') || !is_markup => None,
        _ if has("<html") || has("<p>") || has("<title>") && !has("<svg") => Some(WEB_PAGE),
        _ if has("xgmml") => Some("XGMML: export it from Cytoscape as GraphML"),
        _ if has("<rdf:rdf") => Some("RDF/XML: convert it to N-Triples"),
        _ if has("<workbook") => Some("a spreadsheet in XML: save it as CSV"),
        _ => Some("XML, but neither GraphML nor GEXF: convert it to one of those"),
    }
}

/// Whether a text without blanks starts with a brace, a key that JSON does not allow, and a colon.
fn is_python_dictionary(start: &str) -> bool {
    let key = start.strip_prefix('{').and_then(|inside| inside.split_once(':')).map(|(key, _)| key);
    key.is_some_and(|key| {
        is_digits(key) || key.starts_with('\'') && key.ends_with('\'') || is_tuple(key)
    })
}

/// The Trivial Graph Format lists its nodes, then a lone `#`, then its edges.
fn trivial_graph(sample: &Sample) -> Option<Message> {
    let mut lines = sample.lines().filter(|&line| !is_skipped(line, &[]));
    let first = lines.next().filter(|&line| !is_skipped(line, &['#', '%']))?;
    let mark =
        lines.find(|&line| is_skipped(line, &['#'])).filter(|line| line.text.trim() == "#")?;
    let words: Vec<_> = first.words().take(2).collect();
    let is_node = is_digits(words[0]) && !words.get(1).is_some_and(|word| is_digits(word));
    (is_node || sample.origin.extension == "tgf").then(|| {
        message![
            "the Trivial Graph Format: ",
            SKIP.to_number(mark.number),
            " reads its edges alone"
        ]
    })
}
