//! One direction's lists, and their checks.

use wordram::{check_range, prefetch};

use crate::{Error, GraphIndex};

/// The offsets ascend from 0 to `targets.len()`, and targets are vertices.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a, T, O> {
    pub(super) offsets: &'a [O],
    pub(super) targets: &'a [T],
}

impl<'a, T: GraphIndex, O: GraphIndex> Rows<'a, T, O> {
    pub(super) fn new(offsets: &'a [O], targets: &'a [T]) -> Result<Self, Error> {
        let wrong = |index, rule| Err(Error::Offsets { index, rule });
        if offsets.first().is_none_or(|&first| O::widen(first) != 0) {
            return wrong(0, "there must be a first one, and it must be 0");
        }
        if let Some(before) =
            offsets.array_windows().position(|&[start, end]| O::widen(start) > O::widen(end))
        {
            return wrong(before + 1, "none may be less than the one before");
        }
        let rows = Self { offsets, targets };
        let vertex_count = rows.len();
        if O::widen(offsets[vertex_count]) != targets.len() as u64 {
            return wrong(vertex_count, "the last one must be the number of targets");
        }
        if let Some(at) = targets.iter().position(|&target| T::widen(target) >= vertex_count as u64)
        {
            let vertex = offsets.partition_point(|&start| O::widen(start) <= at as u64) - 1;
            let neighbor = T::widen(targets[at]);
            return Err(Error::UnknownNeighbor { vertex, neighbor, vertex_count });
        }
        Ok(rows)
    }

    #[inline]
    pub(super) fn len(self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    #[inline]
    pub(super) fn row(self, v: usize) -> &'a [T] {
        check_range("vertex", v, self.len());
        &self.targets[O::widen(self.offsets[v]) as usize..O::widen(self.offsets[v + 1]) as usize]
    }

    #[inline]
    pub(super) fn list(self, v: usize) -> impl Iterator<Item = usize> {
        self.row(v).iter().map(|&target| T::widen(target) as usize)
    }

    #[inline]
    pub(super) fn prefetch(self, v: usize) {
        if let Some(&start) = self.offsets.get(v) {
            // The first entries often straddle two cache lines.
            let start = O::widen(start) as usize;
            prefetch(self.targets, start);
            prefetch(self.targets, start + 32 / size_of::<T>() - 1);
        }
    }

    pub(super) fn is_sorted(self) -> bool {
        self.all().all(|(_, row)| row.is_sorted_by_key(|&target| T::widen(target)))
    }

    /// Checks in constant space that every arc has its reverse.
    pub(super) fn check_symmetric(self) -> Result<(), Error> {
        // Half the work of `check_reverse`, which is left to name the culprit.
        let mut sum = 0u64;
        self.for_each_arc(|from, to| sum = sum.wrapping_add(signed_fingerprint(from, to)));
        if sum == 0 { Ok(()) } else { self.check_reverse(self) }
    }

    fn all(self) -> impl Iterator<Item = (usize, &'a [T])> {
        (0..self.len()).map(move |v| (v, self.row(v)))
    }

    fn for_each_arc(self, mut action: impl FnMut(u64, u64)) {
        for (v, row) in self.all() {
            row.iter().for_each(|&target| action(v as u64, T::widen(target)));
        }
    }

    /// Checks in constant space that `reverse` holds the same arcs, turned round.
    pub(super) fn check_reverse(self, reverse: Self) -> Result<(), Error> {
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

/// A fingerprint that cancels with that of the reverse arc. A self-loop has 0.
#[inline]
pub(super) fn signed_fingerprint(from: u64, to: u64) -> u64 {
    fingerprint(from.min(to), from.max(to)).wrapping_mul(from.cmp(&to) as u64)
}

#[inline]
fn fingerprint(from: u64, to: u64) -> u64 {
    let fold = |a: u64, b: u64| {
        let product = u128::from(a) * u128::from(b);
        product as u64 ^ (product >> 64) as u64
    };
    fold(fold(from ^ 0x243f_6a88_85a3_08d3, to ^ 0x9e37_79b9_7f4a_7c15), 0xb7e1_5162_8aed_2a6b)
}
