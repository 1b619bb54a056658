use std::ops::ControlFlow::Continue;

use graphalgos::{
    Bfs, Graph, Memory, PetgraphNodes, PetgraphView, Symmetric, diameter, maximal_clique,
    shortest_path, strong_components, topological_order, weak_components,
};
use petgraph::graph::NodeIndex;
use petgraph::graphmap::GraphMap;
use petgraph::matrix_graph::MatrixGraph;
use petgraph::stable_graph::StableGraph;
use petgraph::visit::{NodeFiltered, NodeIndexable, Reversed};
use petgraph::{Directed, EdgeType, Undirected};
use testkit::check;
use testkit::graphs::Lists;

type Hasher = std::hash::RandomState;

const N: usize = 24;

fn as_set(vertices: impl Iterator<Item = usize>) -> std::collections::BTreeSet<usize> {
    vertices.collect()
}

/// Checks that `graph` has the arcs of `lists`, and says the truth about itself.
#[track_caller]
fn assert_shows(graph: &impl Graph, lists: &Lists, undirected: bool, predecessors: bool) {
    let lists = if undirected { lists.symmetrized() } else { lists.clone() };
    let reverse = lists.transposed();
    assert_eq!(graph.is_undirected(), undirected);
    assert!(lists.arcs().all(|(from, to)| from.max(to) < graph.vertex_count()));
    for v in 0..graph.vertex_count() {
        assert_eq!(as_set(graph.successors(v)), as_set(lists.neighbors(v)));
        let expected = predecessors.then(|| as_set(reverse.neighbors(v)));
        assert_eq!(graph.predecessors(v).map(as_set), expected);
        assert_eq!(graph.degree(v), graph.successors(v).count());
        assert!(!graph.is_sorted() || graph.successors(v).is_sorted());
    }
}

fn build<Ty: EdgeType>(lists: &Lists) -> petgraph::Graph<(), (), Ty> {
    let mut graph = petgraph::Graph::default();
    (0..N).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(lists.arcs().map(|(from, to)| (from as u32, to as u32)));
    graph
}

fn without(lists: &Lists, gone: impl Fn(usize) -> bool) -> Lists {
    Lists::directed(N, lists.arcs().filter(|&(from, to)| !gone(from) && !gone(to)))
}

fn every_type_shows_its_arcs<Ty: EdgeType>(arcs: Vec<(u8, u8)>, holes: u32) {
    let (lists, undirected) = (Lists::directed_modulo(N, &arcs), !Ty::is_directed());
    let graph = build::<Ty>(&lists);
    assert_shows(&graph, &lists, undirected, true);
    assert_shows(&PetgraphView(Reversed(&graph)), &lists.transposed(), undirected, true);

    let gone = |v: usize| holes >> v & 3 == 0;
    let filtered = NodeFiltered::from_fn(&graph, |node: NodeIndex| !gone(node.index()));
    assert_shows(&PetgraphView(&filtered), &without(&lists, gone), undirected, true);
    assert_shows(&PetgraphNodes::new(&filtered).unwrap(), &without(&lists, gone), undirected, true);
    let mut stable = StableGraph::from(graph.clone());
    stable.retain_nodes(|_, node| !gone(node.index()));
    assert_shows(&stable, &without(&lists, gone), undirected, true);

    let real = || stable.node_indices().map(NodeIndex::index);
    let summary = weak_components(&stable, real(), 0.1, |_| Continue(())).unwrap();
    let components = petgraph::algo::connected_components(&petgraph::Graph::from(stable.clone()));
    assert_eq!((summary.reached, summary.trees), (stable.node_count(), components));

    let mut map = GraphMap::<usize, (), Ty, Hasher>::default();
    (0..N).for_each(|v| _ = map.add_node(1000 - v));
    lists.arcs().for_each(|(from, to)| _ = map.add_edge(1000 - from, 1000 - to, ()));
    assert_eq!(map.to_index(1000 - 5), 5);
    assert_shows(&map, &lists, undirected, true);

    let mut csr = petgraph::csr::Csr::<(), (), Ty>::with_nodes(N);
    lists.arcs().for_each(|(from, to)| _ = csr.add_edge(from as u32, to as u32, ()));
    assert_shows(&csr, &lists, undirected, undirected);
}

#[test]
fn directed_graphs_show_their_arcs() {
    check(40, every_type_shows_its_arcs::<Directed> as fn(_, _));
}

#[test]
fn undirected_graphs_show_their_edges() {
    check(40, every_type_shows_its_arcs::<Undirected> as fn(_, _));
}

#[test]
fn matrices_with_a_hole_and_lists_show_their_arcs() {
    fn matrix<Ty: EdgeType>(lists: &Lists) -> MatrixGraph<(), (), Hasher, Ty> {
        let mut matrix = MatrixGraph::with_capacity(0);
        let nodes: Vec<_> = (0..N).map(|_| matrix.add_node(())).collect();
        lists.arcs().for_each(|(from, to)| _ = matrix.update_edge(nodes[from], nodes[to], ()));
        matrix.remove_node(nodes[3]);
        matrix
    }
    fn property(arcs: Vec<(u8, u8)>) {
        let lists = Lists::directed_modulo(N, &arcs);
        assert_shows(&matrix::<Directed>(&lists), &without(&lists, |v| v == 3), false, true);
        assert_shows(&matrix::<Undirected>(&lists), &without(&lists, |v| v == 3), true, true);
        let mut list = petgraph::adj::List::<()>::new();
        (0..N).for_each(|_| _ = list.add_node());
        lists.arcs().for_each(|(from, to)| _ = list.add_edge(from as u32, to as u32, ()));
        assert_shows(&list, &lists, false, false);
    }
    check(40, property as fn(_));
}

