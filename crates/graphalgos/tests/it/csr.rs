//! What `Csr` accepts and what it refuses.

use graphalgos::{Csr, Error, Graph};
use testkit::graphs::{self, Lists};

#[test]
fn lists_come_back_in_both_widths_and_directions() {
    fn property(n: u8, arcs: Vec<(u8, u8)>) {
        let lists = Lists::directed_modulo(usize::from(n), &arcs);
        let reverse = lists.transposed();
        let widen = |lists: &Lists| lists.targets.iter().map(|&v| v.into()).collect::<Vec<u64>>();
        let (targets, sources) = (widen(&lists), widen(&reverse));
        let narrow = Csr::directed(&lists.offsets, &lists.targets).unwrap();
        let wide = Csr::directed(&lists.offsets, &targets).unwrap();
        let wide = wide.with_predecessors(&reverse.offsets, &sources).unwrap();
        assert_eq!(narrow.vertex_count(), usize::from(n));
        assert_eq!(wide.arc_count(), Some(targets.len() as u64));
        assert_eq!(wide.is_sorted(), (0..n.into()).all(|v| lists.neighbors(v).is_sorted()));
        for v in 0..n.into() {
            assert!(narrow.successors(v).eq(lists.neighbors(v)));
            assert!(narrow.predecessors(v).is_none());
            assert!(wide.successors(v).eq(lists.neighbors(v)));
            assert!(wide.predecessors(v).unwrap().eq(reverse.neighbors(v)));
            assert_eq!(wide.degree(v), lists.neighbors(v).count());
        }
    }
    testkit::check(100, property as fn(_, _));
}

#[test]
fn offsets_and_targets_may_be_usize_or_signed() {
    let (offsets, targets) = (vec![0usize, 1, 3, 4], vec![1usize, 0, 2, 1]);
    assert!(Csr::new_undirected(&offsets, &targets).unwrap().predecessors(1).unwrap().eq([0, 2]));
    assert!(Csr::directed(&[0, 1, 3, 4], &targets).unwrap().successors(1).eq([0, 2]));
    assert!(Csr::new(&[0i32, 1, 1], &[1i32]).unwrap().successors(0).eq([1]));
    assert!(matches!(Csr::new(&[0, -1, 1], &[1]), Err(Error::Offsets { index: 2, .. })));
    assert!(matches!(Csr::new(&[0, 1], &[-1]), Err(Error::UnknownNeighbor { vertex: 0, .. })));
}

/// Neither the offsets' literals nor the conversion name a type.
#[test]
fn code_that_is_generic_over_a_target_infers_its_types() {
    fn sum<T: graphalgos::Target>(targets: &[T]) -> u64 {
        let graph: Csr<'_, _> = Csr::directed(&[0, 1, 2], targets).unwrap();
        targets.iter().map(|&target| target.into()).sum::<u64>() + graph.degree(0) as u64
    }
    assert_eq!(sum(&[1u32, 1]), 3);
}

#[test]
fn bad_offsets_are_named() {
    let cases: [(&[u64], usize); 6] = [
        (&[], 0),
        (&[1, 2], 0),
        (&[0, 2, 1, 2], 2),
        (&[0, 1], 1),
        (&[0, 1, 3], 2),
        (&[0, u64::MAX, 2], 2),
    ];
    for (offsets, wrong) in cases {
        let error = Csr::directed(offsets, &[0u32, 0]).unwrap_err();
        assert!(matches!(error, Error::Offsets { index, .. } if index == wrong), "{error}");
    }
    let graph = Csr::<u32>::directed(&[0, 0], &[]).unwrap();
    assert!(matches!(graph.with_predecessors(&[0], &[]), Err(Error::Offsets { index: 1, .. })));
}

#[test]
fn a_target_that_is_no_vertex_is_named() {
    let error = Csr::directed(&[0, 1, 1, 2], &[0, 1u64 << 32]).unwrap_err();
    assert_eq!(error, Error::UnknownNeighbor { vertex: 2, neighbor: 1 << 32, vertex_count: 3 });
}

#[test]
fn an_arc_without_its_reverse_is_named() {
    let lists = graphs::uniform(1000, 3, 1);
    assert!(Csr::undirected(&lists.offsets, &lists.targets).unwrap().is_undirected());
    for (from, to) in [(0, 999), (300, 700), (256, 257)] {
        let lopsided = Lists::directed(1000, lists.arcs().chain([(from, to)]));
        let unmatched = Error::UnmatchedArc { from, to };
        assert_eq!(Csr::undirected(&lopsided.offsets, &lopsided.targets).unwrap_err(), unmatched);
        let graph = Csr::directed(&lopsided.offsets, &lopsided.targets).unwrap();
        assert_eq!(graph.with_predecessors(&lists.offsets, &lists.targets).unwrap_err(), unmatched);
    }
    // Every vertex of a directed cycle has as many arcs in as out.
    assert!(Csr::undirected(&[0, 1, 2, 3], &[1u32, 2, 0]).is_err());
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_vertex_out_of_range_panics_with_the_limit() {
    let graph = Csr::<u32>::undirected(&[0, 0, 0], &[]).unwrap();
    assert_eq!(testkit::panic_message(|| graph.degree(2)), "vertex 2 is out of range 0..2");
}
