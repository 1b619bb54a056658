//! What is exported reads back the same, whatever its names are.

use std::path::Path;

use graphfile::{Destination, ExportFormat, GraphFile};
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::model::{Model, options, read};

const AWKWARD: &[&str] = &[
    "source",
    "target",
    "type",
    "Directed",
    "total",
    "NA",
    "#N/A",
    "# c",
    "% sym",
    "p",
    "edge",
    "7",
    "007",
    "1.0",
    "-1",
    "18446744073709551616",
    " a",
    "a ",
    " ",
    "a b",
    "a,b",
    "a;b",
    "a|b",
    "\t",
    "a\nb",
    "a\r\nb",
    "\r",
    "\n",
    "\"",
    "\"\"a",
    "'",
    "\\",
    "a\\",
    "\\\"",
    "\\\\",
    "\\\n",
    "\\u{41}",
    "\\N",
    "<a>",
    "&amp;",
    "]]>",
    "-->",
    "->",
    "node",
    "graph",
    "{",
    "}",
    "[",
    "(1",
    "/*",
    "//",
    "=1+1",
    "@SUM(1)",
    "+a|b",
    "\u{1b}[2J",
    "\0",
    "\u{1a}",
    "\u{85}",
    "\u{a0}",
    "\u{feff}a",
    "\u{2028}",
    "\u{ffff}",
    "é",
    "表",
    "😀",
    "```",
    "sep=;",
    "left:1",
    "\np edge 1 1\n",
    "*Vertices 1",
];

fn export(graph: &GraphFile, path: &Path) -> GraphFile {
    let output = Destination::new(path).compressed_by_extension().create().unwrap();
    graphfile::export(graph, ExportFormat::of_path(path).unwrap(), output, |_| ()).unwrap();
    let text = || String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
    graphfile::open(path, &options(""), |_| ())
        .unwrap_or_else(|error| panic!("{error}\n{}", text()))
}

fn assert_survives(graph: &GraphFile) {
    let folder = tempfile::tempdir().unwrap();
    for format in ExportFormat::ALL {
        let back = export(graph, &folder.path().join("g").with_extension(format.extensions()[0]));
        assert_eq!(Model::of(&back), Model::of(graph), "{format}");
        assert_eq!(back.report().warnings, [], "{format}");
        assert!(!back.report().assumed_undirected, "{format}");
    }
}

#[test]
fn awkward_names_survive_every_format() {
    fn property(seed: u64) {
        let mut rng = testkit::rng(seed);
        let count = rng.random_range(1..12);
        let names: Vec<_> = AWKWARD.sample(&mut rng, count).collect();
        let mut pick = || names.choose(&mut rng).unwrap();
        let links: Vec<_> = (0..count).map(|_| [pick(), pick()]).collect();
        let json = serde_json::json!({ "links": links, "directed": seed.is_multiple_of(2) });
        assert_survives(&read("g", json.to_string(), "").unwrap());
    }
    testkit::check(60, property as fn(u64));
}

#[test]
fn numbers_and_sides_survive_every_format() {
    for text in
        ["1 2\n2 3\n4 4", "4 3\n0 9\n9 7\n7 7", "% bip\n% 1 2 3\n2 3", "% bip\n5 5", "0 1\n1 0"]
    {
        for direction in ["directed", "undirected"] {
            assert_survives(&read("g", text, direction).unwrap());
        }
    }
}

#[test]
fn a_spreadsheet_gets_no_formula() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("g.csv");
    export(&read("g", "from,to\n=1+1,-2+3\n-2,@al", "").unwrap(), &path);
    let written = "source,target,type,escaped\n-2,@al,Undirected,yes\n\
                   \"\\u{2d}2+3\",\"\\u{3d}1+1\",Undirected,yes\n";
    assert_eq!(std::fs::read_to_string(path).unwrap(), written);
}

#[test]
fn a_large_output_is_compressed_in_pieces() {
    let folder = tempfile::tempdir().unwrap();
    let name = "x".repeat(500);
    let text: String = (0..4500).map(|v| format!("{name}{v} {name}{}\n", v + 1)).collect();
    let graph = read("g", text, "").unwrap();
    for name in ["g.txt.gz", "g.txt.zst"] {
        assert_eq!(export(&graph, &folder.path().join(name)).edge_count(), 4500);
    }
}

#[test]
fn an_edge_list_loads_elsewhere_or_a_warning_says_why_not() {
    let folder = tempfile::tempdir().unwrap();
    for (text, name, end, said) in [
        ("from,to\nO'Neil,7", "g.ncol", "7 O'Neil\n", &[][..]),
        ("# directed\n2 1", "g.ncol", "2 1\n", &["directed"]),
        ("from,to\nAnn Lee,C#", "g.ncol", "Ann\\u{20}Lee C\\u{23}\n", &["not safe"]),
        ("from,to\nO'Neil,7", "g.edges", "target\n7 O'Neil\n", &["igraph"]),
        ("from,to\nAnn Lee,b", "g.edges", "target\n\"Ann Lee\" b\n", &["quotes", "igraph"]),
    ] {
        let path = folder.path().join(name);
        let (graph, format) = (read("g", text, "").unwrap(), ExportFormat::of_path(&path).unwrap());
        let output = Destination::new(&path).create().unwrap();
        let warnings = graphfile::export(&graph, format, output, |_| ()).unwrap();
        let written = std::fs::read_to_string(path).unwrap();
        assert!(written.ends_with(end) && (written == end) == (format == ExportFormat::Ncol));
        assert_eq!(warnings.len(), said.len(), "{warnings:?}");
        assert!(
            warnings.iter().zip(said).all(|(warning, piece)| warning.to_string().contains(piece))
        );
    }
}
