"""Every search, on each kind of source, against NetworkX and SciPy."""

import contextlib
import itertools
import tracemalloc
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.sparse import csgraph

from bitwalk import Graph


def widened(matrix):
    matrix.indptr, matrix.indices = matrix.indptr.astype(np.int64), matrix.indices.astype(np.int64)
    return matrix


def of_file(entries, directed):
    n = entries.shape[0]
    lines = [f"{a + 1} {b + 1}" for a, b in zip(entries.row, entries.col, strict=True)]
    head = ["%%MatrixMarket matrix coordinate pattern general", f"{n} {n} {len(lines)}"]
    Path("graph.mtx").write_text("\n".join([*head, *lines, ""]))
    return Graph.open("graph.mtx", directed=directed)


def as_networkx(entries, directed):
    graph = nx.DiGraph() if directed else nx.Graph()
    graph.add_nodes_from(range(entries.shape[0]))
    graph.add_edges_from(zip(entries.row.tolist(), entries.col.tolist(), strict=True))
    return graph


def renamed(entries, directed):
    graph = nx.relabel_nodes(as_networkx(entries, directed), lambda v: (v % 3, str(v)))
    return Graph.from_networkx(graph)


SOURCES = {
    "csr": lambda m, directed: Graph.from_scipy(m.tocsr(), directed),
    "wide": lambda m, directed: Graph.from_scipy(widened(sparse.csr_matrix(m)), directed),
    "symmetric": lambda m, directed: Graph.from_scipy(m if directed else m + m.T, directed),
    "csc": lambda m, directed: Graph.from_scipy(m.tocsc(), directed),
    "lil": lambda m, directed: Graph.from_scipy(m.tolil(), directed),
    "edges": lambda m, directed: Graph.from_edges(m.row, m.col, directed, vertex_count=m.shape[0]),
    "networkx": renamed,
    "file": of_file,
}


@pytest.fixture(params=itertools.product(SOURCES, [False, True]), ids=str)
def cases(request):
    """Our graph, the same as a matrix, and as NetworkX's. Some directed ones have no cycle."""
    source, directed = request.param

    def make(seed):
        rng = np.random.default_rng(seed)
        n = int(rng.integers(2, 70))
        a, b = rng.integers(n, size=(2, int(rng.integers(1, 3 * n))))
        a, b = (a[a != b], b[a != b]) if seed % 3 else (a[a > b], b[a > b])
        entries = sparse.coo_array((np.ones(len(a)), (a, b)), shape=(n, n))
        return SOURCES[source](entries, directed), entries.tocsr(), as_networkx(entries, directed)

    return map(make, range(8))


def partition(labels):
    return {frozenset(np.flatnonzero(labels == label).tolist()) for label in set(labels.tolist())}


def test_distances_and_components_are_scipys(cases):
    for graph, matrix, _ in cases:
        steps = csgraph.shortest_path(matrix, directed=graph.directed, unweighted=True)
        for sources in ([0], [1, graph.vertex_count - 1]):
            nearest = steps[sources].min(axis=0)
            expected = np.where(np.isinf(nearest), -1, nearest).astype(int)
            names = graph.names_of(sources)
            assert graph.distances(names).tolist() == expected.tolist()
            assert graph.levels(names) == np.bincount(expected[expected >= 0]).tolist()
            expected[expected > 2] = -1
            assert graph.distances(names, max_depth=2).tolist() == expected.tolist()

        count, labels = csgraph.connected_components(matrix, graph.directed)
        assert graph.components()[0] == count
        assert graph.components()[1].tolist() == labels.tolist()
        count, labels = csgraph.connected_components(matrix, graph.directed, "strong")
        found = graph.components(strong=True)
        assert (found[0], partition(found[1])) == (count, partition(labels))


def test_paths_and_trees_agree_with_networkx(cases):
    for graph, _, peer in cases:
        names = graph.names
        lengths = nx.shortest_path_length(peer, 1)
        for end in peer:
            path = graph.shortest_path(names[1], names[end])
            if end in lengths:
                path = [graph.index(name) for name in path]
                assert (path[0], path[-1], len(path)) == (1, end, lengths[end] + 1)
                assert nx.is_path(peer, path)
            else:
                assert path is None

        for search in (graph.bfs, graph.dfs):
            tree = search(names[1])
            assert sorted(tree.order) == sorted(lengths)
            assert (tree.order[0], tree.parents[1]) == (1, -1)
            for v in tree.order[1:]:
                assert peer.has_edge(tree.parents[v], v)
                assert tree.depths[v] == tree.depths[tree.parents[v]] + 1
            assert sorted(search().order) == list(peer)


