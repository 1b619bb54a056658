//! Colouring all elements at once, in linear time: the trees hear of each group only once.

use wordram::{Cpu, Error, Words};

use super::RankedColoring;

#[cfg(feature = "alloc")]
impl RankedColoring {
    /// Two colours over `0..n`, from plain bits: `i` has the colour of bit `i % 64` of word
    /// `i / 64`. Words missing at the end count as zero. It takes O(1) time for each word.
    ///
    /// ```
    /// use prefixsums::RankedColoring;
    ///
    /// let bits = RankedColoring::from_words(100, &[0b1010, 1])?;
    /// assert_eq!((bits.rank(1, 64), bits.select(1, 2)), (2, Some(64)));
    /// # Ok::<(), prefixsums::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a bit from `n` on is set, or the memory cannot be allocated.
    pub fn from_words(n: usize, words: &[u64]) -> Result<Self, Error> {
        let mut coloring = Self::try_new(n, 2)?;
        coloring.assign_words(words).map(|()| coloring)
    }

    /// `n` elements whose colours, from element 0 on, are those of an iterator, in linear time.
    /// Colours missing at the end count as 0.
    ///
    /// ```
    /// use prefixsums::RankedColoring;
    ///
    /// let text = b"abracadabra";
    /// let letters = RankedColoring::from_colors(text.len(), 256, text.map(usize::from))?;
    /// assert_eq!(letters.select(b'a'.into(), 2), Some(5));
    /// # Ok::<(), prefixsums::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`try_new`](Self::try_new) and [`assign_colors`](Self::assign_colors).
    pub fn from_colors(
        n: usize,
        colors: usize,
        each: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let mut coloring = Self::try_new(n, colors)?;
        coloring.assign_colors(each).map(|()| coloring)
    }
}

/// Two colours, with an element for each item, and colour 1 for `true`. It takes linear time, and
/// one more bit an element meanwhile.
#[cfg(feature = "alloc")]
impl FromIterator<bool> for RankedColoring {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        let (mut words, mut word, mut n) = (alloc::vec::Vec::new(), 0, 0usize);
        for bit in bits {
            word |= u64::from(bit) << (n % 64);
            n = n.checked_add(1).unwrap_or_else(|| Error::Allocation { words: usize::MAX }.raise());
            if n % 64 == 0 {
                words.push(core::mem::take(&mut word));
            }
        }
        words.push(word);
        Self::from_words(n, &words).unwrap_or_else(|error| error.raise())
    }
}

impl<W: Words> RankedColoring<W> {
    /// Gives each `i` the colour of bit `i % 64` of word `i / 64`, and colour 0 if there is no such
    /// word, in O(1) time for each word. It serves any `t` and any store.
    ///
    /// # Errors
    /// Unless there are two colours, or if a bit beyond the universe is set. Nothing changes then.
    pub fn assign_words(&mut self, words: &[u64]) -> Result<(), Error> {
        Error::check_parameter("colour count", self.colors() as u64, 2..=2)?;
        let words = &words[..words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)];
        if let Some(last) = words.last() {
            let greatest =
                (words.len() - 1).saturating_mul(64).saturating_add(last.ilog2() as usize);
            check("element", greatest, self.universe())?;
        }
        self.clear_if_used();
        let (block, group) = (self.groups.t().block() / 64, self.groups.t().group() / 64);
        for (number, words) in words.chunks(group).enumerate() {
            Cpu::detect().run(
                #[inline(always)]
                |_| {
                    for (k, words) in words.chunks(block).enumerate() {
                        self.groups.load_bits(number * group + k * block, words);
                    }
                },
            );
            self.finish(number);
        }
        Ok(())
    }

    /// Gives the elements from 0 on the colours of an iterator, and the rest colour 0. It serves any
    /// `t` and any store, and takes O(1) time for each item, and O(c) for each `16384 t` begun.
    ///
    /// # Errors
    /// If a colour is out of range, or there are more items than elements. The colouring is then as
    /// if the iterator had ended before that item.
    pub fn assign_colors(&mut self, each: impl IntoIterator<Item = usize>) -> Result<(), Error> {
        self.clear_if_used();
        let (mut each, mut filling) = (each.into_iter(), Filling { coloring: self, next: 0 });
        each.try_for_each(|color| filling.push(color))
    }

    /// A needless `clear` would cost a fresh colouring its fast path.
    fn clear_if_used(&mut self) {
        if self.count(0) != self.universe() {
            self.clear();
        }
    }

    fn finish(&mut self, group: usize) {
        self.groups.finish(group, |tally, total| self.trees.add(tally, group, total));
    }
}

fn check(name: &'static str, value: usize, limit: usize) -> Result<(), Error> {
    if value < limit { Ok(()) } else { Err(Error::OutOfRange { name, value, limit }) }
}

/// A colouring whose last group is finished on every way out, even if the iterator panics.
struct Filling<'a, W: Words> {
    coloring: &'a mut RankedColoring<W>,
    next: usize,
}

impl<W: Words> Filling<'_, W> {
    #[inline]
    fn push(&mut self, color: usize) -> Result<(), Error> {
        let (groups, i) = (&mut self.coloring.groups, self.next);
        check("element", i, groups.universe())?;
        check("colour", color, groups.colors())?;
        if color != 0 {
            groups.load_color(i, color);
        }
        self.next += 1;
        let t = groups.t();
        if t.group_of(self.next) != t.group_of(i) {
            self.coloring.finish(t.group_of(i));
        }
        Ok(())
    }
}

impl<W: Words> Drop for Filling<'_, W> {
    fn drop(&mut self) {
        let t = self.coloring.groups.t();
        if !self.next.is_multiple_of(t.group()) {
            self.coloring.finish(t.group_of(self.next));
        }
    }
}
