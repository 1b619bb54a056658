//! Values, pruning and distances.

use graphalgos::{Bfs, Error, Memory, Steer, Summary, Visit};
use testkit::graphs::{self, Lists};

use super::{WIDE, Watched, broom};

const MEMORIES: [Memory; 3] = [Memory::Fast, Memory::Tight, Memory::Least];

fn steer(
    bfs: &mut Bfs<'_, Watched>,
    roots: &[usize],
    visitor: &mut dyn FnMut(Visit) -> Steer<String>,
) -> Result<(Option<String>, Summary), Error> {
    bfs.steer(roots.iter().copied(), visitor)
}

#[test]
fn the_first_value_ends_the_search() {
    let graph = Watched::new(graphs::path(9));
    for (target, expected, visits) in [(4, Some("4 from Some(3)"), 5), (9, None, 9)] {
        let name = |at: Visit| format!("{} from {:?}", at.depth, at.parent);
        let mut seen = 0;
        let found = Bfs::new(&graph).find_map([0], |at| {
            seen += 1;
            (at.vertex == target).then(|| name(at))
        });
        assert_eq!((found.unwrap().as_deref(), seen), (expected, visits));
        let (found, summary) = steer(&mut Bfs::new(&graph), &[0], &mut |at| {
            if at.vertex == target { Steer::Break(name(at)) } else { Steer::Continue }
        })
        .unwrap();
        assert_eq!(found.as_deref(), expected);
        assert_eq!((summary.reached, summary.stopped), (visits, expected.is_some()));
    }
}

#[test]
fn pruning_is_searching_without_the_arcs_out_of_the_pruned() {
    let pruned = |v: usize| v % 7 == 3;
    let sources: Vec<_> = (0..2 * WIDE).collect();
    for lists in [graphs::uniform(40_000, 6, 1), graphs::grid(200, 100, 0.1, 2), broom(4)] {
        let rest =
            Lists::directed(lists.vertex_count(), lists.arcs().filter(|&(from, _)| !pruned(from)));
        let (graph, rest) = (Watched::new(lists), Watched::new(rest));
        for (roots, together) in [(&[3, 0, 10, 5][..], false), (&sources, true)] {
            let mut visits = Vec::new();
            let (_, summary) =
                steer(&mut Bfs::new(&graph).multi_source(together), roots, &mut |visit| {
                    visits.push(visit);
                    if pruned(visit.vertex) { Steer::Prune } else { Steer::Continue }
                })
                .unwrap();
            let roots = roots.iter().copied();
            let places =
                if together { rest.forward.tree(roots) } else { rest.forward.forest(roots) };
            rest.assert_visits(&places, &visits);
            assert_eq!(summary.reached, visits.len());
        }
    }
}

#[test]
fn small_pruned_searches_leave_nothing_behind_and_allocate_once() {
    let graph = Watched::new(graphs::path(100_000));
    let mut bfs = Bfs::new(&graph);
    for root in (2..2000).step_by(31) {
        let visitor = &mut |at: Visit| if at.depth == 2 { Steer::Prune } else { Steer::Continue };
        let (result, usage) = testkit::heap::measure(|| steer(&mut bfs, &[root], visitor));
        assert_eq!((result.unwrap().1.reached, usage.peak == 0), (5, root > 2));
    }
}

#[test]
fn three_colours_cannot_prune() {
    let graph = Watched::new(graphs::path(3));
    for memory in [Memory::Tight, Memory::Least] {
        let result = steer(&mut Bfs::new(&graph).memory(memory), &[0], &mut |_| panic!("no visit"));
        assert!(matches!(result, Err(Error::Unsupported(why)) if why.contains("Memory::Fast")));
    }
}

#[test]
fn distances_are_from_the_nearest_source_and_within_the_limit() {
    let graph = Watched::new(graphs::grid(60, 50, 0.4, 1));
    let sources = vec![5, 2999, 5, 1500];
    let places = graph.forward.tree(sources.clone());
    for (memory, limit) in MEMORIES.into_iter().zip([None, Some(7), Some(0)]) {
        let mut distances = vec![77u8; places.len()];
        let mut bfs = Bfs::new(&graph).memory(memory).max_depth(limit);
        bfs.distances(sources.clone(), &mut distances, u8::MAX).unwrap();
        let depths = places.iter().map(|place| Some(place.as_ref()?.depth));
        let depths = depths.map(|depth| depth.filter(|&depth| depth <= limit.unwrap_or(254)));
        assert!(distances.into_iter().map(usize::from).eq(depths.map(|at| at.unwrap_or(255))));
    }
}

#[test]
fn distances_that_do_not_fit_are_refused() {
    let graph = Watched::new(graphs::path(300));
    for (len, unreached, written, word) in
        [(299, 255, 0, "each vertex"), (300, 255, 255, "fit"), (300, 9, 9, "unreached")]
    {
        let mut distances = vec![unreached; len];
        let result = Bfs::new(&graph).distances(vec![0], &mut distances, unreached);
        assert!(matches!(result, Err(Error::Unsupported(why)) if why.contains(word)));
        assert!(distances.into_iter().eq((0..written).chain([unreached; 300]).take(len)));
    }
}
