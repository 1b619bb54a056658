//! Section 3's swap-colors: a permutation between the colours that the caller sees and those that
//! are stored.

use core::fmt;

use lazyinit::LazyWords;
use permutation::Permutation;
use wordram::{Error, OwnedWords, Storage, Supply, Words, check_range};

use crate::{Coloring, Numbered, OrderedColoring};

/// Adds [`swap_colors`](Self::swap_colors) in O(1) time to any colouring, for O(1) more time in
/// each operation and `2 ceil(log2 c) + 64` bits a colour.
///
/// One case takes longer. If colour 0 has been swapped, and an iteration over it that began since
/// has not reached its end, `clear` recolours the elements of the other colours one by one, in time
/// linear in their number and the colour count. The wrapped colouring's own `clear` would lose that
/// iteration's place.
///
/// ```
/// use trie::{AsColoring, Coloring, Swappable, WordSet};
///
/// let mut words = [0; 64];
/// let mut coloring = Swappable::new_in(AsColoring::new(WordSet::new(10)), &mut words[..])?;
/// coloring.set_color(3, 1);
/// coloring.swap_colors(0, 1);
/// assert_eq!((coloring.choice(0), coloring.count(1)), (Some(3), 9));
/// # Ok::<(), trie::Error>(())
/// ```
#[derive(Clone)]
pub struct Swappable<C, W = OwnedWords> {
    inner: C,
    /// From the caller's colours to the stored ones.
    stored: Permutation<W>,
    /// For each colour, the time of the last swap that it took part in.
    last_swaps: LazyWords<W>,
    last_clear: u64,
    /// It ticks at each swap and each `clear`.
    clock: u64,
    /// The cursors over colour 0 that have not ended, nor been ended by a swap.
    zero_cursors: u64,
}

/// A robust iteration over one colour of a [`Swappable`]. A swap of that colour ends it, since no
/// element has then had the colour throughout.
#[derive(Debug)]
pub struct SwappableCursor<C> {
    inner: C,
    color: usize,
    /// `None` after the end.
    started: Option<u64>,
}

impl Swappable<()> {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
    pub const fn words_needed(colors: usize) -> usize {
        Permutation::words_needed(colors).saturating_add(LazyWords::words_needed(colors))
    }
}

#[cfg(feature = "alloc")]
impl<C: Coloring> Swappable<C> {
    wordram::constructors! {
        /// Wraps `coloring`, whose elements keep their colours, in O(1) time.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(coloring: C) -> Result<Self, Error> {
            let supply = Supply::allocate(Swappable::words_needed(coloring.colors()))?;
            Self::new_in(coloring, supply)
        }
    }
}

impl<C: Coloring, W: Words> Swappable<C, W> {
    /// Wraps `coloring`, whose elements keep their colours, in O(1) time. The permutation goes in
    /// the caller's words, whatever they hold.
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(coloring: C, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let colors = coloring.colors();
        let mut supply = Supply::exactly(Swappable::words_needed(colors), words)?;
        let stored = Permutation::new_in(colors, supply.take(Permutation::words_needed(colors)))?;
        Ok(Self {
            inner: coloring,
            stored,
            last_swaps: LazyWords::new_in(colors, supply)?,
            last_clear: 0,
            clock: 0,
            zero_cursors: 0,
        })
    }

    /// Gives every element of colour `a` colour `b`, and the other way round, in O(1) time.
    ///
    /// # Panics
    /// Before any change, if a colour is out of range.
    #[track_caller]
    pub fn swap_colors(&mut self, a: usize, b: usize) {
        if self.stored(a) != self.stored(b) {
            self.stored.swap(a, b);
            self.clock += 1;
            self.last_swaps.store(a, self.clock);
            self.last_swaps.store(b, self.clock);
            if a == 0 || b == 0 {
                self.zero_cursors = 0;
            }
        }
    }

    #[inline]
    #[track_caller]
    fn stored(&self, color: usize) -> usize {
        check_range("colour", color, self.colors());
        self.stored.get(color)
    }
}

impl<C: Coloring, W: Words> Coloring for Swappable<C, W> {
    type Cursor = SwappableCursor<C::Cursor>;

    #[inline]
    fn universe(&self) -> usize {
        self.inner.universe()
    }

    #[inline]
    fn colors(&self) -> usize {
        self.stored.len()
    }

    #[inline]
    #[track_caller]
    fn color(&self, i: usize) -> usize {
        self.stored.inverse(self.inner.color(i))
    }

    #[inline]
    #[track_caller]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        let old = self.inner.set_color(i, self.stored(color));
        self.stored.inverse(old)
    }

    #[inline]
    #[track_caller]
    fn count(&self, color: usize) -> usize {
        self.inner.count(self.stored(color))
    }

    #[inline]
    #[track_caller]
    fn choice(&self, color: usize) -> Option<usize> {
        self.inner.choice(self.stored(color))
    }

    #[track_caller]
    fn cursor(&mut self, color: usize) -> Self::Cursor {
        let inner = self.inner.cursor(self.stored(color));
        self.zero_cursors += u64::from(color == 0);
        SwappableCursor { inner, color, started: Some(self.clock) }
    }

    #[inline]
    fn advance(&mut self, cursor: &mut Self::Cursor) -> Option<usize> {
        // A `clear` may change what a colour is stored as, but not under a cursor over colour 0.
        let cleared = if cursor.color == 0 { 0 } else { self.last_clear };
        if self.last_swaps.load(cursor.color).max(cleared) > cursor.started? {
            return None;
        }
        let next = self.inner.advance(&mut cursor.inner);
        if next.is_none() {
            cursor.started = None;
            self.zero_cursors = self.zero_cursors.saturating_sub(u64::from(cursor.color == 0));
        }
        next
    }

    fn clear(&mut self) {
        let zero = self.stored(0);
        if zero != 0 && self.zero_cursors != 0 {
            for color in (0..self.colors()).filter(|&color| color != zero) {
                while self.inner.extract_choice(color, zero).is_some() {}
            }
            return;
        }
        self.inner.clear();
        self.stored.reset();
        self.clock += 1;
        self.last_clear = self.clock;
    }

    #[inline]
    fn prefetch(&self, i: usize) {
        self.inner.prefetch(i);
    }
}

impl<C: OrderedColoring, W: Words> OrderedColoring for Swappable<C, W> {
    #[inline]
    #[track_caller]
    fn successor(&self, color: usize, i: usize) -> Option<usize> {
        self.inner.successor(self.stored(color), i)
    }

    #[inline]
    #[track_caller]
    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        self.inner.predecessor(self.stored(color), i)
    }
}

impl<C: Numbered, W: Words> Numbered for Swappable<C, W> {
    #[inline]
    #[track_caller]
    fn p_rank(&self, i: usize) -> usize {
        self.inner.p_rank(i)
    }

    #[inline]
    #[track_caller]
    fn p_select(&self, color: usize, rank: usize) -> Option<usize> {
        self.inner.p_select(self.stored(color), rank)
    }
}

impl<C: Coloring, W: Words> fmt::Debug for Swappable<C, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::debug_colors(self, f)
    }
}

impl<C: Coloring, W: Words, O: Coloring> PartialEq<O> for Swappable<C, W> {
    fn eq(&self, other: &O) -> bool {
        crate::same_colors(self, other)
    }
}

impl<C: Coloring, W: Words> Eq for Swappable<C, W> {}
