use std::ops::ControlFlow::{Break, Continue};

use graphalgos::{Csr, Error, TreeEdge, spanning_forest, weak_components};
use testkit::graphs::{self, Lists};
use testkit::{check, heap};

use crate::computed::{Computed, Counted};

/// So small that the worklist has only the 64 KiB.
const NO_SLACK: f64 = 1e-9;

fn collect(
    edges: &mut Vec<(usize, Option<usize>, usize)>,
) -> impl FnMut(TreeEdge) -> std::ops::ControlFlow<()> {
    |TreeEdge { vertex, parent, tree }| {
        edges.push((vertex, parent, tree));
        Continue(())
    }
}

/// Checks the forest and its memory, and returns the arcs read for each arc of the graph.
#[track_caller]
fn span(lists: &Lists, roots: impl Iterator<Item = usize> + Clone, slack: f64) -> f64 {
    let graph = Counted::new(Csr::directed(&lists.offsets, &lists.targets).unwrap());
    let n = lists.vertex_count();
    let mut edges = Vec::with_capacity(n);
    let (summary, usage) = heap::measure(|| {
        spanning_forest(&graph, roots.clone(), slack, collect(&mut edges)).unwrap()
    });
    assert!(usage.peak as f64 <= (1.0 + slack) * n as f64 / 8.0 + 62.0 * 1024.0, "{usage:?}");
    assert!(summary.working_bytes.abs_diff(usage.peak) <= 4096, "{summary:?}, {usage:?}");
    let trees = edges.last().map_or(0, |edge| edge.2 + 1);
    assert_eq!((summary.reached, summary.trees, summary.stopped), (edges.len(), trees, false));
    lists.assert_spans(&lists.forest(roots), edges);
    graph.arcs_read() as f64 / lists.targets.len().max(1) as f64
}

#[test]
fn spans_any_small_graph_from_any_roots() {
    fn property(n: u8, arcs: Vec<(u8, u8)>, roots: Vec<u8>) {
        let n = usize::from(n);
        let lists = Lists::directed_modulo(n, &arcs);
        let roots = roots.iter().filter_map(|&root| usize::from(root).checked_rem(n));
        span(&lists, roots.clone(), 0.1);
        span(&lists.symmetrized(), roots.chain(0..n), 2.0);
    }
    check(200, property as fn(_, _, _));
}

#[test]
fn weak_components_ignore_directions() {
    fn property(n: u8, arcs: Vec<(u8, u8)>) {
        let n = usize::from(n);
        let lists = Lists::directed_modulo(n, &arcs);
        let (reverse, both) = (lists.transposed(), lists.symmetrized());
        let directed = Csr::directed(&lists.offsets, &lists.targets).unwrap();
        let directed = directed.with_predecessors(&reverse.offsets, &reverse.targets).unwrap();
        for graph in [directed, Csr::undirected(&both.offsets, &both.targets).unwrap()] {
            let mut edges = Vec::new();
            weak_components(&graph, 0..n, 0.1, collect(&mut edges)).unwrap();
            both.assert_spans(&both.forest(0..n), edges);
        }
    }
    check(200, property as fn(_, _));
}

#[test]
fn sweeps_finish_what_the_pool_cannot_hold() {
    let n = 200_003;
    let uniform = graphs::uniform(n, 2, 1);
    let one_way = Lists::directed(n, uniform.arcs().filter(|(from, to)| (from ^ to >> 1) % 3 != 0));
    for lists in [&uniform, &one_way] {
        let reads = span(lists, (0..n).rev(), NO_SLACK);
        assert!((1.01..4.0).contains(&reads), "{reads}");
    }
    assert_eq!(span(&uniform, 0..n, 16.0), 1.0);
}

/// `count` hubs, each with `leaves` leaves from all over the graph, the last of which leads to the
/// next hub. Every fifth vertex is left for a later tree.
fn brooms(count: usize, leaves: usize) -> Lists {
    let n = (count * (leaves + 1)) / 4 * 5 + 5;
    let vertex = |hub: usize, leaf: usize| (leaf * count + hub) * 5 / 4;
    let bristles = (0..count).flat_map(|hub| (1..=leaves).map(move |leaf| (hub, leaf)));
    let handles = (1..count).map(|hub| (vertex(hub - 1, leaves), vertex(hub, 0)));
    Lists::undirected(
        n,
        bristles.map(|(hub, leaf)| (vertex(hub, 0), vertex(hub, leaf))).chain(handles),
    )
}

