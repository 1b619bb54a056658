//! A stack of numbers, each in as many bits as its caller says.

use alloc::vec::Vec;

use wordram::bits::width_for;

use crate::Error;
use crate::heap::{heap_bytes, reserve};

/// The numbers that share a width. More would spread one large number's cost further, and fewer
/// would pay more for saying the width.
pub(super) const RUN: usize = 32;
/// The bits that say a width, from 0 to 64.
const WIDTH_BITS: u32 = width_for(65);

#[derive(Default)]
pub(super) struct BitStack {
    full: Vec<u64>,
    /// The latest `used` bits, fewer than 64, with zeros above them.
    top: u64,
    used: u32,
}

impl BitStack {
    /// Pushes `value`, which fits `width` bits.
    #[inline]
    pub(super) fn push(&mut self, value: u64, width: u32) -> Result<(), Error> {
        self.top |= value << self.used;
        self.used += width;
        if self.used >= 64 {
            reserve(&mut self.full, 1)?;
            self.full.push(self.top);
            self.used -= 64;
            self.top = value.unbounded_shr(width - self.used);
        }
        Ok(())
    }

    /// Pops what was pushed with this `width`.
    #[inline]
    pub(super) fn pop(&mut self, width: u32) -> u64 {
        let mut high = 0;
        if self.used < width {
            high = self.top.unbounded_shl(width - self.used);
            self.top = self.full.pop().expect("only what was pushed is popped");
            self.used += 64;
        }
        self.used -= width;
        let low = self.top >> self.used;
        self.top ^= low << self.used;
        high | low
    }

    /// Pushes up to [`RUN`] values, at the width of the largest.
    pub(super) fn push_run(&mut self, values: &[u64]) -> Result<(), Error> {
        let width = u64::BITS - values.iter().fold(0, |all, value| all | value).leading_zeros();
        for batch in values.chunks(batch_len(width)) {
            let packed = batch.iter().fold(0u64, |all, value| all.wrapping_shl(width) | value);
            self.push(packed, width * batch.len() as u32)?;
        }
        self.push(width.into(), WIDTH_BITS)
    }

    /// Pops a run of the length of `values`.
    pub(super) fn pop_run(&mut self, values: &mut [u64]) {
        let width = self.pop(WIDTH_BITS) as u32;
        let mask = u64::MAX.unbounded_shr(64 - width);
        for batch in values.chunks_mut(batch_len(width)).rev() {
            let mut packed = self.pop(width * batch.len() as u32);
            for value in batch.iter_mut().rev() {
                *value = packed & mask;
                packed = packed.wrapping_shr(width);
            }
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.used == 0 && self.full.is_empty()
    }

    /// The most bytes that it has had on the heap.
    pub(super) fn bytes(&self) -> usize {
        heap_bytes(&self.full)
    }
}

/// How many values of `width` bits are moved as one.
fn batch_len(width: u32) -> usize {
    64 / width.max(1) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_of_every_width_and_length_come_back() {
        let run = |width: u32, len: usize| -> Vec<u64> {
            let bits = |i| (i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1 << 63;
            (0..len).map(|i| bits(i).unbounded_shr(64 - width)).collect()
        };
        let shapes = (0..=RUN).flat_map(|len| (0..=64).map(move |width| (width, len)));
        let mut stack = BitStack::default();
        shapes.clone().for_each(|(width, len)| stack.push_run(&run(width, len)).unwrap());
        for (width, len) in shapes.rev() {
            let mut values = [u64::MAX; RUN];
            stack.pop_run(&mut values[..len]);
            assert_eq!(values[..len], run(width, len), "{len} values of {width} bits");
        }
        assert!(stack.is_empty());
    }
}