/// The levels are wide enough for a bottom-up step, which would ask about every index.
#[test]
fn a_filter_never_sees_a_removed_node() {
    let n = 5000;
    let arcs = testkit::graphs::uniform(n, 8, 1);
    let mut graph = StableGraph::<usize, ()>::new();
    (0..n).for_each(|v| _ = graph.add_node(v));
    graph.extend_with_edges(arcs.arcs().map(|(from, to)| (from as u32, to as u32)));
    graph.retain_nodes(|_, node| node.index() % 100 != 0);
    let filtered = NodeFiltered::from_fn(&graph, |node| !graph[node].is_multiple_of(7));
    let mut oracle = petgraph::visit::Bfs::new(&filtered, NodeIndex::new(1));
    let expected = std::iter::from_fn(|| oracle.next(&filtered)).count();
    assert!(expected > n / 2);

    let (view, nodes) = (PetgraphView(&filtered), PetgraphNodes::new(&filtered).unwrap());
    let go_on = |_| Continue(());
    for memory in [Memory::Fast, Memory::Tight, Memory::Least] {
        assert_eq!(Bfs::new(&view).memory(memory).run([1], go_on).unwrap().reached, expected);
        assert_eq!(Bfs::new(&nodes).memory(memory).run([1], go_on).unwrap().reached, expected);
        assert_eq!(Bfs::new(&nodes).memory(memory).run(0..n, go_on).unwrap().reached, n);
    }
    assert!(weak_components(&view, [1], 0.1, |_| Continue(())).unwrap().reached >= expected);
    assert_eq!(maximal_clique(&view, 1).unwrap()[0], 1);
}

/// Checks that no algorithm shows a vertex that is not among the `nodes` of the acyclic `graph`.
#[track_caller]
fn assert_shows_only(graph: &impl Graph, nodes: &[usize]) {
    let (mut ordered, mut members, mut visited) = (Vec::new(), Vec::new(), Vec::new());
    let roots = || nodes.iter().copied();
    let note = |shown: &mut Vec<usize>, v| {
        shown.push(v);
        Continue(())
    };
    let summary = topological_order(graph, |v| note(&mut ordered, v)).unwrap();
    assert_eq!((summary.ordered, summary.cycle), (nodes.len(), None));
    strong_components(graph, roots(), |member| note(&mut members, member.vertex)).unwrap();
    Bfs::new(graph).run(roots(), |visit| note(&mut visited, visit.vertex)).unwrap();
    for mut shown in [ordered, members, visited] {
        shown.sort_unstable();
        assert_eq!(shown, nodes);
    }
    if let [first, .., last] = *nodes {
        let path = shortest_path(graph, first, last).unwrap().unwrap_or_default();
        let clique = maximal_clique(graph, first).unwrap();
        assert!(path.iter().chain(&clique).all(|v| nodes.contains(v)));
    }
    if let Ok(found) = diameter(graph) {
        assert_eq!(found.ends.is_some(), !nodes.is_empty());
        assert!(found.ends.iter().flatten().all(|v| nodes.contains(v)));
    }
}

#[test]
fn no_algorithm_shows_a_removed_node() {
    /// Without predecessors, an order is found in another way.
    struct Forwards<G>(G);

    impl<G: Graph> Graph for Forwards<G> {
        fn vertex_count(&self) -> usize {
            self.0.vertex_count()
        }

        fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
            self.0.successors(v)
        }

        fn is_unused_index(&self, v: usize) -> bool {
            self.0.is_unused_index(v)
        }
    }

    fn property(arcs: Vec<(u8, u8)>, holes: u32) {
        let any_way = Lists::directed_modulo(N, &arcs);
        let graph = build::<Directed>(&Lists::directed(N, any_way.arcs().filter(|(a, b)| a < b)));
        let gone = |v: usize| holes >> v & 1 == 0;
        let nodes: Vec<usize> = (0..N).filter(|&v| !gone(v)).collect();

        let mut stable = StableGraph::from(graph.clone());
        stable.retain_nodes(|_, node| !gone(node.index()));
        assert_shows_only(&stable, &nodes);
        assert_shows_only(&Forwards(&stable), &nodes);

        let filtered = NodeFiltered::from_fn(&graph, |node: NodeIndex| !gone(node.index()));
        assert_shows_only(&PetgraphNodes::new(&filtered).unwrap(), &nodes);
    }
    property(Vec::new(), 0);
    property(Vec::new(), 0b1010);
    check(40, property as fn(_, _));
}

#[test]
fn a_matrix_and_a_wrapper_know_their_holes() {
    fn holes<Ty: EdgeType>() -> MatrixGraph<(), (), Hasher, Ty> {
        let mut matrix = MatrixGraph::with_capacity(0);
        let nodes = [(); 4].map(|()| matrix.add_node(()));
        matrix.remove_node(nodes[0]);
        matrix.remove_node(nodes[2]);
        matrix
    }
    let unused = |is_unused: &dyn Fn(usize) -> bool| [0, 1, 2, 3].map(is_unused);
    let (directed, undirected) = (holes::<Directed>(), Symmetric(holes::<Undirected>()));
    assert_eq!(unused(&|v| directed.is_unused_index(v)), [true, false, true, false]);
    assert_eq!(unused(&|v| undirected.is_unused_index(v)), [true, false, true, false]);
}
