//! The graphs of `petgraph` as a [`Graph`], with their node indices for vertices.

use core::hash::BuildHasher;

use petgraph::adj::List;
use petgraph::csr::Csr;
use petgraph::graph::IndexType;
use petgraph::graphmap::{GraphMap, NodeTrait};
use petgraph::matrix_graph::{MatrixGraph, Nullable};
use petgraph::stable_graph::StableGraph;
use petgraph::visit::{GraphProp, IntoNeighbors, IntoNeighborsDirected, NodeIndexable};
use petgraph::{Directed, Direction, EdgeType, Undirected};

use crate::Graph;

/// Makes a [`Graph`] of a view from `petgraph::visit`, such as `Reversed` or `&NodeFiltered`.
///
/// The graph types themselves need no wrapper: `Graph`, `StableGraph`, `GraphMap`, `MatrixGraph`,
/// `Csr` and `adj::List` all implement the trait. All list predecessors, but for a directed `Csr`
/// and a `List`.
///
/// A node's vertex is `NodeIndexable::to_index`, which is `index()` except in a `GraphMap`. An
/// index whose node was removed or filtered out is an isolated vertex: to leave those out of a
/// forest, name the real nodes as its roots.
///
/// ```
/// use core::ops::ControlFlow::Continue;
/// use graphalgos::{PetgraphView, spanning_forest, weak_components};
/// use petgraph::{stable_graph::StableDiGraph, visit::Reversed};
///
/// let mut graph = StableDiGraph::<(), ()>::from_edges([(0, 1), (1, 2), (3, 2), (3, 4)]);
/// graph.remove_node(1.into());
/// let nodes = graph.node_indices().map(|node| node.index());
/// assert_eq!(weak_components(&graph, nodes, 0.1, |_| Continue(()))?.trees, 2);
///
/// let backwards = PetgraphView(Reversed(&graph));
/// assert_eq!(spanning_forest(&backwards, [4], 0.1, |_| Continue(()))?.reached, 2);
/// # Ok::<(), graphalgos::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct PetgraphView<G>(pub G);

#[inline]
fn outgoing<G: IntoNeighbors + NodeIndexable>(graph: G, v: usize) -> impl Iterator<Item = usize> {
    graph.neighbors(graph.from_index(v)).map(move |node| graph.to_index(node))
}

#[inline]
fn incoming<G>(graph: G, v: usize) -> impl Iterator<Item = usize>
where
    G: IntoNeighborsDirected + NodeIndexable,
{
    let nodes = graph.neighbors_directed(graph.from_index(v), Direction::Incoming);
    nodes.map(move |node| graph.to_index(node))
}

/// The methods that all graphs share. `$graph` is what `petgraph`'s traits take, made from `$this`.
macro_rules! methods {
    ($this:ident => $graph:expr) => {
        #[inline]
        fn vertex_count(&$this) -> usize {
            NodeIndexable::node_bound(&$graph)
        }

        #[inline]
        fn successors(&$this, v: usize) -> impl Iterator<Item = usize> {
            outgoing($graph, v)
        }

        #[inline]
        fn is_undirected(&$this) -> bool {
            !GraphProp::is_directed(&$graph)
        }
    };
    ($this:ident => $graph:expr, with predecessors) => {
        methods!($this => $graph);

        #[inline]
        fn predecessors(&$this, v: usize) -> Option<impl Iterator<Item = usize>> {
            Some(incoming($graph, v))
        }
    };
}

impl<G: IntoNeighborsDirected + NodeIndexable + GraphProp> Graph for PetgraphView<G> {
    methods!(self => self.0, with predecessors);
}

impl<N, E, Ty: EdgeType, Ix: IndexType> Graph for petgraph::Graph<N, E, Ty, Ix> {
    methods!(self => self, with predecessors);
}

impl<N, E, Ty: EdgeType, Ix: IndexType> Graph for StableGraph<N, E, Ty, Ix> {
    methods!(self => self, with predecessors);
}

impl<N: NodeTrait, E, Ty: EdgeType, S: BuildHasher> Graph for GraphMap<N, E, Ty, S> {
    methods!(self => self, with predecessors);
}

impl<N, E, S: BuildHasher, Null: Nullable<Wrapped = E>, Ix: IndexType> Graph
    for MatrixGraph<N, E, S, Directed, Null, Ix>
{
    methods!(self => self, with predecessors);
}

impl<N, E, S: BuildHasher, Null: Nullable<Wrapped = E>, Ix: IndexType> Graph
    for MatrixGraph<N, E, S, Undirected, Null, Ix>
{
    methods!(self => self);
}

impl<N, E, Ty: EdgeType, Ix: IndexType> Graph for Csr<N, E, Ty, Ix> {
    methods!(self => self);

    #[inline]
    fn degree(&self, v: usize) -> usize {
        self.out_degree(Ix::new(v))
    }

    #[inline]
    fn is_sorted(&self) -> bool {
        true
    }
}

impl<E, Ix: IndexType> Graph for List<E, Ix> {
    methods!(self => self);
}
