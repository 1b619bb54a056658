//! [`SuccinctColoring`]: a row of shallow trees whose navigation data hides in their leaves.
//!
//! From the bottom up: `code` packs a group of colours into a number, `leaf` lays groups out in two
//! ways, `spill` spares deep trees the rounding of groups, `spectrum` sums leaves up, `descent` and
//! `update` keep the light paths of one tree, and `roots` ties the trees together. Each of the
//! middle ones adds its methods to `Shape`, which has the sizes. `docs/light-paths.md` explains the
//! terms with a drawing.

/// Evaluates `$body` with `$shape` bound to `$given`, as a constant if it is the one
/// that graph searches use.
macro_rules! with_shape {
    ($given:expr, |$shape:ident| $body:expr) => {{
        let given: &$crate::succinct::shape::Shape = &$given;
        if given.is_constant {
            let $shape = &$crate::succinct::shape::THREE_COLORS;
            $body
        } else {
            let $shape = given;
            $body
        }
    }};
}

mod check;
mod code;
mod cursor;
mod descent;
mod leaf;
mod roots;
mod search;
mod shape;
mod spectrum;
mod spill;
#[cfg(test)]
mod tests;
mod update;

use trie::Coloring;
use wordram::bits::word_of;
use wordram::{Error, OwnedWords, Storage, Supply, Words, check_range};

pub use cursor::SuccinctCursor;
use roots::Roots;
use shape::{DEFAULT_DEPTH, MAX_COLORS, MAX_DEPTH, Shape, Spot};
use update::Case;

/// A colouring with 2 to 16 colours in `n log2 c` bits and almost nothing more, which still finds
/// an element of any colour at once (Theorems 7.6 and 7.9).
///
/// The elements lie in the leaves of trees of depth `t`. A leaf that lacks a colour needs fewer
/// bits, and the trees' navigation data is kept in the bits that this frees. Outside the leaves
/// there are only `c + 2` bits for each tree. At the default depth 2:
///
/// | colours | 2 | 3 | 4 | 5 | 8 | 16 |
/// |---|--:|--:|--:|--:|--:|--:|
/// | bits an element | 1.00002 | 1.5863 | 2.0001 | 2.3230 | 3.0002 | 4.0009 |
/// | elements in a leaf | 224 | 232 | 448 | 248 | 1024 | 1408 |
///
/// Much of that excess comes from rounding groups of elements up to whole bits, which no depth
/// would reduce. So from [depth](Self::with_depth) 3 on, unless `c` is a power of two, the leaves
/// lie in a spill-over array (Lemma 7.8). These are the bits an element above `log2 c`, from
/// [`words_needed_with_depth`](Self::words_needed_with_depth) at `n = 2^44`:
///
/// | depth | 1 | 2 | 3 | 4 | 5 | 6 |
/// |---|--:|--:|--:|--:|--:|--:|
/// | 3 colours | 4.0e-3 | 1.3e-3 | 2.8e-6 | 2.5e-7 | 9.4e-8 | 8.4e-8 |
/// | 5 colours | 7.9e-3 | 1.1e-3 | 2.8e-5 | 1.8e-6 | 2.6e-7 | 6.1e-8 |
/// | 6 colours | 5.7e-3 | 1.5e-3 | 1.7e-5 | 2.3e-6 | 2.2e-7 | 1.0e-7 |
/// | 7 colours | 3.1e-3 | 5.1e-4 | 1.1e-5 | 1.4e-6 | 2.2e-7 | 5.7e-8 |
///
/// The array slows every operation, writes most of all. Its tables take 2 to 4 KiB, so it saves
/// nothing below about `2^24` elements, or `2^26` with seven colours.
///
/// With `L` words in a leaf, which depends on `c` and `t` alone, and `h = log64` of the number of
/// trees:
///
/// | operation | words touched |
/// |---|---|
/// | `new`, `new_in`, `clear`, `count`, `cursor` | O(1) |
/// | `color` | O(t) |
/// | `set_color` | O(t + L), and O(h) if a tree gains or loses a colour |
/// | `choice`, `successor`, `predecessor`, `advance`, `next_window` | O(t + L + h) |
///
/// After `clear` or `new_in`, reading a tree's two bits may take O(h) too. Cursors ascend, and any
/// number of them may be live.
///
/// ```
/// use nonsystematic::SuccinctColoring;
///
/// const OPEN: usize = 1;
/// const DONE: usize = 2;
/// let mut words = [0; SuccinctColoring::words_needed(10_000, 3)];
/// let mut state = SuccinctColoring::new_in(10_000, 3, &mut words[..])?;
/// state.set_color(9000, OPEN);
/// assert_eq!(state.extract_choice(OPEN, DONE), Some(9000));
/// assert_eq!((state.choice(OPEN), state.count(DONE)), (None, 1));
/// # Ok::<(), nonsystematic::Error>(())
/// ```
///
/// # Panics
/// A method panics, before any change, on an element or a colour that is out of range.
pub struct SuccinctColoring<W = OwnedWords> {
    words: W,
    universe: usize,
    /// Counts the changes, so that a cursor knows whether its window is still true.
    version: u64,
    /// Whether there are spills, and their tables are written. The first change writes them, so
    /// that the start takes O(1) time: until then every leaf is empty, and no spill is read.
    spills_ready: bool,
    roots: Roots<W>,
    counts: [usize; MAX_COLORS],
    shape: Shape,
}

