//! Lists, closures and edges as graphs.

use graphalgos::{Bfs, Error, FnGraph, Graph, Memory, OwnedGraph, Symmetric, WithPredecessors};
use testkit::graphs::Lists;

/// The lists of successors and, if there are any, of predecessors.
fn read(graph: &(impl Graph + ?Sized)) -> (Lists, Option<Lists>) {
    let n = graph.vertex_count();
    assert!((0..n).all(|v| graph.degree(v) == graph.successors(v).count()));
    let forward = (0..n).flat_map(|v| graph.successors(v).map(move |to| (v, to)));
    let backward: Option<Vec<Vec<_>>> =
        (0..n).map(|v| Some(graph.predecessors(v)?.map(|from| (v, from)).collect())).collect();
    let forward: Vec<_> = forward.collect();
    (Lists::directed(n, forward), backward.map(|lists| Lists::directed(n, lists.concat())))
}

#[test]
fn every_kind_of_graph_gives_back_its_arcs() {
    fn property(n: u8, pairs: Vec<(u8, u8)>) {
        let n = usize::from(n) + 1;
        let arcs: Vec<_> =
            pairs.iter().map(|&(a, b)| (usize::from(a) % n, usize::from(b) % n)).collect();
        let lists = Lists::directed(n, arcs.clone());
        let reverse = Lists::directed(n, arcs.iter().map(|&(a, b)| (b, a)).collect::<Vec<_>>());
        let both = Lists::undirected(n, arcs.clone());
        let nested: Vec<Vec<usize>> = (0..n).map(|v| lists.neighbors(v).collect()).collect();
        let slices: Vec<&[usize]> = nested.iter().map(Vec::as_slice).collect();
        for found in [read(&nested), read(&nested[..]), read(&slices)] {
            assert_eq!(found, (lists.clone(), None));
        }
        let computed = |lists| FnGraph::new(n, move |v| Lists::neighbors(lists, v));
        let paired = WithPredecessors::new(&nested, computed(&reverse)).unwrap();
        let directed = OwnedGraph::directed(n, arcs.clone()).unwrap();
        for found in [read(&paired), read(&directed), read(&directed.as_csr())] {
            assert_eq!(found, (lists.clone(), Some(reverse.clone())));
        }
        let narrow = arcs.iter().map(|&(a, b)| (a as u16, b as u16));
        let (undirected, declared) =
            (OwnedGraph::undirected(n, narrow).unwrap(), Symmetric(computed(&both)));
        for found in [read(&undirected), read(&declared)] {
            assert_eq!(found, (both.clone(), Some(both.clone())));
        }
        assert!(undirected.is_undirected() && declared.is_undirected());
        assert!(!directed.is_undirected() && !paired.is_undirected());
        assert_eq!(directed.is_sorted(), nested.iter().all(|list| list.is_sorted()));
        assert_eq!(undirected.arc_count(), Some(2 * arcs.len() as u64));
    }
    testkit::check(100, property as fn(_, _));
}

#[test]
fn edges_give_the_vertex_count_or_are_checked_against_it() {
    let build = |n: Option<usize>, edges: &[(i64, i64)]| {
        OwnedGraph::undirected(n, edges.to_vec()).map(|graph| graph.vertex_count())
    };
    assert_eq!(build(None, &[]), Ok(0));
    assert_eq!(build(None, &[(0, 7), (2, 1)]), Ok(8));
    assert_eq!(build(Some(9), &[(0, 7)]), Ok(9));
    assert_eq!(build(Some(7), &[(0, 7)]), Err(Error::UnknownVertex { vertex: 7, vertex_count: 7 }));
    let negative = build(None, &[(0, -1)]);
    assert!(matches!(negative, Err(Error::Unsupported(why)) if why.contains("negative")));
    assert!(matches!(build(Some(usize::MAX), &[]), Err(Error::Storage(_))));
}

#[test]
fn a_vec_of_lists_is_sorted_in_the_sense_that_it_had_before_it_was_a_graph() {
    for code in 0..81 {
        let lists =
            vec![vec![code % 3 - 1, code / 3 % 3 - 1], vec![code / 9 % 3 - 1, code / 27 - 1]];
        assert_eq!([lists.is_sorted(), Graph::is_sorted(&&lists)], [lists[..].is_sorted(); 2]);
        let ascend = lists.iter().all(|list: &Vec<i32>| list.is_sorted());
        assert_eq!([lists.has_sorted_lists(), Symmetric(&lists).is_sorted()], [ascend; 2]);
    }
}

#[test]
fn a_reverse_of_another_size_is_refused() {
    assert!(matches!(
        WithPredecessors::new([vec![0]], [vec![0], vec![1]]),
        Err(Error::Unsupported(_))
    ));
}

#[test]
fn a_successor_in_a_list_that_is_no_vertex_is_an_error() {
    for stray in [2, 1 << 32, -1i64] {
        let result = Bfs::new(&[vec![1], vec![stray]]).find_map([0], |_| None::<()>);
        assert!(matches!(result, Err(Error::UnknownNeighbor { vertex: 1, .. })), "{result:?}");
    }
}

/// The states are the numbers with the top bit set, and their levels are wide.
#[test]
fn a_closure_that_allows_only_reached_vertices_is_asked_about_no_other() {
    const TOP: usize = 1 << 14;
    let cube = FnGraph::new(2 * TOP, |v| {
        assert!(v >= TOP, "{v} is no state");
        (0..14).map(move |bit| v ^ 1 << bit)
    });
    let mut distances = vec![0; 2 * TOP];
    let cube = Symmetric(cube.reached_only());
    Bfs::new(&cube).memory(Memory::Tight).distances([TOP], &mut distances, 99).unwrap();
    let expected = (0..2 * TOP).map(|v| if v < TOP { 99 } else { v.count_ones() - 1 });
    assert!(distances.into_iter().eq(expected));
}
