//! `shortest_path`, against the textbook search.

use graphalgos::{Error, Graph, PathSummary, ShortestPath, shortest_path};
use rand::RngExt;
use testkit::graphs::{self, Lists};
use testkit::heap;

use super::{Probe, distance, random_arcs, ring};

/// Checks the path, and that the memory is as reported and within its bound.
#[track_caller]
fn check(graph: &Probe, from: usize, to: usize) -> PathSummary {
    let (found, usage) = heap::measure(|| ShortestPath::new(graph).run(from, to).unwrap());
    let steps = found.vertices.as_ref().map(|path| path.len() - 1);
    assert_eq!(steps, distance(&graph.forward, from, to), "from {from} to {to}");
    if let Some(path) = &found.vertices {
        assert_eq!((path[0], path[path.len() - 1]), (from, to));
        assert!(path.windows(2).all(|arc| graph.forward.neighbors(arc[0]).any(|v| v == arc[1])));
    }
    let (bytes, heap) = (found.working_bytes, usage.peak - usage.held);
    assert!(heap <= bytes && bytes <= usage.peak + (8 << 10), "{bytes} reported, {heap} used");
    assert!(bytes <= graph.vertex_count() * 42 / 80 + (64 << 10), "{bytes}");
    found
}

/// With and without predecessors, and with the directions ignored.
fn views(lists: Lists) -> [Probe; 3] {
    [Probe::undirected(lists.symmetrized()), Probe::directed(lists.clone()), Probe::one_way(lists)]
}

/// Layers of `width` vertices. Each has arcs to the next layer, and to earlier ones.
fn layers(count: usize, width: usize, seed: u64) -> Lists {
    let (n, mut rng, mut arcs) = (count * width, testkit::rng(seed), Vec::new());
    for v in 0..n {
        let next = (v / width + 1) * width;
        arcs.extend([(); 3].map(|()| (v, rng.random_range(0..next))));
        if next < n {
            arcs.extend([(v, v + width), (v, next + rng.random_range(0..width))]);
        }
    }
    // Numbered backwards, so that the misleading predecessors come first.
    Lists::directed(n, arcs.into_iter().map(|(from, to)| (n - 1 - from, n - 1 - to)))
}

#[test]
fn every_pair_of_small_random_graphs() {
    for seed in 0..40 {
        let n = 1 + seed as usize % 13;
        for graph in views(random_arcs(n, n * (seed as usize % 4), seed)) {
            (0..n * n).for_each(|pair| drop(check(&graph, pair / n, pair % n)));
        }
    }
}

#[test]
fn random_pairs_of_larger_graphs() {
    let mut rng = testkit::rng(1);
    let sparse = [2047, 2048, 2049, 9000].map(|n| random_arcs(n, n * 3 / 2, n as u64));
    let others = [graphs::kronecker(11, 8, 1), graphs::grid(90, 70, 0.3, 2), layers(60, 90, 3)];
    for graph in sparse.into_iter().chain(others).flat_map(views) {
        for _ in 0..12 {
            let [from, to] = [(); 2].map(|()| rng.random_range(0..graph.vertex_count()));
            check(&graph, from, to);
        }
    }
}

#[test]
fn long_paths_stars_and_many_components() {
    for n in (760..1030).step_by(9).chain([20_000]) {
        views(ring(n)).iter().for_each(|graph| drop(check(graph, n / 3, n / 3 - 1)));
    }
    for lists in [graphs::path(20_000), graphs::star(20_000), graphs::paths(4000, 5)] {
        for graph in [Probe::undirected(lists.clone()), Probe::one_way(lists)] {
            for (from, to) in [(19_999, 0), (1, 19_999), (19_995, 19_999)] {
                check(&graph, from, to);
            }
        }
    }
}

