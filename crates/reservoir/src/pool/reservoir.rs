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

use super::memory::Refused;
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

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn order(&self) -> u32 {
        self.order
    }

    /// The least element, or [`END`].
    #[inline]
    pub(super) fn first(&self) -> usize {
        self.first
    }

    /// Appends an element that is no smaller than the last.
    #[inline]
    pub(super) fn push(&mut self, element: usize) -> Result<(), Refused> {
        if self.len == 0 {
            self.first = element;
        } else {
            put_gap(&mut self.gaps, element - self.last, self.order)?;
        }
        self.last = element;
        self.len += 1;
        Ok(())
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

    /// Moves the elements below `limit` to the end of `other`, while there are `moves` left.
    #[inline(always)]
    pub(super) fn move_below(
        &mut self,
        limit: usize,
        other: &mut Self,
        moves: &mut usize,
    ) -> Result<(), Refused> {
        while self.first < limit && *moves > 0 {
            other.push(self.first)?;
            *moves -= 1;
            if self.order == other.order {
                *moves -= self.copy_gaps(limit, other, (*moves).min(self.len - 1))?;
            }
            self.pop();
        }
        Ok(())
    }

    /// Given that `other` ends with our first element, moves up to `most` gaps there, a word at a
    /// time and as they are, so that it holds again. Returns how many.
    #[inline(always)]
    fn copy_gaps(&mut self, limit: usize, other: &mut Self, most: usize) -> Result<usize, Refused> {
        let (mut element, mut left, order) = (self.first, most, self.order);
        while left > 0 {
            let (word, room) = (self.gaps.peek(), self.gaps.room_to_move(&other.gaps).min(64));
            let (mut rest, mut used) = (word, 0);
            while used < room && left > 0 {
                let class = rest.trailing_zeros();
                let width = 2 * class + 1 + order;
                if used + width > 64 {
                    break;
                }
                let next = element + short_gap(rest, class, order);
                if next >= limit {
                    break;
                }
                (element, left, used) = (next, left - 1, used + width);
                rest = rest.wrapping_shr(width);
            }
            if used == 0 {
                break;
            }
            other.gaps.put(word & low_mask(used), used)?;
            self.gaps.skip(used);
        }
        let moved = most - left;
        (self.first, self.len) = (element, self.len - moved);
        (other.last, other.len) = (element, other.len + moved);
        Ok(moved)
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
fn put_gap(gaps: &mut BitQueue, gap: usize, order: u32) -> Result<(), Refused> {
    let class = ((gap as u64 >> order) + 1).ilog2();
    let place = gap as u64 - (low_mask(class) << order);
    let width = 2 * class + 1 + order;
    if width <= 64 {
        gaps.put((place << 1 | 1) << class, width)
    } else {
        gaps.put(1 << class, class + 1)?;
        gaps.put(place, class + order)
    }
}

#[inline(always)]
fn take_gap(gaps: &mut impl Source, order: u32) -> usize {
    let bits = gaps.peek();
    let class = bits.trailing_zeros();
    let width = 2 * class + 1 + order;
    if width <= 64 {
        gaps.skip(width);
        return short_gap(bits, class, order);
    }
    gaps.skip(class + 1);
    (gaps.take(class + order) + (low_mask(class) << order)) as usize
}

/// The gap whose whole code is at the low end of `bits`.
#[inline]
fn short_gap(bits: u64, class: u32, order: u32) -> usize {
    let size = 1 << (class + order);
    ((bits >> (class + 1) & (size - 1)) + size - (1 << order)) as usize
}

#[cfg(test)]
mod tests {
    use super::super::Vec;
    use super::*;

    #[test]
    fn moving_by_words_keeps_the_elements_at_every_offset() {
        let gap = |i: usize| (i.wrapping_mul(0x9e37_79b9) % 1024) >> (i % 11);
        let elements: Vec<usize> =
            (0..3000).scan(0, |sum, i| Some(*sum + gap(i)).inspect(|&next| *sum = next)).collect();
        for (order, lead) in (0..8).flat_map(|order| (0..20).map(move |lead| (order, lead))) {
            let [mut old, mut new] = [(); 2].map(|()| Reservoir { order, ..Reservoir::new() });
            elements.iter().for_each(|&element| old.push(element).unwrap());
            (0..lead).for_each(|_| new.push(0).unwrap());
            for (limit, mut moves) in [(elements[700], 9999), (END, 1000), (END, 9999)] {
                let expected = old.iter().take_while(|&e| e < limit).take(moves).count();
                let before = (moves, old.len());
                old.move_below(limit, &mut new, &mut moves).unwrap();
                assert_eq!((before.0 - moves, before.1 - old.len()), (expected, expected));
            }
            assert!(new.iter().skip(lead).eq(elements.iter().copied()));
        }
    }

    /// A pool would need 2^32 elements and more to write the codes that are longer than a word.
    #[test]
    fn every_order_codes_every_class_of_gap() {
        let powers = (0..usize::BITS).flat_map(|bit| [(1 << bit) - 1, 1 << bit, (1 << bit) + 1]);
        let gaps: Vec<usize> = powers.chain([END - 1]).collect();
        for order in 0..usize::BITS {
            let mut queue = BitQueue::new();
            gaps.iter().for_each(|&gap| put_gap(&mut queue, gap, order).unwrap());
            let mut reader = queue.reader();
            gaps.iter().for_each(|&gap| assert_eq!(take_gap(&mut reader, order), gap));
            gaps.iter().for_each(|&gap| assert_eq!(take_gap(&mut queue, order), gap));
        }
    }
}
