//! The three-colour search in a colouring of the caller's. It needs no feature.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use graphalgos::{Bfs, Coloring, Csr, Error, Visit};
use testkit::graphs::{self, Lists, Place};

/// A set for each colour, iterated downwards, unlike any colouring of ours.
struct Sets(Vec<BTreeSet<usize>>);

impl Sets {
    /// Every element starts with the last colour, as if from earlier use.
    fn used(n: usize, colors: usize) -> Self {
        let mut sets = vec![BTreeSet::new(); colors];
        sets[colors - 1].extend(0..n);
        Self(sets)
    }
}

impl Coloring for Sets {
    type Cursor = (usize, usize);

    fn universe(&self) -> usize {
        self.0.iter().map(BTreeSet::len).sum()
    }

    fn colors(&self) -> usize {
        self.0.len()
    }

    fn color(&self, i: usize) -> usize {
        self.0.iter().position(|set| set.contains(&i)).unwrap()
    }

    fn set_color(&mut self, i: usize, color: usize) -> usize {
        let old = self.0.iter_mut().position(|set| set.remove(&i)).unwrap();
        self.0[color].insert(i);
        old
    }

    fn count(&self, color: usize) -> usize {
        self.0[color].len()
    }

    fn choice(&self, color: usize) -> Option<usize> {
        self.0[color].first().copied()
    }

    fn cursor(&mut self, color: usize) -> Self::Cursor {
        (color, usize::MAX)
    }

    fn advance(&mut self, (color, below): &mut Self::Cursor) -> Option<usize> {
        *below = *self.0[*color].range(..*below).next_back()?;
        Some(*below)
    }

    fn clear(&mut self) {
        let all = self.0.iter_mut().flat_map(std::mem::take).collect();
        self.0[0] = all;
    }
}

#[test]
fn the_forest_is_right_and_the_colouring_shows_what_was_reached() {
    let spokes = Lists::undirected(50_000, (1..49_000usize).map(|v| (v.saturating_sub(6500), v)));
    for (lists, colors) in [(graphs::kronecker(10, 4, 1), 5), (spokes, 3)] {
        let graph = Csr::undirected(&lists.offsets, &lists.targets).unwrap();
        let (n, roots) = (lists.vertex_count(), [0, 1000, 3]);
        let (mut sets, mut visits) = (Sets::used(n, colors), Vec::new());
        let summary = Bfs::new(&graph).run_in(&mut sets, roots, |visit| {
            let Visit { vertex, parent, depth, tree } = visit;
            visits.push((vertex, parent, Place { depth, tree }));
            ControlFlow::Continue(())
        });
        assert_eq!(summary.unwrap().reached, visits.len());
        let places = lists.forest(roots);
        lists.assert_shortest(&places, visits);
        assert!((0..n).all(|v| (sets.color(v) != 0) == places[v].is_some()));
    }
}

#[test]
fn an_unfit_colouring_or_graph_is_refused_and_left_alone() {
    let lists = graphs::path(4);
    let refusal = |graph: Csr<'_>, n, colors| {
        let mut sets = Sets::used(n, colors);
        let error = Bfs::new(&graph).run_in(&mut sets, [0], |_| panic!("no visit")).unwrap_err();
        assert_eq!(sets.count(colors - 1), n);
        error
    };
    let graph = Csr::undirected(&lists.offsets, &lists.targets).unwrap();
    for (n, colors, word) in [(3, 3, "universe"), (5, 3, "universe"), (4, 2, "three")] {
        assert!(matches!(refusal(graph, n, colors), Error::Unsupported(why) if why.contains(word)));
    }
    let one_way = Csr::directed(&lists.offsets, &lists.targets).unwrap();
    assert_eq!(refusal(one_way, 4, 3), Error::NoPredecessors);
}
