//! The graphs of `petgraph` as a [`Graph`], with their node indices for vertices.

use core::hash::BuildHasher;

use petgraph::adj::List;
use petgraph::csr::Csr;
use petgraph::graph::IndexType;
use petgraph::graphmap::{GraphMap, NodeTrait};
use petgraph::matrix_graph::{MatrixGraph, Nullable};
use petgraph::stable_graph::StableGraph;
use petgraph::visit::{
    GraphProp, IntoNeighbors, IntoNeighborsDirected, IntoNodeIdentifiers, NodeIndexable,
};
use petgraph::{Directed, Direction, EdgeType, Undirected};
use wordram::PackedArray;

use crate::{Error, Graph};

/// Makes a [`Graph`] of a view from `petgraph::visit`, such as `Reversed` or `&NodeFiltered`.
///
/// The graph types themselves need no wrapper: `Graph`, `StableGraph`, `GraphMap`, `MatrixGraph`,
/// `Csr` and `adj::List` all implement the trait. All list predecessors, but for a directed `Csr`
/// and a `List`.
///
/// A node's vertex is `NodeIndexable::to_index`, which is `index()` except in a `GraphMap`. An
/// index whose node was removed or filtered out is a [hole](Graph::is_unused_index). A topological
/// order and the diameter leave it out, but as a root it is an isolated vertex: to leave holes out
/// of a forest or of components, name the real nodes as the roots.
///
/// A view cannot tell its holes, and a `NodeFiltered` passes any index to its filter. So a search
/// asks a view only about its roots and what it reaches, and never goes bottom-up, while an order
/// and the diameter take every index for a node. [`PetgraphNodes`] lifts these limits: use it for a
/// view that has holes, or for a faster breadth-first search.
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
    methods!(self => self.0);

    /// The view is asked only once the list is read.
    #[inline]
    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        Some(core::iter::once(v).flat_map(|v| incoming(self.0, v)))
    }

    #[inline]
    fn allows_any_vertex(&self) -> bool {
        false
    }
}

/// Like [`PetgraphView`], with a bit for each index that says whether it has a node. Any other index
/// is a [hole](Graph::is_unused_index) that the view never hears of. So every index may be a root, a
/// breadth-first search may go bottom-up, and a topological order has only the nodes.
///
/// ```
/// use core::ops::ControlFlow::Continue;
/// use graphalgos::{Bfs, PetgraphNodes};
/// use petgraph::{stable_graph::StableDiGraph, visit::NodeFiltered};
///
/// let mut graph = StableDiGraph::<u8, ()>::from_edges([(0, 1), (1, 2), (2, 3)]);
/// graph.remove_node(0.into());
/// // This filter panics on a removed node.
/// let light = NodeFiltered::from_fn(&graph, |node| graph[node] < 10);
/// let summary = Bfs::new(&PetgraphNodes::new(&light)?).run(0..4, |_| Continue(()))?;
/// assert_eq!(summary.trees, 2);
/// # Ok::<(), graphalgos::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PetgraphNodes<G> {
    view: G,
    has_node: PackedArray,
}

impl<G: IntoNodeIdentifiers + NodeIndexable> PetgraphNodes<G> {
    /// Lists the nodes of `view` once, in linear time.
    ///
    /// # Errors
    /// [`Error::Storage`] if the bits cannot be allocated.
    pub fn new(view: G) -> Result<Self, Error> {
        let mut has_node = PackedArray::try_new(view.node_bound(), 1)?;
        view.node_identifiers().for_each(|node| has_node.set(view.to_index(node), 1));
        Ok(Self { view, has_node })
    }
}

impl<G: IntoNeighborsDirected + NodeIndexable + GraphProp> Graph for PetgraphNodes<G> {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.has_node.len()
    }

    #[inline]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        (self.has_node.get(v) == 1).then(|| outgoing(self.view, v)).into_iter().flatten()
    }

    #[inline]
    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        Some((self.has_node.get(v) == 1).then(|| incoming(self.view, v)).into_iter().flatten())
    }

    #[inline]
    fn is_undirected(&self) -> bool {
        !self.view.is_directed()
    }

    #[inline]
    fn is_unused_index(&self, v: usize) -> bool {
        self.has_node.get(v) == 0
    }
}

impl<N, E, Ty: EdgeType, Ix: IndexType> Graph for petgraph::Graph<N, E, Ty, Ix> {
    methods!(self => self, with predecessors);
}

impl<N, E, Ty: EdgeType, Ix: IndexType> Graph for StableGraph<N, E, Ty, Ix> {
    methods!(self => self, with predecessors);

    #[inline]
    fn is_unused_index(&self, v: usize) -> bool {
        !self.contains_node(NodeIndexable::from_index(self, v))
    }
}

impl<N: NodeTrait, E, Ty: EdgeType, S: BuildHasher> Graph for GraphMap<N, E, Ty, S> {
    methods!(self => self, with predecessors);
}

impl<N, E, S: BuildHasher, Null: Nullable<Wrapped = E>, Ix: IndexType> Graph
    for MatrixGraph<N, E, S, Directed, Null, Ix>
{
    methods!(self => self, with predecessors);

    #[inline]
    fn is_unused_index(&self, v: usize) -> bool {
        self.get_node_weight(NodeIndexable::from_index(self, v)).is_none()
    }
}

impl<N, E, S: BuildHasher, Null: Nullable<Wrapped = E>, Ix: IndexType> Graph
    for MatrixGraph<N, E, S, Undirected, Null, Ix>
{
    methods!(self => self);

    #[inline]
    fn is_unused_index(&self, v: usize) -> bool {
        self.get_node_weight(NodeIndexable::from_index(self, v)).is_none()
    }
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
