//! Every store with queues of a few slots, so that small graphs reach every kind of step and every
//! change from one to another.

extern crate std;

use core::cell::RefCell;
use core::ops::ControlFlow;
use std::vec;
use std::vec::Vec;

use testkit::graphs::{Lists, Place};

use super::answers::Pruning;
use super::driver::{Crew, Search, Shape, Store};
use super::report::{Reporter, Steer, Visitor};
use super::three_colors::ThreeColors;
use super::trits::Trits;
use super::two_bits::TwoBits;
use crate::{Csr, Visit};

#[derive(Clone, Copy)]
struct Case<'a> {
    lists: &'a Lists,
    roots: &'a [usize],
    shape: Shape,
    slots: usize,
}

impl Case<'_> {
    /// Searches `graph` with a `visitor` that records in `visits`, and compares with `self.lists`.
    fn check<'g, V: Visitor>(
        &self,
        graph: &Csr<'g>,
        store: &mut impl Store<Csr<'g>, V>,
        (visitor, visits): (V, &RefCell<Vec<Visit>>),
    ) {
        let roots = self.roots.iter().copied();
        let crew = Crew::new(graph, self.lists.vertex_count(), Reporter::new(visitor, None));
        let mut slots = vec![u64::MAX; self.slots];
        let summary = Search::new(crew, &mut slots, self.shape).run(store, roots.clone()).unwrap();
        let mut places =
            if self.shape.multi_source { self.lists.tree(roots) } else { self.lists.forest(roots) };
        let limit = self.shape.max_depth.unwrap_or(usize::MAX);
        places.iter_mut().for_each(|place| *place = place.filter(|place| place.depth <= limit));
        let place = |v: Visit| (v.vertex, v.parent, Place { depth: v.depth, tree: v.tree });
        assert_eq!(summary.reached, visits.borrow().len());
        self.lists.assert_shortest(&places, visits.take().into_iter().map(place));
    }
}

#[test]
fn every_store_agrees_with_the_oracle_whatever_the_queue() {
    fn property(seed: u16, degree: u8, roots: Vec<u16>, slots: u8, limit: u8, flags: (bool, bool)) {
        let (n, (directed, multi_source)) = (usize::from(seed) % 700 + 1, flags);
        // Keeping the arcs out of some vertices only makes a directed graph with dead ends.
        let whole = testkit::graphs::uniform(n, usize::from(degree) % 6 + 1, seed.into());
        let kept = whole.arcs().filter(|&(from, to)| (from * 7 + to * 3) % 5 < 2);
        let lists = Lists::directed(n, kept.chain([(0, 0), (0, n / 2), (0, n / 2)]));
        let lists = if directed { lists } else { lists.symmetrized() };
        let reverse = lists.transposed();
        let forward = Csr::directed(&lists.offsets, &lists.targets).unwrap();
        let both = forward.with_predecessors(&reverse.offsets, &reverse.targets).unwrap();
        let max_depth = (limit % 16 < 5).then_some(usize::from(limit % 16));
        let count = if max_depth.is_some() && !multi_source { 1 } else { usize::MAX };
        let roots: Vec<_> = roots.iter().take(count).map(|&root| usize::from(root) % n).collect();
        let visits = RefCell::new(Vec::new());
        let record = |visit| {
            visits.borrow_mut().push(visit);
            ControlFlow::Continue(())
        };
        let pruned = |v: usize| (v + usize::from(seed)).is_multiple_of(5);
        let prune = |visit: Visit| {
            visits.borrow_mut().push(visit);
            if pruned(visit.vertex) { Steer::Prune } else { Steer::Continue }
        };
        let rest = Lists::directed(n, lists.arcs().filter(|&(from, _)| !pruned(from)));
        for slots in [1, usize::from(slots) % 64 + 2, n] {
            let case = Case {
                lists: &lists,
                roots: &roots,
                shape: Shape { max_depth, multi_source },
                slots,
            };
            case.check(&forward, &mut TwoBits::new(n).unwrap(), (record, &visits));
            case.check(&both, &mut TwoBits::new(n).unwrap(), (record, &visits));
            case.check(
                &both,
                &mut ThreeColors::new(&mut Trits::new(n).unwrap()),
                (record, &visits),
            );
            let case = Case { lists: &rest, ..case };
            case.check(&both, &mut TwoBits::new(n).unwrap(), (Pruning(prune), &visits));
        }
    }
    testkit::check(400, property as fn(_, _, _, _, _, _));
}
