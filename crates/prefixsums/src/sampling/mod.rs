//! Theorem 6.8: numbering in a time that does not grow with the universe.
//!
//! It goes by [weight classes](weighted) or, where `t` is large for the universe, by Lemma 6.7.

mod classes;
#[cfg(feature = "rand")]
pub(crate) mod marks;
mod weighted;

use wordram::{Error, OwnedWords, Storage, Supply, Words};

use crate::common::{constructors, methods_by_groups};
use crate::groups::{self, Groups};
use crate::tradeoff::Tradeoff;
use crate::{Coloring, Numbered, OrderedColoring, RankedColoring, ranked};
use classes::Segments;
use weighted::Weighted;

/// A colouring that numbers the elements of each colour, and so draws a uniform one, in a time
/// that does not grow with the universe (Theorem 6.8).
///
/// The numbering is its own, and need not be the ascending one. `p_rank` and `p_select` scan one
/// block of `512 t` elements, and `set_color` takes O(c + t) time. An index over segments of one
/// or more blocks has at most `log_64 (c n / 512 t)` levels. Ordered search and iteration climb it,
/// and so does `set_color` when a segment gains or loses a colour.
///
/// The trade-off parameter `t` is 1 unless [`with_tradeoff`](Self::with_tradeoff) says otherwise.
/// In a large universe two colours take about `1 + 0.07 / t` bits an element, and `c` colours about
/// `c / 14t` more than their digits: see [the table of sizes](crate#trading-time-for-space).
///
/// For `t > 1` and a universe below `(1024 t)^2`, the tables behind that numbering would outweigh
/// what `t` saves. So there, as in the theorem's proof, it is a [`RankedColoring`] inside, whose
/// trees then have at most two levels.
///
/// [`RankedColoring`] is smaller, and faster in the benchmark: prefer it
/// unless numbering must take a time that is independent of `n`.
///
/// A method panics, before any change, on an element or a colour that is out of range.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use prefixsums::SamplingColoring;
///
/// let mut cells = SamplingColoring::new(1_000_000, 2);
/// cells.set_color(17, 1);
/// cells.set_color(900_000, 1);
/// assert_eq!(cells.p_select(1, cells.p_rank(17)), Some(17));
/// assert_eq!(cells.p_select(1, 2), None);
/// # }
/// ```
pub struct SamplingColoring<W = OwnedWords>(Kind<W>);

/// Both kinds have their groups first, so that finding those takes no branch.
#[allow(clippy::large_enum_variant, reason = "there may be no heap")]
#[repr(u8)]
enum Kind<W> {
    Weighted(Weighted<W>),
    Ranked(RankedColoring<W>),
}

/// Evaluates `$body` with `$inner` bound to either kind.
macro_rules! either {
    ($kind:expr, |$inner:ident| $body:expr) => {
        match $kind {
            Kind::Weighted($inner) => $body,
            Kind::Ranked($inner) => $body,
        }
    };
}

const fn is_ranked(n: usize, t: Tradeoff) -> bool {
    !t.is_one() && Segments::are_too_long(n, t)
}

const fn words_needed(n: usize, colors: usize, t: Tradeoff) -> usize {
    match is_ranked(n, t) {
        true => ranked::words_needed(n, colors, t),
        false => weighted::words_needed(n, colors, t, Segments::new(n, colors, t)),
    }
}

constructors!(SamplingColoring);

#[cfg(feature = "alloc")]
impl Clone for SamplingColoring {
    fn clone(&self) -> Self {
        Self(match &self.0 {
            Kind::Weighted(inner) => Kind::Weighted(inner.clone()),
            Kind::Ranked(inner) => Kind::Ranked(inner.clone()),
        })
    }
}

impl<W: Words> SamplingColoring<W> {
    fn build(n: usize, colors: usize, t: Tradeoff, supply: Supply<W>) -> Result<Self, Error> {
        Ok(Self(match is_ranked(n, t) {
            true => Kind::Ranked(RankedColoring::build(n, colors, t, supply)?),
            false => {
                Kind::Weighted(Weighted::new(n, colors, t, Segments::new(n, colors, t), supply)?)
            }
        }))
    }

    #[inline]
    fn groups(&self) -> &Groups<W> {
        match &self.0 {
            Kind::Weighted(inner) => &inner.groups,
            Kind::Ranked(inner) => inner.groups(),
        }
    }

    /// Fills a fresh colouring that has `t = 1`.
    #[cfg(feature = "serde")]
    pub(crate) fn load(
        &mut self,
        part: &wordram::stored::Part,
    ) -> Result<(), wordram::stored::Invalid> {
        self.weighted().load(part)
    }

    #[cfg(any(feature = "rand", feature = "serde"))]
    #[inline]
    fn weighted(&mut self) -> &mut Weighted<W> {
        match &mut self.0 {
            Kind::Weighted(inner) => inner,
            Kind::Ranked(_) => unreachable!("t = 1 goes by weights"),
        }
    }
}

impl<W: Words> Coloring for SamplingColoring<W> {
    methods_by_groups!();
    trie::ordered_cursors!();

    #[inline]
    #[track_caller]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        either!(&mut self.0, |inner| inner.set_color(i, color))
    }

    #[inline]
    #[track_caller]
    fn count(&self, color: usize) -> usize {
        either!(&self.0, |inner| inner.count(color))
    }

    fn clear(&mut self) {
        either!(&mut self.0, |inner| inner.clear());
    }
}

impl<W: Words> OrderedColoring for SamplingColoring<W> {
    #[inline]
    #[track_caller]
    fn successor(&self, color: usize, i: usize) -> Option<usize> {
        either!(&self.0, |inner| inner.successor(color, i))
    }

    #[inline]
    #[track_caller]
    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        either!(&self.0, |inner| inner.predecessor(color, i))
    }
}

impl<W: Words> Numbered for SamplingColoring<W> {
    #[inline]
    #[track_caller]
    fn p_rank(&self, i: usize) -> usize {
        either!(&self.0, |inner| inner.p_rank(i))
    }

    #[inline]
    #[track_caller]
    fn p_select(&self, color: usize, rank: usize) -> Option<usize> {
        either!(&self.0, |inner| inner.p_select(color, rank))
    }
}

trie::coloring_basics!(SamplingColoring);

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;

    /// The constructors make such segments only in universes that no test can allocate.
    #[test]
    fn a_segment_may_be_a_whole_group() {
        let (n, t) = ((1 << 30) + 20_000, Tradeoff::ONE);
        let segments = Segments::of_at_most(32, n, t);
        assert_eq!(segments.start(1), t.group());
        let supply = Supply::allocate(weighted::words_needed(n, 3, t, segments)).unwrap();
        let weighted = Weighted::new(n, 3, t, segments, supply).unwrap();
        let mut coloring = SamplingColoring(Kind::Weighted(weighted));
        let members = || [5].into_iter().chain(16_000..33_000).chain([1 << 29, n - 9000, n - 1]);
        members().for_each(|i| assert_eq!(coloring.set_color(i, 2), 0));
        assert!(coloring.ascending(2).eq(members()));
        for i in members().chain([0, 33_000, n - 2]) {
            assert_eq!(coloring.p_select(coloring.color(i), coloring.p_rank(i)), Some(i));
        }
        assert_eq!(
            (coloring.successor(0, 16_000), coloring.predecessor(2, 1 << 29)),
            (Some(33_000), Some(32_999))
        );
    }
}
