//! Graphs that break their promises.

use std::ops::ControlFlow::Continue;

use graphalgos::{Dfs, Error};
use testkit::graphs::path;

use super::costs::ALL;
use super::{Lie, Subject, ascending, ring, tangle};

#[test]
fn an_unknown_neighbour_is_named() {
    for graph in Subject::both(&ring(5)) {
        let graph = Subject { lie: &|_, _| Some(5), ..graph };
        let error = Error::UnknownNeighbor { vertex: 0, neighbor: 5, vertex_count: 5 };
        assert_eq!(ALL.map(|algorithm| algorithm(&graph)), [Err(error); 3]);
    }
}

#[test]
fn lists_that_change_on_the_way_back_are_noticed() {
    let lists = ascending(&path(2000));
    let lies: [Lie<'_>; 3] = [
        &|work, entry| (work < 4000).then_some(entry),
        &|work, entry| Some(if work < 4000 { entry } else { usize::MAX }),
        &|work, entry| Some(if work < 4000 { entry } else { entry / 2 }),
    ];
    for lie in lies {
        let result = Dfs::new(&Subject { lie, ..Subject::new(&lists) }).run([0], |_| Continue(()));
        assert!(matches!(result, Err(Error::Inconsistent { .. })), "{result:?}");
    }
}

#[test]
fn any_lie_ends_in_linear_time() {
    for seed in 0..12 {
        let lists = if seed % 2 == 0 { tangle(seed) } else { ascending(&tangle(seed)) };
        let (n, period) = (lists.vertex_count(), 3usize.pow(seed as u32 % 8));
        let lie = |work: usize, entry| Some(if work % period == 1 { work % n } else { entry });
        for graph in Subject::both(&lists) {
            let graph = Subject { lie: &lie, undirected: seed % 3 == 0, ..graph };
            for algorithm in ALL {
                let result = algorithm(&graph);
                assert!(matches!(result, Ok(_) | Err(Error::Inconsistent { .. })), "{result:?}");
                assert!(graph.work.take() < 20 * n);
            }
        }
    }
}

#[test]
fn damage_that_shows_on_the_way_is_passed_on() {
    let (lists, damage) = (path(5), Error::Corrupt { vertex: 3, reason: "torn" });
    let graph = Subject::new(&lists);
    let result = Dfs::new(&graph).run([0], |_| {
        graph.source.set(Err(damage));
        Continue(())
    });
    assert_eq!(result, Err(damage));
    assert_eq!(ALL.map(|algorithm| algorithm(&graph)), [Err(damage); 3]);
}
