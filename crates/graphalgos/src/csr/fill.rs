//! From arcs in any order to the two arrays of a [`Csr`](super::Csr), and whether they pair up.

use super::rows::signed_fingerprint;
use crate::{Error, Graph, GraphIndex};

/// Sorts arcs by their tails into the `offsets` and `targets` of a [`Csr`](super::Csr), in linear
/// time and no other memory. Each list keeps the arcs' order.
///
/// There must be one more offset than vertices, and a target for each arc. `arcs` is called twice,
/// and must give the same arcs each time: if not, the result is an error or wrong lists.
///
/// ```
/// let arcs = [(2, 0), (0, 1), (2, 1)];
/// let (mut offsets, mut targets) = ([0u64; 4], [0u32; 3]);
/// graphalgos::fill_csr(&mut offsets, &mut targets, || arcs.into_iter())?;
/// assert_eq!((offsets, targets), ([0, 1, 1, 3], [1, 0, 1]));
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Errors
/// [`Error::UnknownVertex`] if an arc names one, and [`Error::Unsupported`] if an array has the
/// wrong length, or too narrow a type.
pub fn fill_csr<O: GraphIndex, T: GraphIndex, A: Iterator<Item = (usize, usize)>>(
    offsets: &mut [O],
    targets: &mut [T],
    mut arcs: impl FnMut() -> A,
) -> Result<(), Error> {
    const MISCOUNTED: Error = Error::Unsupported("there must be one target for each arc");
    const NARROW: Error = Error::Unsupported("an array's type cannot hold its numbers");
    offsets.fill(O::narrow(0));
    let Some((_, ends)) = offsets.split_first_mut() else {
        return Err(Error::Offsets { index: 0, rule: "there must be a first one" });
    };
    if !O::holds(targets.len()) {
        return Err(NARROW);
    }
    let n = ends.len();

    // The end of a list serves first as its length, and then as its next free place.
    let mut unclaimed = targets.len();
    arcs().try_for_each(|(from, _)| {
        Error::check_vertex(from, n)?;
        unclaimed = unclaimed.checked_sub(1).ok_or(MISCOUNTED)?;
        ends[from] = O::narrow(O::index(ends[from]) + 1);
        Ok::<(), Error>(())
    })?;
    if unclaimed > 0 {
        return Err(MISCOUNTED);
    }
    let mut total = 0;
    ends.iter_mut().for_each(|end| total += O::index(core::mem::replace(end, O::narrow(total))));
    arcs().try_for_each(|(from, to)| {
        Error::check_vertex(from.max(to), n)?;
        if !T::holds(to) {
            return Err(NARROW);
        }
        let place = O::index(ends[from]);
        *targets.get_mut(place).ok_or(MISCOUNTED)? = T::narrow(to);
        ends[from] = O::narrow(place + 1);
        Ok(())
    })
}

/// Whether each arc is listed as often as its reverse, so that the graph may be declared
/// [`Symmetric`](crate::Symmetric). It reads each list once, in constant space.
///
/// It compares 64-bit fingerprints: it catches mistakes, not forgery.
///
/// ```
/// assert!(graphalgos::is_symmetric(&[&[1][..], &[0, 1]])?);
/// assert!(!graphalgos::is_symmetric(&[&[1][..], &[]])?);
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Errors
/// Those of [`Graph::check_source`].
pub fn is_symmetric<G: Graph + ?Sized>(graph: &G) -> Result<bool, Error> {
    let mut sum = 0u64;
    for v in 0..graph.vertex_count() {
        let arcs = graph.successors(v).map(|to| signed_fingerprint(v as u64, to as u64));
        sum = arcs.fold(sum, u64::wrapping_add);
    }
    graph.check_source().map(|()| sum == 0)
}
