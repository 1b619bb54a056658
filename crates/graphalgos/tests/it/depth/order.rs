use std::collections::HashSet;
use std::ops::ControlFlow::{Break, Continue};

use graphalgos::topological_order;
use petgraph::algo::toposort;
use testkit::check;
use testkit::graphs::{Lists, clique, path, star};

use super::{Subject, ascending, peer, scrambled, shapes};

fn assert_order(lists: &Lists) {
    let (n, acyclic) = (lists.vertex_count(), toposort(&peer(lists), None).is_ok());
    for graph in Subject::both(lists) {
        let (mut places, mut count) = (vec![usize::MAX; n], 0);
        let summary = topological_order(&graph, |v| {
            assert_eq!(std::mem::replace(&mut places[v], count), usize::MAX, "{v} comes twice");
            count += 1;
            Continue(())
        });
        let summary = summary.unwrap();
        assert_eq!((summary.ordered, summary.stopped), (count, false));
        assert_eq!((summary.cycle.is_none(), count == n), (acyclic, acyclic));
        for (from, to) in lists.arcs().filter(|&(_, to)| places[to] != usize::MAX) {
            assert!(places[from] < places[to], "{from} -> {to} points backwards");
        }
        if let Some(cycle) = summary.cycle {
            assert_eq!(cycle.iter().collect::<HashSet<_>>().len(), cycle.len().max(1));
            for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                assert!(lists.neighbors(from).any(|v| v == to), "no arc {from} -> {to}");
            }
        }
    }
}

#[test]
fn small_graphs_get_an_order_or_a_cycle() {
    fn property(n: u8, arcs: Vec<(u8, u8)>) {
        let lists = Lists::directed_modulo(usize::from(n) + 1, &arcs);
        assert_order(&lists);
        assert_order(&scrambled(&ascending(&lists)));
    }
    check(200, property as fn(_, _));
}

#[test]
fn deep_graphs_get_one_too() {
    for lists in shapes() {
        assert_order(&lists);
        assert_order(&ascending(&lists).transposed());
    }
}

#[test]
fn counters_carry_and_widen() {
    let funnel = ascending(&star(5000)).transposed();
    let dense = scrambled(&ascending(&clique(340)));
    for lists in [funnel, dense] {
        assert_order(&lists);
    }
}

#[test]
fn a_break_ends_the_order() {
    for graph in Subject::both(&ascending(&path(9))) {
        let summary = topological_order(&graph, |v| if v == 4 { Break(()) } else { Continue(()) });
        let summary = summary.unwrap();
        assert_eq!((summary.ordered, summary.stopped, summary.cycle), (5, true, None));
    }
}
