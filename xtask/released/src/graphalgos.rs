// Written by `cargo xtask api --record`.

const _: () = { use graphalgos::{Bfs as _, CliqueSummary as _, Coloring as _, Csr as _, Error as _, Graph as _, Memory as _, PetgraphView as _, Progress as _, StorageError as _, Summary as _, Target as _, TreeEdge as _, Visit as _, grow_clique as _, maximal_clique as _, spanning_forest as _, weak_components as _}; };
fn new_1<'g, G: graphalgos::Graph + ?Sized>(graph: &'g G) -> graphalgos::Bfs<'g, G> { <graphalgos::Bfs<'g, G>>::new(graph) }
fn memory_1<'g, G: graphalgos::Graph + ?Sized, P: FnMut(graphalgos::Progress)>(this: graphalgos::Bfs<'g, G, P>, memory: graphalgos::Memory) -> graphalgos::Bfs<'g, G, P> { <graphalgos::Bfs<'g, G, P>>::memory(this, memory) }
fn threads_1<'g, G: graphalgos::Graph + ?Sized, P: FnMut(graphalgos::Progress)>(this: graphalgos::Bfs<'g, G, P>, threads: usize) -> graphalgos::Bfs<'g, G, P> { <graphalgos::Bfs<'g, G, P>>::threads(this, threads) }
fn max_depth_1<'g, G: graphalgos::Graph + ?Sized, P: FnMut(graphalgos::Progress)>(this: graphalgos::Bfs<'g, G, P>, depth: impl Into<Option<usize>>) -> graphalgos::Bfs<'g, G, P> { <graphalgos::Bfs<'g, G, P>>::max_depth(this, depth) }
fn multi_source_1<'g, G: graphalgos::Graph + ?Sized, P: FnMut(graphalgos::Progress)>(this: graphalgos::Bfs<'g, G, P>, enabled: bool) -> graphalgos::Bfs<'g, G, P> { <graphalgos::Bfs<'g, G, P>>::multi_source(this, enabled) }
fn progress_1<'g, G: graphalgos::Graph + ?Sized, P: FnMut(graphalgos::Progress), Q: FnMut(graphalgos::Progress)>(this: graphalgos::Bfs<'g, G, P>, callback: Q) -> graphalgos::Bfs<'g, G, Q> { <graphalgos::Bfs<'g, G, P>>::progress(this, callback) }
fn run_1<'g, G: graphalgos::Graph + ?Sized, P: FnMut(graphalgos::Progress)>(this: &mut graphalgos::Bfs<'g, G, P>, roots: impl IntoIterator<Item = usize>, visitor: impl FnMut(graphalgos::Visit) -> std::ops::ControlFlow<()>) -> Result<graphalgos::Summary, graphalgos::Error> { <graphalgos::Bfs<'g, G, P>>::run(this, roots, visitor) }
fn par_run_1<'g, G: graphalgos::Graph + ?Sized, P: FnMut(graphalgos::Progress)>(this: &mut graphalgos::Bfs<'g, G, P>, roots: impl IntoIterator<Item = usize>, visitor: impl Fn(graphalgos::Visit) -> std::ops::ControlFlow<()> + Sync) -> Result<graphalgos::Summary, graphalgos::Error> where G: Sync { <graphalgos::Bfs<'g, G, P>>::par_run(this, roots, visitor) }
fn run_in_1<'g, G: graphalgos::Graph + ?Sized, P: FnMut(graphalgos::Progress)>(this: &mut graphalgos::Bfs<'g, G, P>, coloring: &mut impl trie::Coloring, roots: impl IntoIterator<Item = usize>, visitor: impl FnMut(graphalgos::Visit) -> std::ops::ControlFlow<()>) -> Result<graphalgos::Summary, graphalgos::Error> { <graphalgos::Bfs<'g, G, P>>::run_in(this, coloring, roots, visitor) }
fn defaults_1<'g, G>(x: graphalgos::Bfs<'g, G>) -> graphalgos::Bfs<'g, G, fn(graphalgos::Progress)> { x }
fn fields_1(x: graphalgos::CliqueSummary) { match x { graphalgos::CliqueSummary { members: _members_, stopped: _stopped_, working_bytes: _working_bytes_, .. } => { let _: usize = _members_; let _: bool = _stopped_; let _: usize = _working_bytes_; } } }
fn directed_1<'a, T: graphalgos::Target>(offsets: &'a [u64], targets: &'a [T]) -> Result<graphalgos::Csr<'a, T>, graphalgos::Error> { <graphalgos::Csr<'a, T>>::directed(offsets, targets) }
fn undirected_1<'a, T: graphalgos::Target>(offsets: &'a [u64], targets: &'a [T]) -> Result<graphalgos::Csr<'a, T>, graphalgos::Error> { <graphalgos::Csr<'a, T>>::undirected(offsets, targets) }
fn with_predecessors_1<'a, T: graphalgos::Target>(this: graphalgos::Csr<'a, T>, offsets: &'a [u64], sources: &'a [T]) -> Result<graphalgos::Csr<'a, T>, graphalgos::Error> { <graphalgos::Csr<'a, T>>::with_predecessors(this, offsets, sources) }
fn defaults_2<'a>(x: graphalgos::Csr<'a>) -> graphalgos::Csr<'a, u32> { x }
fn fields_2(x: graphalgos::Error) { match x { graphalgos::Error::Storage { 0: _0_ } => { let _: wordram::Error = _0_; } graphalgos::Error::UnknownVertex { vertex: _vertex_, vertex_count: _vertex_count_ } => { let _: usize = _vertex_; let _: usize = _vertex_count_; } graphalgos::Error::UnknownNeighbor { vertex: _vertex_, neighbor: _neighbor_, vertex_count: _vertex_count_ } => { let _: usize = _vertex_; let _: u64 = _neighbor_; let _: usize = _vertex_count_; } graphalgos::Error::Offsets { index: _index_, rule: _rule_ } => { let _: usize = _index_; let _: &'static str = _rule_; } graphalgos::Error::UnmatchedArc { from: _from_, to: _to_ } => { let _: usize = _from_; let _: usize = _to_; } graphalgos::Error::NoPredecessors {  } => { } graphalgos::Error::Inconsistent { vertex: _vertex_ } => { let _: usize = _vertex_; } graphalgos::Error::Corrupt { vertex: _vertex_, reason: _reason_ } => { let _: usize = _vertex_; let _: &'static str = _reason_; } graphalgos::Error::Unsupported { 0: _0_ } => { let _: &'static str = _0_; } _ => {} } }
fn vertex_count_1<This: graphalgos::Graph>(this: &This) -> usize { <This as graphalgos::Graph>::vertex_count(this) }
fn successors_1<This: graphalgos::Graph>(this: &This, v: usize) -> impl Iterator<Item = usize> { <This as graphalgos::Graph>::successors(this, v) }
fn predecessors_1<This: graphalgos::Graph>(this: &This, v: usize) -> Option<impl Iterator<Item = usize>> { <This as graphalgos::Graph>::predecessors(this, v) }
fn is_undirected_1<This: graphalgos::Graph>(this: &This) -> bool { <This as graphalgos::Graph>::is_undirected(this) }
fn degree_1<This: graphalgos::Graph>(this: &This, v: usize) -> usize { <This as graphalgos::Graph>::degree(this, v) }
fn arc_count_1<This: graphalgos::Graph>(this: &This) -> Option<u64> { <This as graphalgos::Graph>::arc_count(this) }
fn is_sorted_1<This: graphalgos::Graph>(this: &This) -> bool { <This as graphalgos::Graph>::is_sorted(this) }
fn prefetch_vertex_1<This: graphalgos::Graph>(this: &This, v: usize) { <This as graphalgos::Graph>::prefetch_vertex(this, v) }
fn prefetch_successors_1<This: graphalgos::Graph>(this: &This, v: usize) { <This as graphalgos::Graph>::prefetch_successors(this, v) }
fn prefetch_predecessors_1<This: graphalgos::Graph>(this: &This, v: usize) { <This as graphalgos::Graph>::prefetch_predecessors(this, v) }
fn check_source_1<This: graphalgos::Graph>(this: &This) -> Result<(), graphalgos::Error> { <This as graphalgos::Graph>::check_source(this) }
impl<T: graphalgos::Graph> graphalgos::Graph for crate::Own<T> { fn vertex_count(self: &Self) -> usize { loop {} } fn successors(self: &Self, v: usize) -> impl Iterator<Item = usize> { T::successors(&self.0, v) } }
fn fields_3(x: graphalgos::Memory) { match x { graphalgos::Memory::Fast {  } => { } graphalgos::Memory::Tight {  } => { } graphalgos::Memory::Least {  } => { } } }
fn fields_4<G>(x: graphalgos::PetgraphView<G>) { match x { graphalgos::PetgraphView { 0: _0_ } => { let _: G = _0_; } } }
fn fields_5(x: graphalgos::Progress) { match x { graphalgos::Progress { reached: _reached_, depth: _depth_, tree: _tree_, .. } => { let _: usize = _reached_; let _: usize = _depth_; let _: usize = _tree_; } } }
fn fields_6(x: graphalgos::Summary) { match x { graphalgos::Summary { reached: _reached_, trees: _trees_, stopped: _stopped_, working_bytes: _working_bytes_, .. } => { let _: usize = _reached_; let _: usize = _trees_; let _: bool = _stopped_; let _: usize = _working_bytes_; } } }
fn fields_7(x: graphalgos::TreeEdge) { match x { graphalgos::TreeEdge { vertex: _vertex_, parent: _parent_, tree: _tree_ } => { let _: usize = _vertex_; let _: Option<usize> = _parent_; let _: usize = _tree_; } } }
fn fields_8(x: graphalgos::Visit) { match x { graphalgos::Visit { vertex: _vertex_, parent: _parent_, depth: _depth_, tree: _tree_ } => { let _: usize = _vertex_; let _: Option<usize> = _parent_; let _: usize = _depth_; let _: usize = _tree_; } } }
fn grow_clique_1<G: graphalgos::Graph + ?Sized>(graph: &G, start: usize, visitor: impl FnMut(usize) -> std::ops::ControlFlow<()>) -> Result<graphalgos::CliqueSummary, graphalgos::Error> { graphalgos::grow_clique(graph, start, visitor) }
fn maximal_clique_1<G: graphalgos::Graph + ?Sized>(graph: &G, start: usize) -> Result<Vec<usize>, graphalgos::Error> { graphalgos::maximal_clique(graph, start) }
fn spanning_forest_1<G: graphalgos::Graph + ?Sized>(graph: &G, roots: impl IntoIterator<Item = usize>, slack: f64, visitor: impl FnMut(graphalgos::TreeEdge) -> std::ops::ControlFlow<()>) -> Result<graphalgos::Summary, graphalgos::Error> { graphalgos::spanning_forest(graph, roots, slack, visitor) }
fn weak_components_1<G: graphalgos::Graph + ?Sized>(graph: &G, roots: impl IntoIterator<Item = usize>, slack: f64, visitor: impl FnMut(graphalgos::TreeEdge) -> std::ops::ControlFlow<()>) -> Result<graphalgos::Summary, graphalgos::Error> { graphalgos::weak_components(graph, roots, slack, visitor) }
fn traits_1(x: graphalgos::CliqueSummary) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq { x }
fn traits_2(x: graphalgos::Error) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + From<wordram::Error> + std::fmt::Display + std::error::Error { x }
fn traits_3(x: graphalgos::Memory) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + Default + PartialEq + Eq + std::hash::Hash { x }
fn traits_4(x: graphalgos::Progress) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq { x }
fn traits_5(x: graphalgos::Summary) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq { x }
fn traits_6(x: graphalgos::TreeEdge) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash { x }
fn traits_7(x: graphalgos::Visit) -> impl Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash { x }
fn traits_8(x: u32) -> impl graphalgos::Target { x }
fn traits_9(x: u64) -> impl graphalgos::Target { x }
fn traits_10<'a, T: Clone>(x: graphalgos::Csr<'a, T>) -> impl Clone { x }
fn traits_11<'a, T: Copy>(x: graphalgos::Csr<'a, T>) -> impl Copy { x }
fn traits_12<'a, T>(x: graphalgos::Csr<'a, T>) -> impl std::marker::Unpin { x }
fn traits_13<'a, T>(x: graphalgos::Csr<'a, T>) -> impl Send + Sync where T: Sync { x }
fn traits_14<'a, T>(x: graphalgos::Csr<'a, T>) -> impl std::panic::UnwindSafe + std::panic::RefUnwindSafe where T: std::panic::RefUnwindSafe { x }
fn traits_15<'g, G: ?Sized, P>(x: graphalgos::Bfs<'g, G, P>) -> impl Send where P: Send, G: Sync { x }
fn traits_16<'g, G: ?Sized, P>(x: graphalgos::Bfs<'g, G, P>) -> impl Sync where P: Sync, G: Sync { x }
fn traits_17<'g, G: ?Sized, P>(x: graphalgos::Bfs<'g, G, P>) -> impl std::marker::Unpin where P: std::marker::Unpin, G:  { x }
fn traits_18<'g, G: ?Sized, P>(x: graphalgos::Bfs<'g, G, P>) -> impl std::panic::RefUnwindSafe where P: std::panic::RefUnwindSafe, G: std::panic::RefUnwindSafe { x }
fn traits_19<'g, G: ?Sized, P>(x: graphalgos::Bfs<'g, G, P>) -> impl std::panic::UnwindSafe where P: std::panic::UnwindSafe, G: std::panic::RefUnwindSafe { x }
fn traits_20<'x, G: ?Sized, P>(x: graphalgos::Bfs<'x, G, P>) -> impl std::fmt::Debug { x }
fn traits_21<'x, G: graphalgos::Graph + ?Sized>(x: &'x G) -> impl graphalgos::Graph { x }
fn traits_22<'x, T: graphalgos::Target>(x: graphalgos::Csr<'x, T>) -> impl graphalgos::Graph + std::fmt::Debug { x }
fn traits_23<E, Ix: petgraph::graph::IndexType>(x: petgraph::adj::List<E, Ix>) -> impl graphalgos::Graph { x }
fn traits_24<G: Clone>(x: graphalgos::PetgraphView<G>) -> impl Clone { x }
fn traits_25<G: Copy>(x: graphalgos::PetgraphView<G>) -> impl Copy { x }
fn traits_26<G: petgraph::visit::IntoNeighborsDirected + petgraph::visit::NodeIndexable + petgraph::visit::GraphProp>(x: graphalgos::PetgraphView<G>) -> impl graphalgos::Graph { x }
fn traits_27<G: std::fmt::Debug>(x: graphalgos::PetgraphView<G>) -> impl std::fmt::Debug { x }
fn traits_28<G>(x: graphalgos::PetgraphView<G>) -> impl Send where G: Send { x }
fn traits_29<G>(x: graphalgos::PetgraphView<G>) -> impl Sync where G: Sync { x }
fn traits_30<G>(x: graphalgos::PetgraphView<G>) -> impl std::marker::Unpin where G: std::marker::Unpin { x }
fn traits_31<G>(x: graphalgos::PetgraphView<G>) -> impl std::panic::RefUnwindSafe where G: std::panic::RefUnwindSafe { x }
fn traits_32<G>(x: graphalgos::PetgraphView<G>) -> impl std::panic::UnwindSafe where G: std::panic::UnwindSafe { x }
fn traits_33<N, E, S: std::hash::BuildHasher, Null: petgraph::matrix_graph::Nullable<Wrapped = E>, Ix: petgraph::graph::IndexType>(x: petgraph::matrix_graph::MatrixGraph<N, E, S, petgraph::Directed, Null, Ix>) -> impl graphalgos::Graph { x }
fn traits_34<N, E, S: std::hash::BuildHasher, Null: petgraph::matrix_graph::Nullable<Wrapped = E>, Ix: petgraph::graph::IndexType>(x: petgraph::matrix_graph::MatrixGraph<N, E, S, petgraph::Undirected, Null, Ix>) -> impl graphalgos::Graph { x }
fn traits_35<N, E, Ty: petgraph::EdgeType, Ix: petgraph::graph::IndexType>(x: petgraph::csr::Csr<N, E, Ty, Ix>) -> impl graphalgos::Graph { x }
fn traits_36<N, E, Ty: petgraph::EdgeType, Ix: petgraph::graph::IndexType>(x: petgraph::graph::Graph<N, E, Ty, Ix>) -> impl graphalgos::Graph { x }
fn traits_37<N, E, Ty: petgraph::EdgeType, Ix: petgraph::graph::IndexType>(x: petgraph::stable_graph::StableGraph<N, E, Ty, Ix>) -> impl graphalgos::Graph { x }
fn traits_38<N: petgraph::graphmap::NodeTrait, E, Ty: petgraph::EdgeType, S: std::hash::BuildHasher>(x: petgraph::graphmap::GraphMap<N, E, Ty, S>) -> impl graphalgos::Graph { x }
