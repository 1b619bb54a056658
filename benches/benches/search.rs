//! Breadth-first search that fills a parent array, beside the textbook queue and petgraph.
//!
//! Every contender reads the same arrays, and takes the same random roots in turn. Times are for
//! each vertex of the graph. The parent array is the result, so nobody's bits include it.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use benches::{Fresh, PeerGraph, Suite};
use graphalgos::{Bfs, Csr, Memory, Visit};
use testkit::graphs::{Lists, NO_PARENT, Workload};
use testkit::heap;

const N: usize = Workload::VERTICES;

fn parent_of(visit: Visit) -> u32 {
    visit.parent.unwrap_or(visit.vertex) as u32
}

/// A search from a root, which returns how many vertices it reached.
type Search<'a> = Box<dyn FnMut(usize) -> usize + 'a>;

fn one_thread(graph: Csr<'_>, memory: Memory) -> Search<'_> {
    let mut parents = vec![NO_PARENT; N];
    Box::new(move |root| {
        let parents = &mut parents[..];
        parents.fill(NO_PARENT);
        let summary = Bfs::new(&graph).memory(memory).run([root], |visit| {
            parents[visit.vertex] = parent_of(visit);
            ControlFlow::Continue(())
        });
        summary.expect("the graph is sound").reached
    })
}

fn two_threads(graph: Csr<'_>, memory: Memory) -> Search<'_> {
    let mut parents: Vec<_> = (0..N).map(|_| AtomicU32::new(NO_PARENT)).collect();
    Box::new(move |root| {
        parents.iter_mut().for_each(|parent| *parent.get_mut() = NO_PARENT);
        let summary = Bfs::new(&graph).memory(memory).threads(2).par_run([root], |visit| {
            parents[visit.vertex].store(parent_of(visit), Relaxed);
            ControlFlow::Continue(())
        });
        summary.expect("the graph is sound").reached
    })
}

/// petgraph's search names no parents, so it is spared the array.
fn petgraph(lists: &Lists) -> Search<'_> {
    Box::new(move |root| {
        let graph = PeerGraph(lists, None);
        let mut search = petgraph::visit::Bfs::new(graph, root as u32);
        std::iter::from_fn(|| search.next(graph)).count()
    })
}

fn compare(workload: Workload, comparison: Fresh) {
    let lists = &workload.lists();
    let graph = Csr::undirected(&lists.offsets, &lists.targets).expect("the lists are symmetric");
    let roots: &Vec<usize> = &lists.random_roots().take(16).collect();

    let (mut parents, mut queue) = (vec![NO_PARENT; N], vec![0; N]);
    lists.queue_search(roots[0], &mut parents, &mut queue);
    let reached = parents.iter().filter(|&&parent| parent != NO_PARENT).count();
    let (queue_bytes, mut queue_roots) = (size_of_val(&queue[..]), roots.iter().cycle());
    let queue_search = move || {
        parents.fill(NO_PARENT);
        lists.queue_search(*queue_roots.next().expect("it cycles"), &mut parents, &mut queue);
    };

    let searches =
        [Memory::Fast, Memory::Tight, Memory::Least].map(|memory| one_thread(graph, memory));
    let [fast, tight, least] = searches;
    let [fast_two, tight_two] =
        [Memory::Fast, Memory::Tight].map(|memory| two_threads(graph, memory));
    let [fast, fast_two, tight, tight_two, least, peer] =
        [fast, fast_two, tight, tight_two, least, petgraph(lists)].map(|mut search| {
            let bytes = heap::measure_all_threads(|| search(roots[0])).1.peak;
            let mut roots = roots.iter().cycle();
            (bytes, move || assert_eq!(search(*roots.next().expect("it cycles")), reached))
        });
    let targets = match workload {
        Workload::Kronecker | Workload::Uniform => [0.2, 0.13, 0.45, 1.5],
        Workload::Grid => [1.2, 1.2, 2.0, 6.0],
    };
    comparison
        .ours("Fast", fast.0, fast.1)
        .ours("Fast, two threads", fast_two.0, fast_two.1)
        .ours("Tight", tight.0, tight.1)
        .ours("Tight, two threads", tight_two.0, tight_two.1)
        .ours("Least", least.0, least.1)
        .peer("queue", queue_bytes, queue_search)
        .peer("petgraph Bfs", peer.0, peer.1)
        .ratio("Fast", "queue", targets[0])
        .ratio("Fast, two threads", "queue", targets[1])
        .ratio("Tight", "queue", targets[2])
        .ratio("Tight, two threads", "Tight", (workload != Workload::Grid).then_some(0.7))
        .ratio("Least", "queue", targets[3])
        .ratio("Fast", "petgraph Bfs", None)
        .run();
}

fn main() {
    let mut suite = Suite::new("search");
    for workload in Workload::ALL {
        let work = format!("search of the {}, 2^22 vertices", workload.name());
        suite.compare(&work, N, N, |comparison| compare(workload, comparison));
    }
}
