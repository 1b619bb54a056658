//! Graphs that break their promises.

use graphalgos::{Error, Memory};
use rand::RngExt;
use testkit::graphs::{self, Lists};

use super::{MODES, Watched, broom, go_on};

#[test]
fn a_successor_out_of_range_is_named() {
    // The first lie is met in the queue, and the second in a wide level.
    for (lists, vertex) in [(graphs::path(10), 4), (broom(10), 100)] {
        let vertex_count = lists.vertex_count();
        let mut graph = Watched::new(lists);
        graph.forward.targets[graph.forward.offsets[vertex] as usize] = vertex_count as u32;
        let error = Error::UnknownNeighbor { vertex, neighbor: vertex_count as u64, vertex_count };
        for mode in MODES {
            assert_eq!(mode.run(&mut mode.bfs(&graph), &[0], &go_on), Err(error));
        }
    }
}

#[test]
fn a_predecessor_out_of_range_is_named() {
    let mut graph = Watched::new(graphs::uniform(5000, 8, 1));
    graph.backward.as_mut().unwrap().targets.fill(u32::MAX);
    for mode in MODES {
        let result = mode.run(&mut mode.bfs(&graph), &[0], &go_on);
        assert!(matches!(result, Err(Error::UnknownNeighbor { neighbor: 0xffff_ffff, .. })));
    }
}

#[test]
fn a_round_without_progress_is_an_error() {
    let mut graph = Watched::new(broom(12));
    graph.backward = Some(Lists::directed(graph.forward.vertex_count(), []));
    for mode in MODES.iter().filter(|mode| mode.memory() != Memory::Fast) {
        let result = mode.run(&mut mode.bfs(&graph), &[0], &go_on);
        assert!(matches!(result, Err(Error::Inconsistent { .. })), "{mode:?}: {result:?}");
    }
}

/// The odd vertices are sinks, so a bottom-up step over the false predecessors would lose them.
#[test]
fn a_directed_graph_that_poses_as_undirected_is_an_error() {
    let lists = graphs::uniform(5000, 16, 1);
    let forward = Lists::directed(5000, lists.arcs().filter(|(from, _)| from % 2 == 0));
    let graph = Watched { backward: Some(forward.clone()), ..Watched::new(forward) };
    for mode in MODES {
        let result = mode.run(&mut mode.bfs(&graph), &[0], &go_on);
        assert!(matches!(result, Err(Error::Inconsistent { .. })), "{mode:?}: {result:?}");
    }
}

#[test]
fn a_few_wrong_predecessors_never_repeat_a_vertex_or_spoil_the_next_search() {
    let mut graph = Watched::new(broom(8));
    let (n, mut rng) = (graph.forward.vertex_count(), testkit::rng(1));
    for _ in 0..20 {
        graph.backward.as_mut().unwrap().targets[rng.random_range(0..n - 1)] =
            rng.random_range(0..n as u32);
    }
    for mode in MODES {
        let mut bfs = mode.bfs(&graph);
        match mode.collect(&mut bfs, &[0]) {
            Ok(visits) => {
                let mut seen = vec![false; n];
                assert!(
                    visits.iter().all(|visit| !std::mem::replace(&mut seen[visit.vertex], true))
                );
            }
            Err(error) => assert!(matches!(error, Error::Inconsistent { .. }), "{error}"),
        }
        graph.assert_visits(&graph.forward.forest([5]), &mode.collect(&mut bfs, &[5]).unwrap());
    }
}

#[test]
fn damage_to_the_source_comes_before_any_other_result() {
    let source = Err(Error::Corrupt { vertex: 3, reason: "its list runs past the end" });
    let graph = Watched { source, ..Watched::new(graphs::path(5)) };
    for mode in MODES {
        for root in [0, 9] {
            assert_eq!(mode.run(&mut mode.bfs(&graph), &[root], &go_on).map(drop), source);
        }
    }
}
