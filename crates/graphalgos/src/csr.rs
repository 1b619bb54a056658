//! Adjacency lists in two borrowed arrays, checked once.

use core::fmt;

use wordram::{check_range, prefetch};

use crate::{Error, Graph};

trait Sealed: Copy + Into<u64> {}

/// The type of a vertex number in a [`Csr`]: `u32` or `u64`. The trait is sealed.
#[expect(private_bounds, reason = "sealed")]
pub trait Target: Sealed {}

impl Sealed for u32 {}
impl Target for u32 {}
impl Sealed for u64 {}
impl Target for u64 {}

/// A graph in compressed sparse rows: the list of `v` is `targets[offsets[v]..offsets[v + 1]]`.
///
/// It borrows the arrays and allocates nothing. The constructors check them in linear time. Its
/// methods panic on a vertex that is out of range.
///
/// ```
/// use graphalgos::{Csr, Graph};
///
/// // The path 0 - 1 - 2.
/// let path = Csr::undirected(&[0, 1, 3, 4], &[1u32, 0, 2, 1])?;
/// assert!(path.successors(1).eq([0, 2]));
/// # Ok::<(), graphalgos::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Csr<'a, T = u32> {
    forward: Rows<'a, T>,
    backward: Option<Rows<'a, T>>,
    undirected: bool,
    sorted: bool,
}

impl<'a, T: Target> Csr<'a, T> {
    /// A directed graph from its successors. There is one more offset than there are vertices.
    ///
    /// # Errors
    /// [`Error::Offsets`] unless the offsets ascend from 0 to `targets.len()`, and
    /// [`Error::UnknownNeighbor`] if a target is no vertex.
    pub fn directed(offsets: &'a [u64], targets: &'a [T]) -> Result<Self, Error> {
        let forward = Rows::new(offsets, targets)?;
        let sorted = forward.all().all(|(_, row)| row.is_sorted_by_key(|&target| target.into()));
        Ok(Self { forward, backward: None, undirected: false, sorted })
    }

    /// An undirected graph, which lists each edge at both its ends. A self-loop may be listed any
    /// number of times.
    ///
    /// # Errors
    /// Those of [`directed`](Self::directed), and [`Error::UnmatchedArc`] if an edge is listed more
    /// often at one end. That test compares 64-bit fingerprints: it catches mistakes, not forgery.
    pub fn undirected(offsets: &'a [u64], targets: &'a [T]) -> Result<Self, Error> {
        let graph = Self::directed(offsets, targets)?;
        // Half the work of `check_reverse`, which is left to name the culprit.
        let mut sum = 0u64;
        graph.forward.for_each_arc(|from, to| {
            let edge = fingerprint(from.min(to), from.max(to));
            sum = sum.wrapping_add(edge.wrapping_mul(from.cmp(&to) as u64));
        });
        if sum != 0 {
            graph.forward.check_reverse(graph.forward)?;
        }
        Ok(Self { backward: Some(graph.forward), undirected: true, ..graph })
    }

    /// Adds the lists of predecessors, which make searches faster and which the three-colour
    /// searches need: `Memory::Tight`, `Memory::Least` and [`Bfs::run_in`](crate::Bfs::run_in).
    ///
    /// # Errors
    /// Those of [`directed`](Self::directed), and [`Error::UnmatchedArc`] if they are not the
    /// successors reversed, by the test of [`undirected`](Self::undirected).
    pub fn with_predecessors(self, offsets: &'a [u64], sources: &'a [T]) -> Result<Self, Error> {
        if offsets.len() != self.forward.offsets.len() {
            let index = offsets.len().min(self.forward.offsets.len());
            let rule = "predecessors and successors must have equally many";
            return Err(Error::Offsets { index, rule });
        }
        let backward = Rows::new(offsets, sources)?;
        self.forward.check_reverse(backward)?;
        Ok(Self { backward: Some(backward), ..self })
    }
}

impl<T: Target> Graph for Csr<'_, T> {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.forward.len()
    }

    #[inline]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.forward.list(v)
    }

    #[inline]
    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        Some(self.backward?.list(v))
    }

    #[inline]
    fn is_undirected(&self) -> bool {
        self.undirected
    }

    #[inline]
    fn degree(&self, v: usize) -> usize {
        self.forward.row(v).len()
    }

    #[inline]
    fn arc_count(&self) -> Option<u64> {
        Some(self.forward.targets.len() as u64)
    }

    #[inline]
    fn is_sorted(&self) -> bool {
        self.sorted
    }

    #[inline]
    fn prefetch_vertex(&self, v: usize) {
        prefetch(self.forward.offsets, v);
    }

    #[inline]
    fn prefetch_successors(&self, v: usize) {
        self.forward.prefetch(v);
    }

    #[inline(always)]
    fn prefetch_predecessors(&self, v: usize) {
        if let Some(backward) = self.backward {
            backward.prefetch(v);
        }
    }
}

