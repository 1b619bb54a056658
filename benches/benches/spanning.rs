//! A spanning tree that fills a parent array, beside the textbook queue search.
//!
//! Both read the same arrays, and take the same random roots in turn. Times are for each vertex of
//! the graph. The parent array is the result, so nobody's bits include it.

use std::ops::ControlFlow;

use benches::{Fresh, Suite};
use graphalgos::{Csr, spanning_forest};
use testkit::graphs::{NO_PARENT, Workload};
use testkit::heap;

const N: usize = Workload::VERTICES;

fn compare(workload: Workload, comparison: Fresh) {
    let lists = &workload.lists();
    let graph = Csr::undirected(&lists.offsets, &lists.targets).expect("the lists are symmetric");
    let roots: Vec<usize> = lists.random_roots().take(16).collect();

    let (mut parents, mut queue) = (vec![NO_PARENT; N], vec![0; N]);
    let queue_bytes = size_of_val(&queue[..]);
    lists.queue_search(roots[0], &mut parents, &mut queue);
    let reached = parents.iter().filter(|&&parent| parent != NO_PARENT).count();

    let mut our_parents = parents.clone();
    let mut span = |root: usize| {
        let parents = &mut our_parents[..];
        parents.fill(NO_PARENT);
        let summary = spanning_forest(&graph, [root], 0.1, |edge| {
            parents[edge.vertex] = edge.parent.unwrap_or(edge.vertex) as u32;
            ControlFlow::Continue(())
        });
        assert_eq!(summary.map(|summary| summary.reached), Ok(reached));
    };
    let bytes = heap::measure(|| span(roots[0])).1.peak;
    let [mut ours, mut theirs] = [(); 2].map(|()| roots.iter().copied().cycle());
    comparison
        .ours("spanning_forest, slack 0.1", bytes, || ours.next().map(&mut span))
        .peer("queue", queue_bytes, || {
            parents.fill(NO_PARENT);
            theirs.next().map(|root| lists.queue_search(root, &mut parents, &mut queue))
        })
        .ratio("spanning_forest, slack 0.1", "queue", 2.0)
        .run();
}

fn main() {
    let mut suite = Suite::new("spanning");
    for workload in Workload::ALL {
        let work = format!("spanning tree of the {}, 2^22 vertices", workload.name());
        suite.compare(&work, N, N, |comparison| compare(workload, comparison));
    }
}