def test_the_other_answers_agree_with_networkx(cases):
    for graph, _, peer in cases:
        assert (graph.vertex_count, graph.edge_count) == (len(peer), peer.number_of_edges())
        assert all(peer.has_edge(a, b) for a, b in zip(*graph.edges(), strict=True))

        plain = peer.to_undirected()
        lengths = dict(nx.all_pairs_shortest_path_length(plain))
        length, (a, b) = graph.diameter()
        assert length == max(max(row.values()) for row in lengths.values())
        assert lengths[graph.index(a)][graph.index(b)] == length

        clique = {graph.index(name) for name in graph.clique(graph.names[1])}
        assert clique in [set(one) for one in nx.find_cliques(plain, [1])]

        order, cycle = graph.topological_order()
        if graph.directed and nx.is_directed_acyclic_graph(peer):
            place = np.argsort(order)
            assert cycle is None
            assert all(place[a] < place[b] for a, b in peer.edges)
        elif peer.number_of_edges() > 0:
            assert order is None
            assert nx.is_path(peer, [graph.index(name) for name in [*cycle, cycle[0]]])


@pytest.mark.parametrize("extra", [[], [(3, 150)]])
def test_a_directed_matrix_may_be_symmetric_or_all_but_symmetric(extra):
    peer = nx.DiGraph(nx.connected_watts_strogatz_graph(300, 4, 0.1, seed=1))
    peer.add_edges_from(extra)
    graph = Graph.from_scipy(nx.to_scipy_sparse_array(peer))
    assert (graph.directed, graph.edge_count) == (True, peer.number_of_edges())
    for source in (3, 150):
        assert dict(enumerate(graph.distances(source))) == nx.shortest_path_length(peer, source)
        back = 153 - source
        assert len(graph.shortest_path(source, back)) == len(nx.shortest_path(peer, source, back))
    assert graph.diameter().length == nx.diameter(peer.to_undirected())


def test_depth_first_follows_the_order_of_networkx():
    peer = nx.gnm_random_graph(60, 150, seed=1, directed=True)
    assert Graph.from_networkx(peer).dfs().order.tolist() == list(nx.dfs_preorder_nodes(peer))


@pytest.mark.parametrize("kind", [np.int32, np.int64])
@pytest.mark.parametrize("directed", [False, True])
def test_a_csr_matrix_is_not_copied(kind, directed):
    matrix = sparse.csr_array(np.ones((1000, 1000), bool))
    matrix.indptr, matrix.indices = matrix.indptr.astype(kind), matrix.indices.astype(kind)
    Graph.from_scipy(matrix)
    tracemalloc.start()
    graph = Graph.from_scipy(matrix, directed)
    assert graph.distances(0).max() == 1
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < matrix.indices.nbytes / 10
    matrix.indices[:] = 0
    assert graph.components()[0] == 1
    assert graph.shortest_path(0, 1) is None


def test_empty_graphs():
    empty = [Graph.from_edges([], []), Graph.from_networkx(nx.Graph())]
    for graph in [*empty, Graph.from_edges([]), Graph.from_scipy(sparse.csr_array((0, 0)))]:
        assert (graph.vertex_count, graph.edge_count, graph.components()[0]) == (0, 0, 0)
        assert (graph.diameter(), graph.clique(), len(graph.bfs().order)) == ((0, None), [], 0)


def test_edges_come_as_pairs_strings_or_any_type_of_integer():
    assert Graph.from_edges([("a", "b"), ("c", "b")]).shortest_path("a", "c") == ["a", "b", "c"]
    assert Graph.from_edges([1, "a"], [2, 1]).names == (1, "a", 2)
    for kind in (np.uint8, np.uint64, ">i4"):
        pairs = np.array([[0, 1], [1, 3]], kind)
        assert Graph.from_edges(pairs, directed=True).distances(0).tolist() == [0, 1, -1, 2]


def test_a_file_keeps_its_names_through_save_and_export(command):
    Path("calls.csv").write_text("day,caller,callee\n1,Ann,Bob\n2,Bob,7\n")
    options = {"columns": ["caller", "callee"], "directed": True}
    graph = Graph.open("calls.csv", save="calls.bwg", **options)
    graph.verify()
    graph.export("calls.dot.gz")
    assert "Bob" in command("path", "calls.bwg", "Ann", "7")
    for same in (graph, Graph.open(Path("calls.dot.gz"))):
        assert [str(name) for name in same.shortest_path("Ann", 7)] == ["Ann", "Bob", "7"]
    assert Graph.open("calls.csv", reverse=True, **options).shortest_path("Ann", "Bob") is None
    with pytest.raises(KeyError, match="Ann"):
        graph.distances("Anne")
    with pytest.raises(ValueError, match="force=True"):
        Graph.open("calls.dot.gz").export("calls.bwg", "csv")