impl<T: Target> fmt::Debug for Csr<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Csr")
            .field("vertices", &self.forward.len())
            .field("arcs", &self.forward.targets.len())
            .field("undirected", &self.undirected)
            .field("predecessors", &self.backward.is_some())
            .finish()
    }
}

/// One direction's lists. The offsets ascend from 0 to `targets.len()`, and targets are vertices.
#[derive(Clone, Copy)]
struct Rows<'a, T> {
    offsets: &'a [u64],
    targets: &'a [T],
}

impl<'a, T: Target> Rows<'a, T> {
    fn new(offsets: &'a [u64], targets: &'a [T]) -> Result<Self, Error> {
        let wrong = |index, rule| Err(Error::Offsets { index, rule });
        if offsets.first() != Some(&0) {
            return wrong(0, "there must be a first one, and it must be 0");
        }
        if let Some(before) = offsets.array_windows().position(|[start, end]| start > end) {
            return wrong(before + 1, "none may be less than the one before");
        }
        let rows = Self { offsets, targets };
        let vertex_count = rows.len();
        if offsets[vertex_count] != targets.len() as u64 {
            return wrong(vertex_count, "the last one must be the number of targets");
        }
        if let Some(at) = targets.iter().position(|&target| target.into() >= vertex_count as u64) {
            let vertex = offsets.partition_point(|&start| start <= at as u64) - 1;
            let neighbor = targets[at].into();
            return Err(Error::UnknownNeighbor { vertex, neighbor, vertex_count });
        }
        Ok(rows)
    }

    #[inline]
    fn len(self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    #[inline]
    fn row(self, v: usize) -> &'a [T] {
        check_range("vertex", v, self.len());
        &self.targets[self.offsets[v] as usize..self.offsets[v + 1] as usize]
    }

    #[inline]
    fn list(self, v: usize) -> impl Iterator<Item = usize> {
        self.row(v).iter().map(|&target| target.into() as usize)
    }

    #[inline]
    fn prefetch(self, v: usize) {
        if let Some(&start) = self.offsets.get(v) {
            prefetch(self.targets, start as usize);
        }
    }

    fn all(self) -> impl Iterator<Item = (usize, &'a [T])> {
        (0..self.len()).map(move |v| (v, self.row(v)))
    }

    fn for_each_arc(self, mut action: impl FnMut(u64, u64)) {
        for (v, row) in self.all() {
            row.iter().for_each(|&target| action(v as u64, target.into()));
        }
    }

    /// Checks in constant space that `reverse` holds the same arcs, turned round.
    fn check_reverse(self, reverse: Self) -> Result<(), Error> {
        let mut sum = 0u64;
        self.for_each_arc(|from, to| sum = sum.wrapping_add(fingerprint(from, to)));
        reverse.for_each_arc(|to, from| sum = sum.wrapping_sub(fingerprint(from, to)));
        if sum == 0 {
            return Ok(());
        }
        let from = self.locate(reverse, |from, _| Some(from));
        let to = self.locate(reverse, |start, to| (start == from).then_some(to));
        Err(Error::UnmatchedArc { from: from as usize, to: to as usize })
    }

    /// A value of `key` whose arcs' fingerprints do not cancel, found a byte at a time. The
    /// fingerprints of all arcs that have a key must not cancel.
    #[cold]
    fn locate(self, reverse: Self, key: impl Fn(u64, u64) -> Option<u64>) -> u64 {
        let bytes = wordram::bits::width_for(self.len() as u64).div_ceil(8);
        (0..bytes).rev().fold(0, |prefix, byte| {
            let mut sums = [0u64; 256];
            let mut add = |from, to, sign: u64| {
                let head = key(from, to).map(|key| key >> (8 * byte));
                if let Some(head) = head.filter(|head| head >> 8 == prefix) {
                    let sum = &mut sums[head as usize % 256];
                    *sum = sum.wrapping_add(fingerprint(from, to).wrapping_mul(sign));
                }
            };
            self.for_each_arc(|from, to| add(from, to, 1));
            reverse.for_each_arc(|to, from| add(from, to, u64::MAX));
            prefix << 8 | sums.iter().position(|&sum| sum != 0).unwrap_or(0) as u64
        })
    }
}

#[inline]
fn fingerprint(from: u64, to: u64) -> u64 {
    let fold = |a: u64, b: u64| {
        let product = u128::from(a) * u128::from(b);
        product as u64 ^ (product >> 64) as u64
    };
    fold(fold(from ^ 0x243f_6a88_85a3_08d3, to ^ 0x9e37_79b9_7f4a_7c15), 0xb7e1_5162_8aed_2a6b)
}
