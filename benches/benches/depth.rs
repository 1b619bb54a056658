//! Depth-first search, topological order and strong components, beside petgraph's.
//!
//! Every contender reads the same arrays, and times are for each vertex of the graph. Ours write
//! their answers to arrays, as petgraph does. Nobody's bits include the answer, and those of
//! `tarjan_scc` leave out the call stack that it recurses on.

use std::hint::black_box;
use std::ops::ControlFlow::Continue;

use benches::{Fresh, PeerGraph, Suite};
use graphalgos::{Csr, Dfs, DfsEvent, strong_components, topological_order};
use petgraph::algo::{TarjanScc, tarjan_scc, toposort};
use petgraph::visit::Walker;
use testkit::graphs::{Lists, Workload, grid, path};
use testkit::heap;

const N: usize = Workload::VERTICES;

fn csr(lists: &Lists) -> Csr<'_> {
    Csr::directed(&lists.offsets, &lists.targets).expect("the lists are well formed")
}

/// One arc for each edge of `lists`: the one that `keep` picks.
fn oriented(lists: &Lists, keep: impl Fn(usize, usize) -> bool) -> Lists {
    Lists::directed(lists.vertex_count(), lists.arcs().filter(|&(from, to)| keep(from, to)))
}

fn search(lists: &Lists, comparison: Fresh) {
    let (graph, peer) = (csr(lists), PeerGraph(lists, None));
    let root = lists.random_roots().next().expect("the supply is endless");
    let [mut our_order, mut their_order] = [(); 2].map(|()| Vec::with_capacity(N));
    let mut ours = || {
        our_order.clear();
        let summary = Dfs::new(&graph).run([root], |event| {
            if let DfsEvent::Enter(visit) = event {
                our_order.push(visit.vertex as u32);
            }
            Continue(())
        });
        black_box(&our_order);
        summary.expect("the search succeeds")
    };
    let mut theirs = || {
        their_order.clear();
        their_order.extend(petgraph::visit::Dfs::new(peer, root as u32).iter(peer));
        black_box(&their_order).len()
    };
    let (summary, (reached, usage)) = (ours(), heap::measure(&mut theirs));
    assert_eq!(summary.reached, reached);
    comparison
        .ours("Dfs", summary.working_bytes, ours)
        .peer("petgraph Dfs", usage.peak, theirs)
        .ratio("Dfs", "petgraph Dfs", 2.0)
        .run();
}

fn order(lists: &Lists, comparison: Fresh) {
    let (forward, reverse) = (csr(lists), lists.transposed());
    let both = forward.with_predecessors(&reverse.offsets, &reverse.targets).expect("they match");
    let ours = |graph: &Csr<'_>| {
        let mut order = Vec::with_capacity(N);
        let summary = topological_order(graph, |v| {
            order.push(v as u32);
            Continue(())
        });
        assert_eq!(black_box(order).len(), N);
        summary.expect("the search succeeds").working_bytes
    };
    let theirs = || toposort(PeerGraph(lists, Some(&reverse)), None).expect("there is no cycle");
    let usage = heap::measure(theirs).1;
    comparison
        .ours("topological_order", ours(&both), || ours(&both))
        .ours("without predecessors", ours(&forward), || ours(&forward))
        .peer("petgraph toposort", usage.peak - usage.held, theirs)
        .ratio("topological_order", "petgraph toposort", 2.0)
        .ratio("without predecessors", "petgraph toposort", 2.0)
        .run();
}

fn strong(lists: &Lists, target: f64, comparison: Fresh) {
    let (graph, peer, n) = (csr(lists), PeerGraph(lists, None), lists.vertex_count());
    let ours = || {
        let mut components = vec![0; n];
        let summary = strong_components(&graph, 0..n, |member| {
            components[member.vertex] = member.component as u32;
            Continue(())
        });
        black_box(components);
        summary.expect("the search succeeds")
    };
    let (summary, mut count) = (ours(), 0);
    let usage = heap::measure(|| TarjanScc::new().run(peer, |_| count += 1)).1;
    assert_eq!(summary.trees, count);
    comparison
        .ours("strong_components", summary.working_bytes, ours)
        .peer("petgraph tarjan_scc", usage.peak, || tarjan_scc(peer))
        .ratio("strong_components", "petgraph tarjan_scc", target)
        .run();
}

fn compare_all() {
    let mut suite = Suite::new("depth");
    let kronecker = std::cell::LazyCell::new(|| Workload::Kronecker.lists());
    let graphs: [(&str, &dyn Fn() -> Lists); 3] = [
        ("path", &|| path(N)),
        ("full grid", &|| grid(2048, 2048, 0.0, 0)),
        ("grid", &|| Workload::Grid.lists()),
    ];
    for (name, lists) in graphs {
        let work = format!("depth-first search of the {name}, 2^22 vertices");
        suite.compare(&work, N, N, |comparison| search(&lists(), comparison));
    }
    let work = "depth-first search of the Kronecker graph, 2^22 vertices";
    suite.compare(work, N, N, |comparison| search(&kronecker, comparison));

    // Arcs descend, which takes our search deepest and petgraph's least deep.
    for (name, lists) in [graphs[0], graphs[2]] {
        let work = format!("topological order of the {name}, 2^22 vertices");
        suite.compare(&work, N, N, |comparison| {
            order(&oriented(&lists(), |from, to| from > to), comparison);
        });
    }

    let work = "strong components of the directed Kronecker graph, 2^22 vertices";
    suite.compare(work, N, N, |comparison| {
        let coin = |edge: usize| (edge as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 63 == 0;
        let lists = oriented(&kronecker, |from, to| coin(from ^ to) == (from < to));
        strong(&lists, 1.0, comparison);
    });
    let n = 2_000_000;
    suite.compare("strong components of a chain of a million 2-cycles", n, n, |comparison| {
        let arcs = (1..n).map(|v| (v - 1, v)).chain((0..n).step_by(2).map(|v| (v + 1, v)));
        strong(&Lists::directed(n, arcs), 5.0, comparison);
    });
}

fn main() {
    let thread = std::thread::Builder::new().stack_size(1 << 30).spawn(compare_all);
    thread.expect("there is room for tarjan_scc's stack").join().expect("nothing panics");
}