def test_what_a_file_leaves_in_doubt_is_a_warning():
    Path("roads.txt").write_text("10 20 2.5\n20 30 1.5\n")
    with pytest.warns(UserWarning, match="weights"):
        graph = Graph.open("roads.txt")
    assert graph.names == (10, 20, 30)
    with pytest.warns(UserWarning, match="directed=True"):
        graph.components(strong=True)


def test_puzzles_and_grids_are_graphs():
    assert Graph.open("pancake:5").levels(0) == [1, 4, 12, 35, 48, 20]
    assert Graph.open("grid:7x4").diameter().length == 9


def test_mistakes_raise_pythons_own_errors():
    graph = Graph.from_edges([0], [1])
    for error, call in [
        (IndexError, lambda: graph.distances(2)),
        (IndexError, lambda: graph.distances(-1)),
        (IndexError, lambda: graph.shortest_path(0, 2**70)),
        (KeyError, lambda: graph.distances("a")),
        (ValueError, lambda: graph.distances(0, max_depth=-1)),
        (ValueError, lambda: graph.export("out.csv")),
        (ValueError, lambda: Graph.from_edges([0, 1], [1])),
        (ValueError, lambda: Graph.from_edges([-1], [1])),
        (ValueError, lambda: Graph.from_edges([5], [1], vertex_count=3)),
        (TypeError, lambda: Graph.from_edges([0.5], [1])),
        (MemoryError, lambda: Graph.from_edges([0], [2**60])),
        (ValueError, lambda: Graph.from_scipy(sparse.csr_array((2, 3)))),
        (TypeError, lambda: Graph.from_scipy(np.eye(2))),
        (FileNotFoundError, lambda: Graph.open("missing.txt")),
        (ValueError, lambda: Graph.open("grid:2x2", format="unheard")),
        (MemoryError, lambda: Graph.open("pancake:17").distances(0)),
    ]:
        with pytest.raises(error):
            call()


def spoil(matrix, rng):
    array = matrix.indices if rng.random() < 0.5 else matrix.indptr
    limits = np.iinfo(array.dtype)
    values = [-1, 0, 5, 29, 30, 1000, limits.min, limits.max]
    array[rng.integers(len(array), size=3)] = rng.choice(values, 3)


@pytest.mark.parametrize("seed", range(40))
def test_indices_that_are_wrong_or_change_give_an_answer_or_a_value_error(seed):
    rng = np.random.default_rng(seed)
    dense = rng.random((30, 30)) < 0.1
    matrix = (sparse.csr_array if seed % 5 else sparse.csc_array)(dense | dense.T)
    matrix = widened(matrix) if seed & 1 else matrix
    used, unused = (Graph.from_scipy(matrix, directed=bool(seed & 2)) for _ in range(2))
    used.diameter()
    spoil(matrix, rng)
    for graph in (used, unused):
        for call in [
            lambda graph: Graph.from_scipy(matrix).distances(0),
            lambda graph: graph.shortest_path(0, 29),
            lambda graph: graph.components(strong=True),
            Graph.components,
            Graph.bfs,
            Graph.dfs,
            Graph.topological_order,
            Graph.diameter,
            Graph.clique,
            Graph.edges,
        ]:
            # A panic is no `ValueError`, and fails the test.
            with contextlib.suppress(ValueError):
                call(graph)


def test_an_index_out_of_range_is_reported_before_and_after():
    matrix = sparse.csr_array(np.ones((3, 3)))
    graph = Graph.from_scipy(matrix)
    matrix.indices[1] = 3
    for call in (lambda: Graph.from_scipy(matrix), lambda: graph.distances(0), graph.components):
        with pytest.raises(ValueError, match="range"):
            call()


def test_borrowed_indices_cannot_be_freed():
    matrix = sparse.csr_array(np.ones((3, 3)))
    matrix.indices = matrix.indices.copy()
    graph = Graph.from_scipy(matrix)
    with pytest.raises(ValueError, match="resize"):
        matrix.indices.resize(0, refcheck=False)
    del matrix
    assert graph.distances(0).tolist() == [0, 1, 1]
