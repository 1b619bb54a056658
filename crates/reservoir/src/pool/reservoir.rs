//! A reservoir: ascending elements, stored as gaps in an exponential Golomb code.
//!
//! The code of order `k` sorts gaps into classes of `2^k`, `2^(k+1)`, ... values. From the low end:
//!
//! ```text
//! 0 ... 0 | 1 | place in the class
//!  class           class + k bits
//! ```
//!
//! A reservoir is written once, with `k = floor(log2(n/m))`, and then takes at most `g + 3.2` bits
//! for each of its `m` elements, where `g = log2(2 + n/m)`. However few it is drained to, it
//! takes at most `2g + 1 - k/2` for each, by Jensen's inequality.

use wordram::bits::low_mask;

use super::queue::{BitQueue, Source};

/// Greater than every element.
pub(super) const END: usize = usize::MAX;

#[derive(Clone)]
pub(super) struct Reservoir {
    /// One gap for each element but the first.
    gaps: BitQueue,
    len: usize,
    /// The least element, or `END`.
    first: usize,
    last: usize,
    order: u32,
}

impl Reservoir {
    pub(super) const fn new() -> Self {
        Self { gaps: BitQueue::new(), len: 0, first: END, last: 0, order: 0 }
    }

    /// An empty reservoir whose code suits `count` elements of `0..universe`.
    pub(super) fn suited_to(universe: usize, count: usize) -> Self {
        Self { order: (universe / count.max(1)).max(1).ilog2(), ..Self::new() }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn order(&self) -> u32 {
        self.order
    }

    /// The least element, or [`END`].
    #[inline(always)]
    pub(super) fn first(&self) -> usize {
        self.first
    }

    /// Appends an element that is no smaller than the last.
    #[inline(always)]
    pub(super) fn push(&mut self, element: usize) {
        if self.len == 0 {
            self.first = element;
        } else {
            put_gap(&mut self.gaps, element - self.last, self.order);
        }
        self.last = element;
        self.len += 1;
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<usize> {
        let first = self.first;
        self.len = self.len.checked_sub(1)?;
        if self.len == 0 {
            self.release();
        } else {
            self.first += take_gap(&mut self.gaps, self.order);
        }
        Some(first)
    }

    #[cold]
    fn release(&mut self) {
        (self.gaps, self.first) = (BitQueue::new(), END);
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        let (mut gaps, mut element) = (self.gaps.reader(), self.first);
        (0..self.len).map(move |index| {
            if index > 0 {
                element += take_gap(&mut gaps, self.order);
            }
            element
        })
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.gaps.heap_bytes()
    }
}

#[inline(always)]
fn put_gap(gaps: &mut BitQueue, gap: usize, order: u32) {
    let class = ((gap as u64 >> order) + 1).ilog2();
    let place = gap as u64 - (low_mask(class) << order);
    let width = 2 * class + 1 + order;
    if width <= 64 {
        gaps.put((place << 1 | 1) << class, width);
    } else {
        gaps.put(1 << class, class + 1);
        gaps.put(place, class + order);
    }
}

#[inline(always)]
fn take_gap(gaps: &mut impl Source, order: u32) -> usize {
    let bits = gaps.peek();
    let class = bits.trailing_zeros();
    let width = 2 * class + 1 + order;
    let place = if width <= 64 {
        gaps.skip(width);
        bits >> class >> 1 & ((1 << (class + order)) - 1)
    } else {
        gaps.skip(class + 1);
        gaps.take(class + order)
    };
    (place + (((1 << class) - 1) << order)) as usize
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    /// A pool would need 2^32 elements and more to write the codes that are longer than a word.
    #[test]
    fn every_order_codes_every_class_of_gap() {
        let powers = (0..usize::BITS).flat_map(|bit| [(1 << bit) - 1, 1 << bit, (1 << bit) + 1]);
        let gaps: Vec<usize> = powers.chain([END - 1]).collect();
        for order in 0..usize::BITS {
            let mut queue = BitQueue::new();
            gaps.iter().for_each(|&gap| put_gap(&mut queue, gap, order));
            let mut reader = queue.reader();
            gaps.iter().for_each(|&gap| assert_eq!(take_gap(&mut reader, order), gap));
            gaps.iter().for_each(|&gap| assert_eq!(take_gap(&mut queue, order), gap));
        }
    }
}
