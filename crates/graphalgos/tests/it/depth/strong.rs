use std::ops::ControlFlow::{Break, Continue};

use graphalgos::{Member, strong_components};
use petgraph::algo::kosaraju_scc;
use testkit::check;
use testkit::graphs::Lists;

use super::{Subject, peer, rings, scrambled, shapes};

fn assert_components(graph: &Subject<'_>, roots: &[usize]) {
    let (lists, mut found) = (graph.forward, Vec::<Vec<Member>>::new());
    let mut numbers = vec![None; lists.vertex_count()];
    let summary = strong_components(graph, roots.iter().copied(), |member| {
        if member.component == found.len() {
            found.push(Vec::new());
        }
        assert_eq!(member.component + 1, found.len(), "components come one after the other");
        assert_eq!(numbers[member.vertex].replace(member.component), None);
        found[member.component].push(member);
        Continue(())
    });
    let (summary, reach) = (summary.unwrap(), lists.tree(roots.iter().copied()));
    let counts = (reach.iter().flatten().count(), found.len(), false);
    assert_eq!((summary.reached, summary.trees, summary.stopped), counts);
    for component in kosaraju_scc(&peer(lists)) {
        let first = component[0].index();
        assert_eq!(numbers[first].is_some(), reach[first].is_some());
        assert!(component.iter().all(|node| numbers[node.index()] == numbers[first]));
        if let Some(number) = numbers[first] {
            assert_eq!(found[number].len(), component.len());
            assert!(found[number].iter().all(|member| member.size == component.len()));
        }
    }
    for (from, to) in lists.arcs().filter(|&(from, _)| reach[from].is_some()) {
        assert!(numbers[to] <= numbers[from], "{to} comes after {from}");
    }
}

/// Also among so many vertices that groups are packed before they count as large.
fn assert_all_components(graph: Subject<'_>) {
    let roots = Vec::from_iter(0..graph.forward.vertex_count());
    assert_components(&graph, &roots);
    assert_components(&Subject { padding: 1 << 20, ..graph }, &roots);
}

#[test]
fn small_graphs_have_the_components_that_their_roots_reach() {
    fn property(n: u8, arcs: Vec<(u8, u8)>, roots: Vec<u8>) {
        let n = usize::from(n % 60) + 1;
        let roots: Vec<_> = roots.iter().map(|&root| usize::from(root) % n).collect();
        assert_components(&Subject::new(&Lists::directed_modulo(n, &arcs)), &roots);
    }
    check(300, property as fn(_, _, _));
}

#[test]
fn deep_graphs_have_theirs() {
    for lists in shapes() {
        assert_all_components(Subject::new(&lists));
        assert_all_components(Subject { undirected: true, ..Subject::new(&lists.symmetrized()) });
    }
}

/// The last arc merges packed groups, and large ones with colours of every width.
#[test]
fn a_late_arc_merges_groups_of_every_kind() {
    for (count, size) in [(900, 2), (5, 300), (14, 20), (20, 300), (260, 8)] {
        let (chain, n) = (rings(count, size), count * size);
        for target in [0, size, n / 3, n - size - 1] {
            let lists = scrambled(&Lists::directed(n, chain.arcs().chain([(n - 1, target)])));
            assert_all_components(Subject::new(&lists));
        }
    }
}

#[test]
fn a_break_ends_a_small_or_a_large_component() {
    for size in [3, 100] {
        let mut shown = 0;
        let summary = strong_components(&Subject::new(&rings(3, size)), [0], |_| {
            shown += 1;
            if shown == size + 2 { Break(()) } else { Continue(()) }
        });
        let summary = summary.unwrap();
        assert_eq!((shown, summary.reached), (size + 2, size + 2));
        assert_eq!((summary.trees, summary.stopped), (2, true));
    }
}
