//! A list of lists is a graph as it stands.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

use wordram::{check_range, prefetch};

use super::{Graph, GraphIndex, Widen};

trait Sealed {
    type Index: GraphIndex;

    fn entries(list: &Self) -> &[Self::Index];
}

/// One vertex's successors, of any [`GraphIndex`]: a `Vec`, or a boxed or borrowed slice. The
/// trait is sealed.
///
/// A `Vec`, an array or a slice of such lists is a directed [`Graph`] without predecessors. If it
/// lists each edge at both ends, say so with [`Symmetric`](super::Symmetric). Nothing is checked
/// beforehand: an algorithm returns an error when it meets a successor that is no vertex.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use graphalgos::Bfs;
///
/// let lists = vec![vec![1, 2], vec![3], vec![3], vec![]];
/// let mut distances = [0; 4];
/// Bfs::new(&lists).distances([0], &mut distances, u32::MAX)?;
/// assert_eq!(distances, [0, 1, 1, 2]);
/// # }
/// # Ok::<(), graphalgos::Error>(())
/// ```
#[expect(private_bounds, reason = "sealed")]
pub trait SuccessorList: Sealed {}

macro_rules! list {
    ($list:ty) => {
        impl<T: GraphIndex> Sealed for $list {
            type Index = T;

            #[inline]
            fn entries(list: &Self) -> &[T] {
                list
            }
        }

        impl<T: GraphIndex> SuccessorList for $list {}
    };
}

list!(&[T]);
// No arrays: a `Vec<[T; 2]>` is more often a list of edges.
#[cfg(feature = "alloc")]
list!(Vec<T>);
#[cfg(feature = "alloc")]
list!(Box<[T]>);

#[inline]
fn row<L: SuccessorList>(lists: &[L], v: usize) -> &[L::Index] {
    check_range("vertex", v, lists.len());
    L::entries(&lists[v])
}

impl<L: SuccessorList> Graph for [L] {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        row(self, v).iter().map(|&to| Widen::index(to))
    }

    #[inline]
    fn degree(&self, v: usize) -> usize {
        row(self, v).len()
    }

    fn is_sorted(&self) -> bool {
        self.iter().map(L::entries).is_sorted()
    }

    fn has_sorted_lists(&self) -> bool {
        self.iter().all(|list| L::entries(list).is_sorted())
    }

    #[inline]
    fn prefetch_vertex(&self, v: usize) {
        prefetch(self, v);
    }

    #[inline]
    fn prefetch_successors(&self, v: usize) {
        if let Some(list) = self.get(v) {
            prefetch(L::entries(list), 0);
        }
    }
}

impl<L: SuccessorList, const N: usize> Graph for [L; N] {
    forward_successors!(|lists| lists[..], is_sorted);
}

#[cfg(feature = "alloc")]
impl<L: SuccessorList> Graph for Vec<L> {
    forward_successors!(|lists| lists[..], is_sorted);
}
