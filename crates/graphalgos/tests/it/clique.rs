use std::collections::BTreeSet;
use std::ops::ControlFlow::{Break, Continue};

use graphalgos::{Csr, Error, Graph, grow_clique, maximal_clique};
use testkit::graphs::{self, Lists};
use testkit::{check, heap};

use crate::computed::{Computed, Counted};

/// Checks the clique against the undirected `lists`, and returns it.
#[track_caller]
fn assert_maximal(graph: &impl Graph, lists: &Lists, start: usize) -> Vec<usize> {
    let clique = maximal_clique(graph, start).unwrap();
    assert_eq!(clique[0], start);
    let others = |member| lists.neighbors(member).filter(move |&v| v != member);
    let mut common: BTreeSet<usize> = others(start).collect();
    for &member in &clique[1..] {
        assert!(common.contains(&member), "{member} is not joined to all before it");
        common = others(member).filter(|v| common.contains(v)).collect();
    }
    assert_eq!(common.first(), None, "another vertex can join");
    clique
}

/// Sorts each list, and keeps its self-loops and repeats.
fn sorted(lists: &Lists) -> Lists {
    lists.transposed()
}

/// Runs both variants, checks that they read only the members' lists, and returns their sizes.
#[track_caller]
fn both_variants(lists: &Lists, start: usize) -> [usize; 2] {
    let lists = &sorted(lists);
    [false, true].map(|says_sorted| {
        let mut graph = Counted::new(Csr::undirected(&lists.offsets, &lists.targets).unwrap());
        graph.sorted = says_sorted;
        let clique = assert_maximal(&graph, lists, start);
        assert_eq!(
            graph.arcs_read(),
            clique.iter().map(|&v| lists.neighbors(v).len()).sum::<usize>()
        );
        clique.len()
    })
}

#[test]
fn is_maximal_despite_self_loops_repeats_and_directions() {
    fn property(size: u8, spread: u8, arcs: Vec<(u8, u8)>, start: u8) {
        // Few vertices have arcs, in a graph so large that they may be dense or sparse.
        let (size, spread) = (usize::from(size % 16) + 1, usize::from(spread) + 1);
        let vertex = |v: u8| usize::from(v) % size * spread;
        let arcs = arcs.iter().map(|&(from, to)| (vertex(from), vertex(to)));
        let lists = Lists::directed((size - 1) * spread + 1, arcs);
        let (reverse, both) = (lists.transposed(), lists.symmetrized());
        both_variants(&both, vertex(start));
        let unsorted = Csr::undirected(&both.offsets, &both.targets).unwrap();
        assert_maximal(&unsorted, &both, vertex(start));
        let directed = Csr::directed(&lists.offsets, &lists.targets).unwrap();
        let directed = directed.with_predecessors(&reverse.offsets, &reverse.targets).unwrap();
        assert_maximal(&directed, &both, vertex(start));
    }
    check(400, property as fn(_, _, _, _));
}

#[test]
fn finds_the_cliques_of_known_graphs() {
    assert_eq!(both_variants(&graphs::clique(130), 129), [130; 2]);
    assert_eq!(both_variants(&graphs::lollipop(200, 20_000), 7), [200; 2]);
    assert_eq!(both_variants(&graphs::star(5000), 0), [2; 2]);
    assert_eq!(both_variants(&graphs::paths(3, 1), 2), [1; 2]);
    let kronecker = graphs::kronecker(12, 16, 1);
    let hub = (0..1 << 12).max_by_key(|&v| kronecker.neighbors(v).len()).unwrap();
    both_variants(&kronecker, hub);
}

#[test]
fn stays_within_its_bounds_when_the_pool_is_fullest() {
    // Vertices 0 and 1 are joined to each other and to every `step`th.
    let n = 1 << 24;
    for (sorted, bits, step) in [(false, 1.59, 257), (true, 1.1, 257), (true, 1.1, 255)] {
        let mut graph = Counted::new(Computed(n, |v| {
            let far = if v < 2 { step..n } else { 0..0 };
            (0..2).chain(far.step_by(step))
        }));
        graph.sorted = sorted;
        let (summary, usage) = heap::measure(|| grow_clique(&graph, 0, |_| Continue(())).unwrap());
        assert_eq!((summary.members, summary.stopped), (3, false));
        assert!(usage.peak as f64 <= bits * n as f64 / 8.0 + 65536.0, "{usage:?}");
        assert!(summary.working_bytes.abs_diff(usage.peak) <= 4096, "{summary:?}, {usage:?}");
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn finds_a_clique_above_2_to_the_32() {
    let members = [5, (1 << 32) - 1, 1 << 32, (1 << 32) + 99];
    for sorted in [false, true] {
        let mut graph = Counted::new(Computed((1 << 32) + 100, |_| members));
        graph.sorted = sorted;
        let clique = maximal_clique(&graph, 1 << 32).unwrap();
        assert_eq!(BTreeSet::from_iter(clique), members.into());
    }
}

#[test]
fn a_break_ends_the_search_at_once() {
    for (sorted, limit) in [false, true].into_iter().flat_map(|s| [1, 2, 9, 12].map(|l| (s, l))) {
        let mut graph = Counted::new(Computed(1500, |_| 0..12));
        graph.sorted = sorted;
        let mut calls = 0;
        let summary = grow_clique(&graph, 3, |_| {
            calls += 1;
            if calls == limit { Break(()) } else { Continue(()) }
        });
        assert_eq!(summary.map(|s| (calls, s.members, s.stopped)), Ok((limit, limit, true)));
    }
}

#[test]
fn bad_input_is_an_error() {
    for sorted in [false, true] {
        let mut chain = Counted::new(Computed(2, |v| [v + 1]));
        chain.sorted = sorted;
        let error = Error::UnknownVertex { vertex: 2, vertex_count: 2 };
        assert_eq!(maximal_clique(&chain, 2), Err(error));
        let error = Error::UnknownNeighbor { vertex: 1, neighbor: 2, vertex_count: 2 };
        assert_eq!(maximal_clique(&chain, 0), Err(error));
        chain.source = Err(Error::Corrupt { vertex: 1, reason: "cut short" });
        assert_eq!(maximal_clique(&chain, 0).map(drop), chain.source);
    }
    let mut descending = Counted::new(Computed(200, |_| (0..200).rev()));
    descending.sorted = true;
    assert!(matches!(maximal_clique(&descending, 0), Err(Error::Corrupt { vertex: 1, .. })));
}
