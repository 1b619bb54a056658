//! Filling groups that are all of colour 0, in linear time.
//!
//! While a group is being filled each lane counts just its own block, at any `t`.

use wordram::Words;

use super::Groups;
use crate::kernels;

impl<W: Words> Groups<W> {
    /// Gives `i` a colour other than 0.
    #[inline]
    pub(crate) fn load_color(&mut self, i: usize, color: usize) {
        self.digits.replace(i, color);
        self.count_in_block(0, i, 1);
        if self.tallies > 1 {
            self.count_in_block(color, i, 1);
        }
    }

    /// With two colours, gives colour 1 to the set bits of the `words` from number `first` on,
    /// which lie in one block.
    #[inline(always)]
    pub(crate) fn load_bits(&mut self, first: usize, words: &[u64]) {
        let mut ones = 0;
        for (index, &word) in (first..).zip(words) {
            self.digits.store_bits(index, word);
            ones += word.count_ones();
        }
        self.count_in_block(0, 64 * first, ones as i16);
    }

    /// Completes the counts of a group that has been filled, and passes each tally that is not zero
    /// to `counted`, with its total.
    pub(crate) fn finish(&mut self, group: usize, mut counted: impl FnMut(usize, i64)) {
        for tally in 0..self.tallies {
            let line = group * self.tallies + tally;
            let total = kernels::sum_lanes(self.counts.line(line)) as i64;
            if total == 0 {
                continue;
            }
            if self.t.is_one() {
                let (lanes, mut sum) = (kernels::lanes_mut(self.counts.line_mut(line)), 0);
                for lane in lanes {
                    (*lane, sum) = (sum, sum + *lane);
                }
            }
            counted(tally, total);
        }
    }
}
