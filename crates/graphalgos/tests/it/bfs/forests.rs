//! The right forest, in every mode.

use std::ops::ControlFlow;

use graphalgos::{Bfs, Csr, Error, Graph, Memory, Visit};
use testkit::graphs::{self, Lists};

use super::{MODES, WIDE, Watched, broom, go_on};

#[test]
fn small_graphs_with_loops_and_repeats_agree_with_the_oracle() {
    fn property(n: u8, arcs: Vec<(u8, u8)>, roots: Vec<u8>, undirected: bool) {
        let n = usize::from(n) % 70 + 1;
        let lists = Lists::directed_modulo(n, &arcs);
        let graph = Watched::new(if undirected { lists.symmetrized() } else { lists });
        graph.assert_forest(&roots.iter().map(|&root| usize::from(root) % n).collect::<Vec<_>>());
        graph.assert_forest(&graph.everyone());
    }
    testkit::check(200, property as fn(_, _, _, _));
}

#[test]
fn sizes_around_words_lines_and_regions_agree_with_the_oracle() {
    for n in testkit::boundary_sizes(&[40, 64, 160, 4096, 10_240]) {
        let graph = Watched::new(graphs::uniform(n, 3, n as u64));
        graph.assert_forest(&(0..n).rev().collect::<Vec<_>>());
    }
}

#[test]
fn wide_levels_agree_with_the_oracle() {
    let skewed = graphs::kronecker(15, 4, 1);
    let one_way = graphs::uniform(40_000, 3, 2);
    let one_way = Lists::directed(40_000, one_way.arcs().filter(|(a, b)| (a + 2 * b) % 5 < 2));
    for lists in [skewed, one_way, broom(10)] {
        let mut graph = Watched::new(lists);
        graph.assert_forest(&graph.everyone());
        (graph.backward, graph.informative) = (None, false);
        graph.assert_forest(&graph.everyone());
    }
}

#[test]
fn a_csr_is_searched_as_the_documentation_shows() {
    let graph = Csr::undirected(&[0, 1, 3, 4, 4], &[1u64, 0, 2, 1]).unwrap();
    let mut visits = Vec::new();
    let summary = Bfs::new(&graph).memory(Memory::Tight).run([2, 0, 3], |visit| {
        let Visit { vertex, parent, depth, tree } = visit;
        visits.push((vertex, parent, depth, tree));
        ControlFlow::Continue(())
    });
    assert_eq!(summary.unwrap().trees, 2);
    assert_eq!(visits, [(2, None, 0, 0), (1, Some(2), 1, 0), (0, Some(1), 2, 0), (3, None, 0, 1)]);
}

#[test]
fn a_root_out_of_range_is_an_error() {
    let graph = Watched::new(graphs::path(5));
    for mode in MODES {
        for vertex in [5, usize::MAX] {
            let result = mode.run(&mut mode.bfs(&graph), &[0, vertex], &go_on);
            assert_eq!(result, Err(Error::UnknownVertex { vertex, vertex_count: 5 }));
        }
    }
}

#[test]
fn three_colours_without_predecessors_point_to_fast() {
    let graph = Watched { backward: None, ..Watched::new(graphs::path(5)) };
    for mode in MODES.iter().filter(|mode| mode.memory() != Memory::Fast) {
        let error = mode.run(&mut mode.bfs(&graph), &[0], &|_| panic!("no visit")).unwrap_err();
        assert_eq!(error, Error::NoPredecessors);
        assert!(error.to_string().contains("Memory::Fast"));
    }
}

/// Vertex 7 has arcs to `spokes` vertices around 2^32, or up to it on a 32-bit machine, and each of them to one further on.
struct Huge {
    spokes: usize,
}

impl Huge {
    fn first(&self) -> usize {
        (u32::MAX as usize - 99).min(usize::MAX - 2 * self.spokes)
    }

    fn parent(&self, v: usize) -> Option<usize> {
        v.checked_sub(self.first()).map(|nth| if nth < self.spokes { 7 } else { v - self.spokes })
    }
}

impl Graph for Huge {
    fn vertex_count(&self) -> usize {
        self.first() + 2 * self.spokes
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        let spokes = self.first()..self.first() + self.spokes;
        let next = v.saturating_add(self.spokes);
        if v == 7 { spokes } else { next..next + usize::from(spokes.contains(&v)) }
    }

    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        Some(self.parent(v).into_iter())
    }
}

#[test]
fn vertex_numbers_reach_and_exceed_32_bits() {
    testkit::huge::alone(|| {
        for mode in MODES {
            // The queue grows with the graph, and these just overflow it.
            let wide = match mode.memory() {
                Memory::Fast => 4_250_000,
                Memory::Tight => 850_000,
                Memory::Least => WIDE,
            };
            for spokes in [200, wide] {
                let graph = Huge { spokes };
                let summary = mode.run(&mut mode.bfs(&graph), &[7], &|visit| {
                    let depth = visit
                        .vertex
                        .checked_sub(graph.first())
                        .map_or(0, |nth| 1 + usize::from(nth >= spokes));
                    assert_eq!((visit.parent, visit.depth), (graph.parent(visit.vertex), depth));
                    ControlFlow::Continue(())
                });
                assert_eq!(summary.unwrap().reached, 1 + 2 * spokes);
            }
        }
    });
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_graph_too_large_for_memory_is_an_error() {
    for mode in MODES {
        for spokes in [1 << 60, (usize::MAX - (1 << 32)) / 2] {
            let result = mode.run(&mut mode.bfs(&Huge { spokes }), &[7], &go_on);
            assert!(matches!(result, Err(Error::Storage(_))), "{mode:?}: {result:?}");
        }
    }
}
