use std::ops::ControlFlow::{Break, Continue};

use graphalgos::DfsEvent::{Enter, Leave};
use graphalgos::{Dfs, DfsEvent, Error, Steer, Visit};
use petgraph::visit::{DfsEvent as Theirs, depth_first_search};
use testkit::check;
use testkit::graphs::{Lists, path};

use super::{Subject, peer, shapes};

fn expected(lists: &Lists, roots: &[usize]) -> Vec<DfsEvent> {
    let (mut events, mut stack, mut trees) = (Vec::new(), Vec::<Visit>::new(), 0);
    let roots = roots.iter().map(|&root| (root as u32).into());
    depth_first_search(&peer(lists), roots, |event| match event {
        Theirs::Discover(node, _) => {
            let (parent, depth) = (stack.last().map(|visit| visit.vertex), stack.len());
            trees += usize::from(depth == 0);
            stack.push(Visit { vertex: node.index(), parent, depth, tree: trees - 1 });
            events.push(Enter(stack[depth]));
        }
        Theirs::Finish(..) => events.extend(stack.pop().map(Leave)),
        _ => {}
    });
    events
}

fn assert_events(lists: &Lists, roots: &[usize]) {
    let expected = expected(lists, roots);
    for eager in [false, true] {
        let (graph, mut events) = (Subject { eager, ..Subject::new(lists) }, Vec::new());
        let visitor = |event| {
            events.push(event);
            Continue(())
        };
        let summary = Dfs::new(&graph).run(roots.iter().copied(), visitor).unwrap();
        assert_eq!(events, expected);
        let is_root = |event: &&_| matches!(event, Enter(Visit { depth: 0, .. }));
        let counts = (events.len() / 2, events.iter().filter(is_root).count(), false);
        assert_eq!((summary.reached, summary.trees, summary.stopped), counts);
    }
}

#[test]
fn small_graphs_give_the_events_of_the_recursive_search() {
    fn property(n: u8, arcs: Vec<(u8, u8)>, roots: Vec<u8>) {
        let n = usize::from(n % 60) + 1;
        let roots: Vec<_> = roots.iter().map(|&root| usize::from(root) % n).collect();
        assert_events(&Lists::directed_modulo(n, &arcs), &roots);
    }
    check(200, property as fn(_, _, _));
}

#[test]
fn deep_graphs_give_them_too() {
    // The stack is for petgraph, which recurses.
    let thread = std::thread::Builder::new().stack_size(64 << 20).spawn(|| {
        for lists in shapes() {
            assert_events(&lists, &Vec::from_iter(0..lists.vertex_count()));
        }
    });
    thread.unwrap().join().unwrap();
}

#[test]
fn a_break_ends_the_search_at_either_event() {
    let lists = path(3);
    for (last, reached) in [(1, 1), (3, 3), (4, 3), (6, 3)] {
        let mut events = 0;
        let visitor = |_| {
            events += 1;
            if events == last { Break(()) } else { Continue(()) }
        };
        let summary = Dfs::new(&Subject::new(&lists)).run(0..3, visitor).unwrap();
        assert_eq!((events, summary.reached, summary.stopped), (last, reached, true));
    }
}

#[test]
fn a_pruned_vertex_is_one_without_successors() {
    fn property(arcs: Vec<(u8, u8)>, pruned: u32) {
        let (lists, is_pruned) =
            (Lists::directed_modulo(32, &arcs), |v: usize| pruned >> v & 1 == 1);
        let cut = Lists::directed(32, lists.arcs().filter(|&(from, _)| !is_pruned(from)));
        let (graph, mut events) = (Subject::new(&lists), Vec::new());
        let result = Dfs::new(&graph).steer(0..32, |event @ (Enter(visit) | Leave(visit))| {
            events.push(event);
            if is_pruned(visit.vertex) { Steer::Prune } else { Steer::<()>::Continue }
        });
        assert_eq!((result.unwrap().0, events), (None, expected(&cut, &Vec::from_iter(0..32))));
        let opened = 32 - pruned.count_ones() as usize;
        assert_eq!(graph.work.get(), opened + cut.targets.len());
    }
    check(100, property as fn(_, _));
}

#[test]
fn an_unknown_root_is_named() {
    let error = Dfs::new(&Subject::new(&path(3))).run(2..4, |_| Continue(())).unwrap_err();
    assert_eq!(error, Error::UnknownVertex { vertex: 3, vertex_count: 3 });
}

#[test]
fn progress_comes_on_the_way_and_at_the_end() {
    let lists = super::ascending(&path(40_000));
    for graph in Subject::both(&lists) {
        let mut reached = Vec::new();
        let mut dfs = Dfs::new(&graph).progress(|progress| reached.push(progress.reached));
        dfs.run([0], |_| Continue(())).unwrap();
        dfs.topological_order(|_| Continue(())).unwrap();
        dfs.strong_components([0], |_| Continue(())).unwrap();
        assert_eq!(reached, [16_384, 32_768, 40_000].repeat(3));
    }
}
