//! Time, counted in lists opened and arcs read.

use graphalgos::{Graph, Memory};
use testkit::graphs::{self, Lists};

use super::{MODES, WIDE, Watched, broom, go_on};

/// Checks that the whole forest takes at most `factors` times n + m reads, in two bits and in
/// three colours.
#[track_caller]
fn assert_linear(lists: Lists, factors: [f64; 2]) {
    let size = (lists.vertex_count() + lists.targets.len()) as f64;
    let mut graph = Watched::new(lists);
    let roots = graph.everyone();
    for (turn, mode) in MODES.iter().enumerate() {
        graph.informative = turn % 2 == 1;
        let summary = mode.run(&mut mode.bfs(&graph), &roots, &go_on).unwrap();
        assert_eq!(summary.reached, roots.len());
        let factor = graph.take_reads() as f64 / size;
        assert!(
            factor <= factors[usize::from(mode.memory() != Memory::Fast)],
            "{mode:?}: {factor}"
        );
    }
}

#[test]
fn a_long_path_is_read_once() {
    assert_linear(graphs::path(100_000), [1.1, 1.1]);
}

#[test]
fn a_million_small_components_are_read_once() {
    assert_linear(graphs::paths(1_000_000, 2), [1.1, 1.1]);
}

#[test]
fn stars_and_lollipops_are_read_at_most_twice() {
    assert_linear(graphs::star(50_000), [2.0, 2.0]);
    assert_linear(graphs::lollipop(400, 30_000), [2.0, 2.0]);
    let lollipop = graphs::lollipop(400, 30_000);
    let from_the_tail = lollipop.arcs().map(|(a, b)| (30_399 - a, 30_399 - b));
    assert_linear(Lists::directed(30_400, from_the_tail), [2.0, 2.0]);
}

#[test]
fn many_wide_levels_are_read_a_few_times() {
    assert_linear(broom(20), [2.0, 5.0]);
}

/// The tree is too small a share of the graph to go bottom-up. Its lists and arcs are read once, and
/// a sweep may read the arcs and an eighth of the lists again. A round would add two for each leaf.
#[test]
fn levels_that_grow_fast_are_swept() {
    let tree = (8usize.pow(6) - 1) / 7;
    let graph = Watched::new(Lists::directed(10 * tree, (1..tree).map(|v| ((v - 1) / 8, v))));
    for mode in MODES {
        assert_eq!(mode.run(&mut mode.bfs(&graph), &[0], &go_on).unwrap().reached, tree);
        let reads = graph.take_reads();
        assert!(reads <= 3 * tree + tree / 4, "{mode:?}: {reads}");
    }
}

/// Each star makes a bottom-up step look good, which then reads the whole clique in vain.
#[test]
fn tempting_bottom_up_steps_do_not_add_up() {
    let (stars, spokes, head) = (60, 100, 500);
    let n = stars * (spokes + 1) + head;
    let star = |center: usize| (1..=spokes).flat_map(move |spoke| [(center, center + spoke); 10]);
    let clique = graphs::clique(head);
    let clique = clique.arcs().map(|(a, b)| (n - 1 - a, n - 1 - b)).filter(|(a, b)| a < b);
    let edges = (0..stars).flat_map(|nth| star(nth * (spokes + 1))).chain(clique);
    assert_linear(Lists::undirected(n, edges), [3.0, 3.0]);
}

#[test]
fn bottom_up_steps_skip_most_arcs() {
    for lists in [graphs::uniform(1 << 14, 16, 1), graphs::kronecker(14, 16, 1)] {
        assert_linear(lists, [0.35, 0.35]);
    }
}

#[test]
fn small_searches_of_a_large_graph_cost_what_they_visit() {
    let graph = Watched::new(graphs::paths(40_000, 5));
    for mode in MODES {
        let mut bfs = mode.bfs(&graph);
        mode.run(&mut bfs, &[0], &go_on).unwrap();
        for root in (0..graph.vertex_count()).step_by(97) {
            graph.take_reads();
            let (summary, usage) = testkit::heap::measure(|| mode.run(&mut bfs, &[root], &go_on));
            assert_eq!((summary.unwrap().reached, usage.peak), (5, 0), "{mode:?}");
            assert!(graph.take_reads() <= 5 + 8 + 2);
        }
    }
}

#[test]
fn many_sources_in_a_large_graph_cost_what_they_visit() {
    let graph = Watched::new(graphs::paths(100_000, 3));
    let sources: Vec<_> = (0..WIDE).map(|nth| 3 * nth).collect();
    for mode in MODES {
        let summary = mode.run(&mut mode.bfs(&graph).multi_source(true), &sources, &go_on);
        assert_eq!(summary.unwrap().reached, 3 * WIDE);
        assert!(graph.take_reads() <= 5 * (3 + 4) * WIDE, "{mode:?}");
    }
}
