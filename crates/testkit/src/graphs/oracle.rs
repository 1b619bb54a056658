//! The plain queue search, and a check of a forest against it.

use std::collections::VecDeque;

use super::Lists;

/// Where a vertex lies in a shortest-path forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// Its distance from the root of its tree, through vertices of no earlier tree.
    pub depth: usize,
    /// The number of its tree, from 0.
    pub tree: usize,
}

impl Lists {
    /// The place of each vertex, if each of `roots` that is still unvisited starts the next tree.
    pub fn forest(&self, roots: impl IntoIterator<Item = usize>) -> Vec<Option<Place>> {
        let mut places = vec![None; self.vertex_count()];
        let mut tree = 0;
        for root in roots {
            if places[root].is_none() {
                self.grow(&mut places, [root], tree);
                tree += 1;
            }
        }
        places
    }

    /// The place of each vertex in one tree that has all of `sources` at depth 0.
    pub fn tree(&self, sources: impl IntoIterator<Item = usize>) -> Vec<Option<Place>> {
        let mut places = vec![None; self.vertex_count()];
        self.grow(&mut places, sources, 0);
        places
    }

    fn grow(
        &self,
        places: &mut [Option<Place>],
        sources: impl IntoIterator<Item = usize>,
        tree: usize,
    ) {
        let mut queue: VecDeque<_> = sources.into_iter().map(|source| (source, 0)).collect();
        while let Some((v, depth)) = queue.pop_front() {
            if places[v].is_none() {
                places[v] = Some(Place { depth, tree });
                queue.extend(self.neighbors(v).map(|next| (next, depth + 1)));
            }
        }
    }

    /// Checks a stream of `(vertex, parent, tree)` against `places`: the same vertices, each once
    /// and in its tree; trees in order; and parents first, each with an arc to its child.
    #[track_caller]
    pub fn assert_spans(
        &self,
        places: &[Option<Place>],
        edges: impl IntoIterator<Item = (usize, Option<usize>, usize)>,
    ) {
        let reverse = self.transposed();
        let mut trees = vec![None; self.vertex_count()];
        let mut current = 0;
        for (vertex, parent, tree) in edges {
            let place = places[vertex].unwrap_or_else(|| panic!("{vertex} is out of reach"));
            assert_eq!(tree, place.tree, "the tree of {vertex}");
            assert!(tree >= current, "{vertex} comes after a later tree");
            assert_eq!(parent.is_none(), place.depth == 0, "only roots lack a parent: {vertex}");
            if let Some(parent) = parent {
                assert_eq!(
                    trees[parent],
                    Some(tree),
                    "{parent} comes before {vertex}, in its tree"
                );
                assert!(reverse.neighbors(vertex).any(|v| v == parent), "no {parent} -> {vertex}");
            }
            assert_eq!(trees[vertex].replace(tree), None, "{vertex} comes twice");
            current = tree;
        }
        let missed = (0..trees.len()).find(|&v| trees[v].is_none() && places[v].is_some());
        assert_eq!(missed, None, "a vertex never came");
    }

    /// [`assert_spans`](Self::assert_spans) for a breadth-first search: each vertex also has its
    /// depth, one more than its parent's, and depths ascend within a tree.
    #[track_caller]
    pub fn assert_shortest(
        &self,
        places: &[Option<Place>],
        visits: impl IntoIterator<Item = (usize, Option<usize>, Place)>,
    ) {
        let mut last = (0, 0);
        let edges = visits.into_iter().map(|(vertex, parent, place)| {
            assert_eq!(Some(place), places[vertex], "the place of {vertex}");
            let above = parent.and_then(|parent| places[parent]).map(|parent| parent.depth);
            assert_eq!(above, place.depth.checked_sub(1), "the depth of the parent of {vertex}");
            assert!(last <= (place.tree, place.depth), "{vertex} comes after a deeper vertex");
            last = (place.tree, place.depth);
            (vertex, parent, place.tree)
        });
        self.assert_spans(places, edges);
    }
}
