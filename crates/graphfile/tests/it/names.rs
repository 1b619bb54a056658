//! Ids and labels: which are shown, and which find a vertex.

use graphfile::ErrorKind::{Ambiguous, Corrupt};
use graphfile::GraphFile;
use rand::RngExt;

use crate::model::{assert_reads, assert_refuses, read, sketch};
use crate::stored::{imported, reseal};

const CALLS: &str = r#"digraph { n1 [label=main]; n2 [label="init\lv2"]; n3 [label=util];
                                 n4 [label=util]; n1 -> n2 -> n3; n1 -> n4 -> n5 }"#;

fn called(graph: &GraphFile, name: &str) -> String {
    let vertices = graph.vertices_called(name).unwrap();
    let only = vertices.first().copied().filter(|_| vertices.len() == 1);
    assert_eq!(graph.vertex(name).unwrap(), only);
    let labels = vertices.iter().map(|&vertex| graph.label(vertex).unwrap().to_string());
    labels.collect::<Vec<_>>().join("|")
}

#[test]
fn the_option_chooses_what_is_shown() {
    let distinct = "graph { 1 [label=b]; 2 [label=a]; 1 -- 2 }";
    let by_label = r"init\lv2>util (n3)|main>init\lv2|main>util (n4)|util (n4)>n5";
    assert_reads(
        "g",
        &[
            (distinct, "", "a-b", ""),
            (distinct, "names=id", "1-2", ""),
            (CALLS, "", "n1>n2|n1>n4|n2>n3|n4>n5", ""),
            (CALLS, "names=label", by_label, ""),
            ("graph { a [label=x]; a [label=b]; a -- b }", "names=label", "b-b (a)", ""),
            ("a b\nb c", "names=label", "a-b|b-c", ""),
        ],
    );
    let hopeless = "graph { 1 [label=a]; 2 [label=a]; 3 [label=\"a (1)\"] }";
    assert_refuses("g", &[(hopeless, "names=label", Ambiguous, 0, "--names id")]);
}

#[test]
fn either_name_finds_a_vertex_even_after_an_import() {
    for (options, found) in [
        ("", ["n1", "n2", "n2", "n3|n4", "n3", ""]),
        ("names=label", ["main", r"init\lv2", r"init\lv2", "util (n3)|util (n4)", "util (n3)", ""]),
    ] {
        let stored = imported(CALLS, options);
        let turned = imported(&stored, "undirected");
        for graph in [read("g", CALLS, options), read("g", stored, ""), read("g", turned, "")] {
            let graph = graph.unwrap();
            graph.verify(|_| ()).unwrap();
            let names = ["main", "init", r"init\lv2", "util", "n3", "v2"];
            assert_eq!(names.map(|name| called(&graph, name)), found);
        }
    }
    let swapped = read("g", "graph { a [label=b]; b [label=a]; c [label=d] }", "").unwrap();
    assert_eq!(["a", "b", "c"].map(|name| called(&swapped, name)), ["a", "b", "d"]);
    let matrix = read("g", ",a,b,c\na,0,1,0\nb,1,0,0\nc,0,0,0", "").unwrap();
    assert_eq!(called(&matrix, "1"), "");
}

#[test]
fn aliases_agree_with_the_file_at_every_budget() {
    fn property(seed: u64) {
        let mut rng = testkit::rng(seed);
        let count = rng.random_range(1..300);
        let kinds = if rng.random() { u64::MAX } else { count };
        let labels: Vec<_> =
            (0..count).map(|_| format!("L{}", rng.random_range(0..kinds))).collect();
        let nodes =
            labels.iter().zip(0..).map(|(label, id)| format!("{} [label={label}];", 3 * id));
        let text = format!("graph {{ {} }}", nodes.collect::<String>());
        for options in ["ram=0", "ram=0 names=label", "names=id"] {
            let graph = read("g", &text, options).unwrap();
            graph.verify(|_| ()).unwrap();
            let vertex = |id: usize| graph.vertex(&(3 * id).to_string()).unwrap().unwrap();
            for label in &labels {
                let ids = (0..labels.len()).filter(|&id| labels[id] == *label);
                let mut owners: Vec<_> = ids.map(vertex).collect();
                owners.sort_unstable();
                assert_eq!(graph.vertices_called(label).unwrap(), owners);
            }
        }
    }
    testkit::check(8, property as fn(u64));
}

#[test]
fn damaged_aliases_are_errors() {
    let whole = imported(CALLS, "names=label");
    for at in (80..120).chain(128..whole.len()) {
        let mut bytes = whole.clone();
        bytes[at] ^= 0x81;
        reseal(&mut bytes);
        let Ok(graph) = read("g", bytes, "") else { continue };
        let found = ["util", "n1", "init"].map(|name| graph.vertices_called(name));
        assert!(found.iter().flatten().flatten().all(|&vertex| vertex < 5));
        assert_eq!(graph.verify(|_| ()).unwrap_err().kind(), Corrupt, "{at}");
    }
}

#[test]
fn reverse_turns_every_arc() {
    for text in ["# directed\n1 2\n1 3", "p sp 3 2\na 1 2 1\na 1 3 1", "digraph { 1 -> {2 3} }"] {
        let stored = imported(text, "");
        for graph in [
            read("g", text, "reverse"),
            read("g", &stored, "reverse"),
            read("g", imported(text, "reverse"), ""),
            read("g", imported(&stored, "reverse"), ""),
        ] {
            assert_eq!(sketch(&graph.unwrap()), "2>1|3>1");
        }
    }
    assert_reads("g", &[("1 2", "reverse", "1-2", "")]);
}