fn checked_shape(colors: usize, depth: usize) -> Result<Shape, Error> {
    Error::check_parameter("colour count", colors as u64, 2..=MAX_COLORS as u64)?;
    Error::check_parameter("depth", depth as u64, 1..=MAX_DEPTH as u64)?;
    Ok(Shape::new(colors, depth))
}

const fn words_needed(n: usize, shape: &Shape) -> usize {
    shape.leaf_words(n).saturating_add(Roots::words_needed(shape.trees(n), shape.colors))
}

impl SuccinctColoring {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows or the
    /// colour count is not supported.
    pub const fn words_needed(n: usize, colors: usize) -> usize {
        Self::words_needed_with_depth(n, colors, DEFAULT_DEPTH)
    }

    /// The same for [`with_depth_in`](Self::with_depth_in).
    pub const fn words_needed_with_depth(n: usize, colors: usize, depth: usize) -> usize {
        if Shape::is_supported(colors, depth) {
            words_needed(n, &Shape::new(colors, depth))
        } else {
            usize::MAX
        }
    }
}

#[cfg(feature = "alloc")]
impl SuccinctColoring {
    wordram::constructors! {
        /// A colouring on the heap in which every element has colour 0, in O(1) time.
        pub fn new;
        /// If the colour count is not from 2 to 16, or the memory cannot be allocated.
        pub fn try_new(n: usize, colors: usize) -> Result<Self, Error> {
            Self::try_with_depth(n, colors, DEFAULT_DEPTH)
        }

        /// Like [`new`](Self::new), with trees of the given depth. Each level divides the data
        /// outside the leaves by at least 4, adds a read to most operations, and lengthens the
        /// leaves. From depth 3 on, no group of elements is rounded up to whole bits.
        pub fn with_depth;
        /// As for [`try_new`](Self::try_new), and if the depth is not from 1 to 6.
        pub fn try_with_depth(n: usize, colors: usize, depth: usize) -> Result<Self, Error> {
            let shape = checked_shape(colors, depth)?;
            let supply = Supply::allocate(words_needed(n, &shape))?;
            Self::with_shape_in(n, shape, supply)
        }
    }
}

impl<W: Words> SuccinctColoring<W> {
    /// A colouring in the caller's words, whatever they hold, in O(1) time.
    ///
    /// # Errors
    /// If the colour count is not from 2 to 16, or the buffer is too short.
    pub fn new_in(n: usize, colors: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        Self::with_depth_in(n, colors, DEFAULT_DEPTH, words)
    }

    /// Like [`new_in`](Self::new_in), with trees of the given depth.
    ///
    /// # Errors
    /// Also if the depth is not from 1 to 6.
    pub fn with_depth_in(
        n: usize,
        colors: usize,
        depth: usize,
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        Self::with_shape_in(n, checked_shape(colors, depth)?, words)
    }

    fn with_shape_in(
        n: usize,
        mut shape: Shape,
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        let mut supply = Supply::exactly(words_needed(n, &shape), words)?;
        let words = supply.take(shape.leaf_words(n)).into_words();
        let roots = Roots::new_in(shape.trees(n), shape.colors, &mut supply)?;
        shape.spills = shape.spill_layout(n);
        let counts = first_counts(n);
        Ok(Self { words, universe: n, version: 0, spills_ready: false, roots, counts, shape })
    }

    /// The depth of the trees.
    pub fn depth(&self) -> usize {
        self.shape.depth
    }

