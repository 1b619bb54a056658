//! The functions that work in a caller's arrays.

use graphalgos::{Csr, Error, Graph, fill_csr, is_symmetric, label_components};
use testkit::check;

fn lists_of(n: usize, arcs: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let list = |v| arcs.iter().filter(|arc| arc.0 == v).map(|arc| arc.1).collect();
    (0..n).map(list).collect()
}

/// Each vertex takes the least label of a neighbour, until nothing changes.
fn least_vertices(n: usize, arcs: &[(usize, usize)]) -> Vec<usize> {
    let mut least: Vec<_> = (0..n).collect();
    while let Some(&(a, b)) = arcs.iter().find(|&&(a, b)| least[a] != least[b]) {
        let both = least[a].min(least[b]);
        (least[a], least[b]) = (both, both);
    }
    least
}

fn agree_with_the_lists(n: u8, pairs: Vec<(u8, u8)>) {
    let n = usize::from(n) + 1;
    let arcs: Vec<_> =
        pairs.iter().map(|&(a, b)| (usize::from(a) % n, usize::from(b) % n)).collect();
    let (mut offsets, mut targets) = (vec![-7i64; n + 1], vec![999u16; arcs.len()]);
    fill_csr(&mut offsets, &mut targets, || arcs.iter().copied()).unwrap();
    let (graph, lists) = (Csr::new(&offsets, &targets).unwrap(), lists_of(n, &arcs));
    assert!((0..n).all(|v| graph.successors(v).eq(lists[v].iter().copied())));

    let least = least_vertices(n, &arcs);
    let roots: Vec<_> = (0..n).filter(|&v| least[v] == v).collect();
    let mut labels = vec![-7i32; n];
    assert_eq!(label_components(&graph, &mut labels), Ok(roots.len()));
    assert!(labels.iter().map(|&label| roots[label as usize]).eq(least));

    let reversed: Vec<_> = arcs.iter().map(|&(a, b)| (b, a)).collect();
    let sorted = |mut arcs: Vec<_>| {
        arcs.sort_unstable();
        arcs
    };
    assert_eq!(is_symmetric(&graph), Ok(sorted(arcs.clone()) == sorted(reversed.clone())));
    assert_eq!(is_symmetric(&lists_of(n, &[arcs, reversed].concat())), Ok(true));
}

#[test]
fn rows_labels_and_symmetry_agree_with_plain_lists() {
    check(200, agree_with_the_lists as fn(_, _));
}

#[test]
fn arrays_that_do_not_fit_are_refused() {
    let is_unsupported = |result| matches!(result, Err(Error::Unsupported(_)));
    let fill = |offsets: usize, targets: usize, arc| {
        fill_csr(&mut vec![0u32; offsets], &mut vec![0u16; targets], || [arc].into_iter())
    };
    assert!(is_unsupported(fill(3, 0, (0, 1))) && is_unsupported(fill(3, 2, (0, 1))));
    assert!(is_unsupported(fill(70_000, 1, (0, 65_536))));
    assert_eq!(fill(3, 1, (0, 2)), Err(Error::UnknownVertex { vertex: 2, vertex_count: 2 }));
    assert!(matches!(fill(0, 1, (0, 0)), Err(Error::Offsets { .. })));

    let many = vec![Vec::<usize>::new(); 65_537];
    assert!(is_unsupported(label_components(&many, &mut vec![0u16; 65_537]).map(drop)));
    assert!(is_unsupported(label_components(&many, &mut [0u32]).map(drop)));
    let stray = label_components(&vec![vec![1usize]], &mut [0u32]);
    assert_eq!(stray, Err(Error::UnknownNeighbor { vertex: 0, neighbor: 1, vertex_count: 1 }));
}
