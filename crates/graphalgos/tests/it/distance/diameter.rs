//! `diameter`, against a search from every vertex.

use graphalgos::{Diameter, DiameterProgress, Error, Graph, diameter};
use rand::RngExt;
use testkit::graphs::{self, Lists};
use testkit::heap;

use super::{Probe, distance, random_arcs, ring};

fn naive(lists: &Lists) -> usize {
    let places = (0..lists.vertex_count()).flat_map(|root| lists.tree([root]));
    places.flatten().map(|place| place.depth).max().unwrap_or(0)
}

/// Checks the answer, its ends, every bound on the way and the memory. Returns the searches.
#[track_caller]
fn check(graph: &Probe, expected: usize) -> usize {
    let (n, mut last) = (graph.vertex_count(), None::<DiameterProgress>);
    let watch = |now: DiameterProgress| {
        assert!((now.lower..=now.upper).contains(&expected), "{now:?}, but it is {expected}");
        let before = last.replace(now).unwrap_or(now);
        assert!(before.lower <= now.lower && now.upper <= before.upper, "{before:?}, {now:?}");
    };
    let (found, usage) = heap::measure(|| Diameter::new(graph).progress(watch).run(0..n).unwrap());
    let last = last.unwrap();
    assert_eq!([found.diameter, last.lower, last.upper], [expected; 3]);
    assert_eq!(last.searches, found.searches);
    let apart = found.ends.map(|[a, b]| distance(&graph.forward.symmetrized(), a, b));
    assert_eq!(apart, (n > 0).then_some(Some(expected)));
    let bytes = found.working_bytes;
    assert!(usage.peak <= bytes && bytes <= n * 56 / 80 + (64 << 10), "{bytes}, {}", usage.peak);
    found.searches
}

/// Each vertex hangs from one of the `reach` before it.
fn random_tree(n: usize, reach: usize, seed: u64) -> Lists {
    let mut rng = testkit::rng(seed);
    Lists::undirected(n, (1..n).map(|v| (v, rng.random_range(v.saturating_sub(reach)..v))))
}

#[test]
fn random_graphs_directed_or_not() {
    for seed in 0..600 {
        let n = seed as usize % 60;
        let arcs = random_arcs(n, n * (2 + seed as usize % 7) / 4, seed);
        let expected = naive(&arcs.symmetrized());
        check(&Probe::undirected(arcs.symmetrized()), expected);
        check(&Probe::directed(arcs), expected);
    }
}

#[test]
fn graphs_whose_fringe_is_listed_in_several_parts() {
    for seed in 0..6 {
        let chords = random_arcs(400, 2 + 40 * seed as usize, seed);
        for lists in [
            graphs::uniform(400, 2 + seed as usize, seed),
            graphs::grid(25, 20, 0.08 * seed as f64, seed),
            graphs::kronecker(9, 2, seed),
            random_tree(500, 3 << seed, seed),
            Lists::undirected(400, ring(400).arcs().chain(chords.arcs())),
        ] {
            let expected = naive(&lists);
            check(&Probe::undirected(lists), expected);
        }
    }
}

#[test]
fn plain_shapes_take_few_searches() {
    // Its last level fills only the left half, so the diameter is odd.
    let heap = Lists::undirected(6143, (1..6143).map(|v| (v, (v - 1) / 2)));
    let two_stars = Lists::undirected(6000, (1..6000).map(|v| (v, v % 2 * usize::from(v > 1))));
    for (name, lists, expected) in [
        ("path", graphs::path(20_000), 19_999),
        ("even cycle", ring(20_000).symmetrized(), 10_000),
        ("odd cycle", ring(20_001).symmetrized(), 10_000),
        ("star", graphs::star(20_000), 2),
        ("two stars", two_stars, 3),
        ("heap", heap, 23),
        ("lollipop", graphs::lollipop(50, 5000), 5001),
        ("odd grid", graphs::grid(101, 101, 0.0, 0), 200),
        ("even grid", graphs::grid(100, 100, 0.0, 0), 198),
        ("oblong grid", graphs::grid(300, 31, 0.0, 0), 329),
        ("short paths", graphs::paths(5000, 4), 3),
        ("lone vertices", graphs::paths(5000, 1), 0),
    ] {
        let both_ways = check(&Probe::directed(lists.clone()), expected);
        let searches = check(&Probe::undirected(lists), expected).max(both_ways);
        assert!(searches <= 20, "{name}: {searches}");
    }
}

#[test]
fn a_small_component_is_not_solved_beside_a_wider_one() {
    let (hard, path) = (graphs::uniform(2000, 4, 1), graphs::path(100));
    let arcs = hard.arcs().chain(path.arcs().map(|(a, b)| (2000 + a, 2000 + b)));
    let graph = Probe::undirected(Lists::directed(2100, arcs));
    assert_eq!(check(&graph, 99), 1);
}

#[test]
fn roots_choose_the_components_and_symmetry_saves_the_searches() {
    let cube = (0..256).flat_map(|v| (0..8).map(move |bit| (v, v ^ 1 << bit)));
    let graph = Probe::undirected(Lists::directed(258, cube.chain([(256, 257), (257, 256)])));
    let found = Diameter::new(&graph).run([257]).unwrap();
    assert_eq!((found.diameter, found.ends), (1, Some([256, 257])));
    check(&graph, 8);
    let found = Diameter::new(&graph).vertex_transitive(true).run(0..258).unwrap();
    assert_eq!((found.diameter, found.ends, found.searches), (8, Some([0, 255]), 1));
}

#[test]
fn what_is_wrong_is_named() {
    let error = diameter(&Probe::one_way(ring(3))).unwrap_err();
    assert!(error.to_string().contains("needs predecessors"), "{error}");
    let mut graph = Probe::undirected(graphs::path(5));
    let error = Error::UnknownVertex { vertex: 5, vertex_count: 5 };
    assert_eq!(Diameter::new(&graph).run([5]), Err(error));
    graph.forward.targets[0] = 9;
    let error = Error::UnknownNeighbor { vertex: 0, neighbor: 9, vertex_count: 5 };
    assert_eq!(diameter(&graph), Err(error));
    let error = Error::Corrupt { vertex: 3, reason: "its list runs past the end" };
    graph.source = Err(error);
    assert_eq!(diameter(&graph), Err(error));
}

#[test]
fn a_graph_that_lies_gets_an_error_or_some_answer() {
    for seed in 0..60 {
        let arcs = random_arcs(200, 400, seed);
        let changing = Probe::directed(arcs.clone());
        changing.honest_lists.set(100 * seed as i64);
        for graph in [changing, Probe::undirected(arcs)] {
            match diameter(&graph) {
                Ok(found) => assert!(found.diameter < 200 && found.searches < 2000, "{found:?}"),
                Err(error) => assert!(matches!(error, Error::Inconsistent { .. }), "{error}"),
            }
        }
    }
}
