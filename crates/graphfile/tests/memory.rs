//! Every reader stays within `ram`. It counts all threads' memory, so this test runs alone.

use std::fmt::Write;

use graphfile::{Graph, Input, Options};
use testkit::heap;

#[global_allocator]
static HEAP: heap::Meter = heap::Meter;

const RAM: usize = 8 << 20;

/// A path of `edges`, in which each vertex is a `node` and each edge a `link`.
fn path(edges: u64, prefix: &str, [start, node, middle, link, end]: [&str; 5]) -> String {
    let id = |v: u64| format!("{prefix}{}", v.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let mut text = start.replace("COUNT", &(edges + 1).to_string());
    let mut fill = |pattern: &str, vertices| {
        for v in 1..=if pattern.is_empty() { 0 } else { vertices } {
            let line = pattern.replace('V', &v.to_string()).replace('W', &(v + 1).to_string());
            writeln!(text, "{}", line.replace('A', &id(v)).replace('B', &id(v + 1))).unwrap();
        }
        text.push_str(if vertices > edges { middle } else { end });
    };
    fill(node, edges + 1);
    fill(link, edges);
    text
}

#[test]
fn the_heap_stays_within_the_limit_and_opening_takes_none() {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("g.bwg");
    let mut options = Options::default();
    options.ram = Some(RAM as u64);
    let long = "x".repeat(300);
    let graphml = [
        "<graphml><graph>",
        "<node id='A'/>",
        "",
        "<edge source='A' target='B'/>",
        "</graph></graphml>",
    ];
    let json = [
        "{\"nodes\":[",
        "{\"id\":\"A\"},",
        "{\"id\":\"\"}],\"links\":[",
        "[\"A\",\"B\"],",
        "[\"\",\"\"]]}",
    ];
    // Each graph's ids alone would fill the limit, with their table.
    for (edges, prefix, patterns) in [
        (400_000, "", ["", "", "", "A B", ""]),
        (30_000, &*long, ["", "", "", "A B", ""]),
        (30_000, &long, graphml),
        (30_000, &long, json),
        (
            30_000,
            &long,
            ["graph [", "node [ id V label \"A\" ]", "", "edge [ source V target W ]", "]"],
        ),
        (30_000, &long, ["*vertices COUNT\n", "V A", "*edges\n", "V W", ""]),
        (30_000, &long, ["graph { {", "", "", "A -- B", "} }"]),
    ] {
        let text = path(edges, prefix, patterns);
        let input = Input::reader("g", text.as_bytes());
        let import = || graphfile::import(input, &target, &options, |_| ());
        let (graph, usage) = heap::measure_all_threads(import);
        assert_eq!(graph.unwrap().edge_count(), edges);
        assert!(usage.peak <= RAM, "{patterns:?}: {usage:?}");

        let (graph, usage) = heap::measure(|| {
            let graph = graphfile::open(&target, &options, |_| ()).unwrap();
            graph.verify(|_| ()).unwrap();
            graph
        });
        assert!(usage.peak < 4096, "{usage:?}");
        let plain = path(edges, prefix, ["", "", "", "A B", ""]);
        for (from, to) in plain.lines().step_by(97).filter_map(|line| line.split_once(' ')) {
            let [from, to] = [from, to].map(|id| graph.vertex(id).unwrap().unwrap());
            assert!(graph.successors(from).any(|v| v == to));
        }
    }
}