    /// The old colour of `i` and, if its leaf has gained or lost a colour, what that led to.
    #[inline(always)]
    fn recolor(&mut self, i: usize, color: usize) -> (usize, Option<Case>) {
        let (root, spot, old, spectrum) = with_shape!(self.shape, |shape| {
            let spot = shape.spot(i);
            self.words.prefetch(shape.home_word(spot));
            let root = self.roots.get(shape.tree_of(spot.leaf));
            let leaf = shape.locate(&self.words, root, spot.leaf);
            let old = shape.color_in(&self.words, leaf, spot);
            if old == color {
                return (old, None);
            }
            self.version += 1;
            // The remainders change nothing, and spare the bounds checks.
            self.counts[old % MAX_COLORS] -= 1;
            self.counts[color % MAX_COLORS] += 1;
            let was_the_last = !shape.occurs_elsewhere(&self.words, leaf, spot, old);
            let (lost, gained) = (u64::from(was_the_last) << old, 1 << color);
            let colors = (shape.spectra.colors(leaf.spectrum) & !lost) | gained;
            let spectrum = shape.spectra.of_leaf(colors);
            // Mostly the leaf keeps its colours, and one digit is all that changes.
            if spectrum == leaf.spectrum {
                shape.paint(&mut self.words, leaf, spot, old, color);
                return (old, None);
            }
            (root, spot, old, spectrum)
        });
        (old, Some(self.update(root, spot, [old, color], spectrum)))
    }

    /// The rest of `recolor`, for a leaf that gets a new `spectrum`. `colors` are the element's old
    /// and new one.
    #[inline(never)]
    fn update(&mut self, root: u64, spot: Spot, colors: [usize; 2], spectrum: u64) -> Case {
        if let Some(spills) = &self.shape.spills
            && !core::mem::replace(&mut self.spills_ready, true)
        {
            spills.write_tables(&mut self.words);
        }
        with_shape!(self.shape, |shape| {
            let outcome = shape.update(&mut self.words, root, spot, colors, spectrum);
            if outcome.old_root != outcome.new_root {
                let tree = shape.tree_of(spot.leaf);
                self.roots.change(shape.spectra, tree, outcome.old_root, outcome.new_root);
            }
            outcome.case
        })
    }
}

fn first_counts(n: usize) -> [usize; MAX_COLORS] {
    core::array::from_fn(|color| if color == 0 { n } else { 0 })
}

impl<W: Words> Coloring for SuccinctColoring<W> {
    type Cursor = SuccinctCursor;

    #[inline]
    fn universe(&self) -> usize {
        self.universe
    }

    #[inline]
    fn colors(&self) -> usize {
        self.shape.colors
    }

    #[inline]
    #[track_caller]
    fn color(&self, i: usize) -> usize {
        check_range("element", i, self.universe);
        with_shape!(self.shape, |shape| {
            let spot = shape.spot(i);
            // Most leaves are at home, so this miss overlaps with that on the history.
            self.words.prefetch(shape.home_word(spot));
            let root = self.roots.get(shape.tree_of(spot.leaf));
            shape.color_in(&self.words, shape.locate(&self.words, root, spot.leaf), spot)
        })
    }

    #[track_caller]
    fn set_color(&mut self, i: usize, color: usize) -> usize {
        check_range("element", i, self.universe);
        check_range("colour", color, self.shape.colors);
        self.recolor(i, color).0
    }

    #[inline]
    #[track_caller]
    fn count(&self, color: usize) -> usize {
        check_range("colour", color, self.shape.colors);
        self.counts[color]
    }

    #[inline]
    #[track_caller]
    fn choice(&self, color: usize) -> Option<usize> {
        self.first(color)
    }

    #[inline]
    #[track_caller]
    fn cursor(&mut self, color: usize) -> SuccinctCursor {
        check_range("colour", color, self.shape.colors);
        SuccinctCursor::new(color)
    }

    #[inline]
    fn advance(&mut self, cursor: &mut SuccinctCursor) -> Option<usize> {
        if let Some((color, from)) = cursor.wants_window(self.version) {
            let found = self.next_window(color, from);
            cursor.refill(self.version, found);
            found?;
        }
        Some(cursor.take())
    }

    fn clear(&mut self) {
        self.version += 1;
        self.roots.clear();
        self.counts = first_counts(self.universe);
    }

    #[inline]
    fn prefetch(&self, i: usize) {
        if i < self.universe {
            with_shape!(self.shape, |shape| {
                // Two guesses: that the leaf is in its own slot, and that its parent is a top.
                let spot = shape.spot(i);
                let historian = shape.first_leaf(spot.leaf, 1);
                self.words.prefetch(shape.home_word(spot));
                self.words.prefetch(word_of(shape.slot_start(historian)));
                if self.spills_ready {
                    shape.prefetch_spill(&self.words, spot);
                }
            });
        }
    }
}

#[cfg(feature = "alloc")]
impl Clone for SuccinctColoring {
    fn clone(&self) -> Self {
        let (words, roots, shape) = (self.words.clone(), self.roots.clone(), self.shape.clone());
        Self { words, roots, shape, ..*self }
    }
}

trie::coloring_basics!(SuccinctColoring);