/// A depth modulo anything takes some of these arcs for the way back.
#[test]
fn arcs_that_lead_far_back_cost_a_bounded_number_of_passes() {
    for (count, width) in [(40_000, 1), (300, 100), (30, 1500)] {
        let lists = layers(count, width, 1);
        for graph in [Probe::directed(lists.clone()), Probe::one_way(lists)] {
            check(&graph, count * width - 1, 0);
            let most = graph.reads.iter().map(|reads| reads.get()).max().unwrap();
            // Once in the hash table, once on the labels, and nine more times.
            assert!((4..=11).contains(&most), "{count} layers: {most}");
        }
    }
}

#[test]
fn a_large_search_stays_within_its_bits() {
    let found = check(&Probe::one_way(graphs::star(1 << 20)), 1, (1 << 20) - 1);
    assert!(found.working_bytes > 1 << 19);
}

#[test]
fn both_ends_meet_after_a_small_part_of_the_graph() {
    let found = check(&Probe::directed(random_arcs(50_000, 400_000, 1)), 1, 2);
    assert!(found.vertices.is_some() && found.reached < 2500, "{found:?}");
}

#[test]
fn memory_follows_the_visits_in_a_graph_of_any_size() {
    struct Line;

    impl Graph for Line {
        fn vertex_count(&self) -> usize {
            usize::MAX
        }

        fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
            [v.wrapping_sub(1), v + 1].into_iter().filter(|&next| next != usize::MAX)
        }

        fn is_undirected(&self) -> bool {
            true
        }
    }

    let (last, mut shown) = (usize::MAX - 1, Vec::new());
    let search = ShortestPath::new(&Line);
    let found = search.progress(|reached| shown.push(reached)).run(last - 30_000, last).unwrap();
    assert!(found.vertices.unwrap().into_iter().eq(last - 30_000..=last));
    assert!(found.working_bytes <= 64 * found.reached + (64 << 10));
    assert!(shown.len() == found.reached >> 14 && shown.is_sorted(), "{shown:?}");
}

#[test]
fn only_reached_lists_are_read_where_the_graph_asks_for_that() {
    let mut graph = Probe { allows_any_vertex: false, ..Probe::undirected(graphs::paths(2, 3000)) };
    graph.backward.as_mut().unwrap().targets[6000..].fill(u32::MAX);
    check(&graph, 0, 5999);
    check(&graph, 0, 2999);
    assert!(graph.reads[3000..].iter().all(|reads| reads.get() == 0));
}

#[test]
fn bad_vertices_and_damage_are_named() {
    let mut graph = Probe::undirected(graphs::path(5));
    for (from, to) in [(5, 0), (0, 5), (5, 5)] {
        let error = Error::UnknownVertex { vertex: 5, vertex_count: 5 };
        assert_eq!(shortest_path(&graph, from, to), Err(error));
    }
    graph.forward.targets[0] = 9;
    let error = Error::UnknownNeighbor { vertex: 0, neighbor: 9, vertex_count: 5 };
    assert_eq!(shortest_path(&graph, 0, 4), Err(error));
    let error = Error::Corrupt { vertex: 3, reason: "its list runs past the end" };
    graph.source = Err(error);
    assert_eq!(shortest_path(&graph, 0, 4), Err(error));
}

#[test]
fn a_graph_that_lies_gets_an_error_or_some_answer() {
    let (lists, mut errors) = (layers(100, 50, 1), 0);
    let posing = Probe::undirected(lists.clone());
    let unrelated = Probe { backward: Some(ring(5000)), ..Probe::one_way(lists.clone()) };
    for graph in views(lists).into_iter().chain([posing, unrelated]) {
        for honest_lists in (0..20_000).step_by(1300) {
            graph.honest_lists.set(honest_lists);
            match shortest_path(&graph, 4999, 0) {
                Ok(path) => assert!(path.is_none_or(|path| path.len() <= 5000)),
                Err(Error::Inconsistent { .. }) => errors += 1,
                Err(error) => panic!("{error}"),
            }
        }
    }
    assert!(errors > 0);
}
