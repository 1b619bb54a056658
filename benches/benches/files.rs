//! Importing an edge list beside the plain way to load one, reading GraphML beside a bare pass of
//! its parser, and searching the mapped file.

use std::cell::LazyCell;
use std::collections::HashMap;
use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::ops::ControlFlow;
use std::path::Path;

use benches::Suite;
use graphalgos::{Bfs, Csr, Graph};
use graphfile::{GraphFile, Options};
use quick_xml::events::Event;
use rand::RngExt;
use testkit::heap;

const LINES: usize = 30_000_000;
const LINES_A_VERTEX: usize = 10;
const GRAPHML_EDGES: usize = 2_000_000;

/// Random edges between sparse ids of up to twelve digits.
fn write_edge_list(path: &Path, lines: usize) {
    let (mut out, mut rng) =
        (BufWriter::new(File::create(path).expect("it is writable")), testkit::rng(1));
    let mut id = || {
        rng.random_range(0..(lines / LINES_A_VERTEX) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
            >> 25
    };
    (0..lines)
        .try_for_each(|_| writeln!(out, "{} {}", id(), id()))
        .and_then(|()| out.flush())
        .expect("there is room");
}

/// Random edges with a weight each, laid out as NetworkX and igraph write them.
fn write_graphml(path: &Path) -> std::io::Result<()> {
    let (mut out, mut rng) = (BufWriter::new(File::create(path)?), testkit::rng(2));
    let vertices = GRAPHML_EDGES / LINES_A_VERTEX;
    writeln!(out, "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">")?;
    writeln!(out, "  <key id=\"d0\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\" />")?;
    writeln!(out, "  <graph edgedefault=\"undirected\">")?;
    (0..vertices).try_for_each(|v| writeln!(out, "    <node id=\"n{v}\" />"))?;
    for _ in 0..GRAPHML_EDGES {
        let [from, to, weight] = [vertices, vertices, 1000].map(|end| rng.random_range(0..end));
        writeln!(out, "    <edge source=\"n{from}\" target=\"n{to}\">")?;
        writeln!(out, "      <data key=\"d0\">0.{weight}</data>\n    </edge>")?;
    }
    writeln!(out, "  </graph>\n</graphml>")?;
    out.flush()
}

/// Counts the events of an XML file, and looks at no attribute.
fn pass_over_xml(path: &Path) -> usize {
    let file = BufReader::with_capacity(1 << 16, File::open(path).expect("it was written"));
    let (mut reader, mut buffer, mut events) =
        (quick_xml::Reader::from_reader(file), Vec::new(), 0);
    while reader.read_event_into(&mut buffer).expect("it is well formed") != Event::Eof {
        buffer.clear();
        events += 1;
    }
    events
}

fn open(path: &Path) -> GraphFile {
    graphfile::open(path, &Options::default(), |_| ()).expect("the file is sound")
}

fn import(text: &Path) -> GraphFile {
    graphfile::import(text, text.with_extension("bwg"), &Options::default(), |_| ())
        .expect("the list is sound")
}

/// The sorted adjacency lists of the same undirected graph. It is spared writing them to a file.
fn load_plainly(text: &Path) -> (Vec<u64>, Vec<u32>) {
    let (mut numbers, mut arcs) = (HashMap::<u64, u32>::new(), Vec::new());
    for line in BufReader::new(File::open(text).expect("it was written")).lines() {
        let line = line.expect("it is text");
        let mut ends = line.split_ascii_whitespace().map(|id| {
            let next = numbers.len() as u32;
            *numbers.entry(id.parse().expect("it is a number")).or_insert(next)
        });
        if let (Some(from), Some(to)) = (ends.next(), ends.next())
            && from != to
        {
            arcs.extend([(from, to), (to, from)]);
        }
    }
    arcs.sort_unstable();
    arcs.dedup();
    let mut offsets = vec![0; numbers.len() + 1];
    arcs.iter().for_each(|&(from, _)| offsets[from as usize + 1] += 1);
    (1..offsets.len()).for_each(|v| offsets[v] += offsets[v - 1]);
    (offsets, arcs.into_iter().map(|(_, to)| to).collect())
}

/// The bytes that a search takes, and the search.
fn search(graph: &impl Graph) -> (usize, impl FnMut() -> usize) {
    let mut parents = vec![0; graph.vertex_count()];
    let mut search = move || {
        let summary = Bfs::new(graph).run([0], |visit| {
            parents[visit.vertex] = visit.parent.unwrap_or(visit.vertex) as u32;
            ControlFlow::Continue(())
        });
        summary.expect("the graph is sound").reached
    };
    (heap::measure(&mut search).1.peak, search)
}

fn main() {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let graphml = folder.path().join("g.graphml");
    let [large, small] = [LINES, LINES / 10].map(|lines| {
        let path = folder.path().join(format!("{lines}.txt"));
        LazyCell::new(move || {
            write_edge_list(&path, lines);
            path
        })
    });
    let mut suite = Suite::new("files");
    suite.compare("import of 30 million lines, each line", LINES, LINES, |comparison| {
        let (edges, our_usage) = heap::measure_all_threads(|| import(&large).edge_count());
        let (arcs, peer_usage) = heap::measure(|| load_plainly(&large).1.len());
        assert_eq!(2 * edges, arcs as u64);
        comparison
            .ours("import", our_usage.peak, || import(&large))
            .peer("lines, parse, HashMap, sort", peer_usage.peak, || load_plainly(&large))
            .ratio("import", "lines, parse, HashMap, sort", 0.5)
            .run();
    });
    suite.compare("import of ten times the input, in all", LINES, 1, |comparison| {
        let [large_peak, small_peak] =
            [&large, &small].map(|text| heap::measure_all_threads(|| import(text)).1.peak);
        comparison
            .ours("30 million lines", large_peak, || import(&large))
            // Its bits are for each of its own lines.
            .ours("3 million lines", 10 * small_peak, || import(&small))
            .ratio("30 million lines", "3 million lines", 13.0)
            .run();
    });
    // An edge takes about 89 bytes of text.
    let (n, m) = (GRAPHML_EDGES / LINES_A_VERTEX, GRAPHML_EDGES);
    suite.compare("GraphML of 2 million edges, each edge", n, m, |comparison| {
        write_graphml(&graphml).expect("there is room");
        let (vertices, our_usage) = heap::measure_all_threads(|| open(&graphml).vertex_count());
        let peer_usage = heap::measure(|| pass_over_xml(&graphml)).1;
        assert_eq!(vertices, n);
        comparison
            .ours("open", our_usage.peak, || open(&graphml))
            .peer("quick-xml alone", peer_usage.peak, || pass_over_xml(&graphml))
            .ratio("open", "quick-xml alone", 2.0)
            .run();
    });
    let n = LINES / LINES_A_VERTEX;
    suite.compare("search of the imported graph, each vertex", n, n, |comparison| {
        let mapped = import(&large);
        let (mut offsets, mut targets) = (vec![0], Vec::new());
        for v in 0..mapped.vertex_count() {
            targets.extend(mapped.successors(v).map(|to| to as u32));
            offsets.push(targets.len() as u64);
        }
        let in_memory = Csr::undirected(&offsets, &targets).expect("the lists are symmetric");
        let (ours, peer) = (search(&mapped), search(&in_memory));
        let graph_bytes = size_of_val(&offsets[..]) + size_of_val(&targets[..]);
        comparison
            .ours("mapped .bwg", ours.0, ours.1)
            .ours("Csr on the heap", peer.0 + graph_bytes, peer.1)
            .ratio("mapped .bwg", "Csr on the heap", 1.2)
            .run();
    });
}
