//! Shortest paths and the diameter, each beside whole searches of the same graph by `Bfs`.
//!
//! Times are for one path, search or diameter. The ends of the paths are random vertices of the
//! largest component, and their bits are the most that any pair takes.

use std::ops::ControlFlow;

use benches::{Fresh, Suite};
use graphalgos::{Bfs, Csr, Graph, ShortestPath, diameter, shortest_path};
use puzzlespace::{Moves, Puzzle};
use rand::RngExt;
use testkit::graphs::Workload;

const N: usize = Workload::VERTICES;
/// The paths, or whole searches, of one round. Each round takes the next of `ENDS`.
const ROUND: usize = 4;
const ENDS: usize = 128;
const WHOLE: &str = "Bfs, a whole search";

/// Returns the working bytes.
fn search(graph: &impl Graph, root: usize) -> usize {
    let summary = Bfs::new(graph).run([root], |_| ControlFlow::Continue(()));
    summary.expect("the graph is sound").working_bytes
}

fn paths(graph: &impl Graph, ends: &[usize], target: Option<f64>, comparison: Fresh) {
    let pairs = ends.as_chunks().0;
    let bytes = pairs.iter().map(|&[from, to]| {
        ShortestPath::new(graph).run(from, to).expect("the graph is sound").working_bytes
    });
    let (mut pairs, mut roots) = (pairs.iter().cycle(), ends.iter().cycle());
    comparison
        .ours("shortest_path", bytes.max().unwrap_or(0), || {
            for &[from, to] in pairs.by_ref().take(ROUND) {
                assert!(matches!(shortest_path(graph, from, to), Ok(Some(_))));
            }
        })
        .ours(WHOLE, search(graph, ends[0]), || {
            roots.by_ref().take(ROUND).map(|&root| search(graph, root)).max()
        })
        .ratio("shortest_path", WHOLE, target)
        .run();
}

fn exact_diameter(graph: &Csr<'_>, root: usize, comparison: Fresh) {
    let found = diameter(graph).expect("the graph is sound");
    let name = &format!("diameter, in {} searches", found.searches);
    comparison
        .ours(WHOLE, search(graph, root), || search(graph, root))
        .ours(name, found.working_bytes, || assert_eq!(diameter(graph), Ok(found)))
        .ratio(name, WHOLE, None)
        .run();
}

fn main() {
    let mut suite = Suite::new("distance");
    let pancakes = &Puzzle::builtin("pancake:10", &Moves::default()).expect("it is built in");
    let states = pancakes.vertex_count();
    suite.compare("shortest path in pancake:10", states, ROUND, |comparison| {
        let mut rng = testkit::rng(1);
        paths(pancakes, &[(); ENDS].map(|()| rng.random_range(0..states)), Some(0.02), comparison);
    });

    for (workload, target) in [(Workload::Kronecker, Some(0.1)), (Workload::Grid, None)] {
        let lists = std::cell::LazyCell::new(|| workload.lists());
        let graph = || Csr::undirected(&lists.offsets, &lists.targets).expect("it is symmetric");
        let ends = || lists.random_roots().take(ENDS).collect::<Vec<_>>();
        let place = format!("the {}, 2^22 vertices", workload.name());
        suite.compare(&format!("shortest path in {place}"), N, ROUND, |comparison| {
            paths(&graph(), &ends(), target, comparison);
        });
        if workload == Workload::Kronecker {
            suite.compare(&format!("diameter of {place}"), N, 1, |comparison| {
                exact_diameter(&graph(), ends()[0], comparison);
            });
        }
    }
}
