//! Adjacency lists as plain arrays.

/// A bucket of this many vertices keeps its lists within the cache while they are filled.
const BUCKET: usize = 1 << 13;

/// A graph in compressed sparse rows: the list of `v` is `targets[offsets[v]..offsets[v + 1]]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lists {
    /// One more than there are vertices.
    pub offsets: Vec<u64>,
    /// All lists, one after the other.
    pub targets: Vec<u32>,
}

impl Lists {
    /// The graph with these arcs. Each list keeps their order and their repeats.
    pub fn directed(n: usize, arcs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut buckets = vec![Vec::new(); n.div_ceil(BUCKET)];
        arcs.into_iter().for_each(|(from, to)| {
            assert!(from < n && to < n, "an arc joins vertices");
            buckets[from / BUCKET].push(((from % BUCKET) as u32, to as u32));
        });
        let mut offsets = vec![0; n + 1];
        let mut targets = vec![0; buckets.iter().map(Vec::len).sum()];
        let mut filled = 0;
        // The end of a list serves first as its length, and then as its next free place.
        for (bucket, ends) in buckets.into_iter().zip(offsets[1..].chunks_mut(BUCKET)) {
            bucket.iter().for_each(|&(from, _)| ends[from as usize] += 1);
            for end in &mut *ends {
                filled += std::mem::replace(end, filled);
            }
            for (from, to) in bucket {
                targets[ends[from as usize] as usize] = to;
                ends[from as usize] += 1;
            }
        }
        Self { offsets, targets }
    }

    /// The graph with these edges, each listed at both ends.
    pub fn undirected(n: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Self::directed(n, edges.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]))
    }

    /// A directed graph from a property's arbitrary pairs, each taken modulo `n`.
    pub fn directed_modulo<T: Copy + Into<usize>>(n: usize, arcs: &[(T, T)]) -> Self {
        let vertex = |number: T| number.into().checked_rem(n);
        Self::directed(n, arcs.iter().filter_map(|&(from, to)| vertex(from).zip(vertex(to))))
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The list of `v`.
    #[inline]
    pub fn neighbors(&self, v: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        let list = &self.targets[self.offsets[v] as usize..self.offsets[v + 1] as usize];
        list.iter().map(|&target| target as usize)
    }

    /// Every arc, list by list.
    pub fn arcs(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.vertex_count()).flat_map(|from| self.neighbors(from).map(move |to| (from, to)))
    }

    /// The graph with every arc turned round: the lists of predecessors.
    #[must_use]
    pub fn transposed(&self) -> Self {
        Self::directed(self.vertex_count(), self.arcs().map(|(from, to)| (to, from)))
    }

    /// The undirected graph with an edge for every arc.
    #[must_use]
    pub fn symmetrized(&self) -> Self {
        Self::undirected(self.vertex_count(), self.arcs())
    }

    /// The graph with sorted lists, and without self-loops or repeats.
    #[must_use]
    pub fn simplified(mut self) -> Self {
        let (mut start, mut kept) = (0, 0);
        for (v, end) in self.offsets[1..].iter_mut().enumerate() {
            let list = start..*end as usize;
            self.targets[list.clone()].sort_unstable();
            start = list.end;
            let mut last = None;
            for at in list {
                let target = self.targets[at];
                self.targets[kept] = target;
                kept += usize::from(last.replace(target) != Some(target) && target as usize != v);
            }
            *end = kept as u64;
        }
        self.targets.truncate(kept);
        self
    }
}