#[test]
fn worst_cases_read_each_list_a_few_times() {
    let n = 1 << 17;
    let place = |i: usize| i.wrapping_mul(40_503) % n;
    let scattered = Lists::undirected(n, (1..n).map(|i| (place(i - 1), place(i))));
    for lists in [graphs::path(n), scattered, graphs::lollipop(300, n)] {
        for root in [0, n / 2] {
            assert_eq!(span(&lists, [root].into_iter(), 0.1), 1.0);
        }
    }
    assert!(span(&graphs::star(n), (0..n).rev(), 0.1) <= 2.0);
    // Each hub overflows the pool, and the sweep that follows may come by every list.
    let lists = brooms(5, 30_000);
    let reads = span(&lists, 0..lists.vertex_count(), NO_SLACK);
    assert!((1.01..=6.0).contains(&reads), "{reads}");
}

#[test]
fn a_million_small_components_are_read_once() {
    let n = 3_000_000;
    let triangles = Counted::new(Computed(n, |v| [1, 2].map(|step| v / 3 * 3 + (v + step) % 3)));
    let summary = spanning_forest(&triangles, 0..n, 0.1, |edge| {
        assert_eq!(edge.tree, edge.vertex / 3);
        Continue(())
    });
    assert_eq!((summary.unwrap().trees, triangles.arcs_read()), (n / 3, 2 * n));
}

#[test]
#[cfg(target_pointer_width = "64")]
fn vertices_above_2_to_the_32_span_in_blocks_of_many_words() {
    use graphalgos::Graph;

    // A ternary tree, numbered so that children lie on both sides of their parents.
    const SIZE: usize = 1 << 17;
    let (n, first) = (1 << 33, (1 << 32) - SIZE / 2);
    let factor = 40_503;
    let inverse = (1..SIZE).find(|inverse| inverse * factor % SIZE == 1).unwrap();
    let graph = Computed(n, |v: usize| {
        let index = (v - first) * inverse % SIZE;
        (3 * index + 1..SIZE.min(3 * index + 4)).map(|child| first + child * factor % SIZE)
    });
    let mut seen = vec![false; SIZE];
    let visitor = |TreeEdge { vertex, parent, .. }| {
        assert!(parent.is_none_or(|p| seen[p - first] && graph.successors(p).any(|v| v == vertex)));
        assert!(!std::mem::replace(&mut seen[vertex - first], true));
        Continue(())
    };
    let (summary, usage) = heap::measure(|| spanning_forest(&graph, [first], NO_SLACK, visitor));
    assert_eq!(summary.unwrap().reached, SIZE);
    assert!(usage.peak <= n / 8 + (64 << 10));
}

#[test]
fn a_break_ends_the_search_at_once() {
    let lists = graphs::uniform(100_000, 3, 2);
    let graph = Csr::directed(&lists.offsets, &lists.targets).unwrap();
    for limit in [1, 2, 1000, 90_000] {
        let mut calls = 0;
        let summary = spanning_forest(&graph, 0..100_000, NO_SLACK, |_| {
            calls += 1;
            if calls == limit { Break(()) } else { Continue(()) }
        });
        assert_eq!(summary.map(|s| (calls, s.reached, s.stopped)), Ok((limit, limit, true)));
    }
}

#[test]
fn bad_input_is_an_error() {
    let go_on = |_| Continue(());
    let chain = Computed(3, |v| [v + 1]);
    for slack in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let error = spanning_forest(&chain, [0], slack, go_on).unwrap_err();
        assert_eq!(error.to_string(), "the slack must be a positive, finite number");
    }
    let error = Error::UnknownVertex { vertex: 3, vertex_count: 3 };
    assert_eq!(spanning_forest(&chain, [3], f64::MAX, go_on), Err(error));
    let error = Error::UnknownNeighbor { vertex: 2, neighbor: 3, vertex_count: 3 };
    assert_eq!(spanning_forest(&chain, [0], 0.1, go_on), Err(error));
    let error = weak_components(&chain, [0], 0.1, go_on).unwrap_err();
    assert!(error.to_string().contains("need predecessors"));
    #[cfg(target_pointer_width = "64")]
    for slack in [NO_SLACK, 0.1, f64::MAX] {
        let result = spanning_forest(&Computed(usize::MAX, |_| []), [0], slack, go_on);
        assert!(matches!(result, Err(Error::Storage(_))));
    }
    let mut damaged = Counted::new(Computed(3, |_| []));
    damaged.source = Err(Error::Corrupt { vertex: 1, reason: "cut short" });
    assert_eq!(spanning_forest(&damaged, 0..3, 0.1, go_on).map(drop), damaged.source);
}
