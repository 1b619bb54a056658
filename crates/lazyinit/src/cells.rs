//! Cells and a barrier: which cells are zero, recorded in the cells themselves.
//!
//! The technique is from Katoh and Goto, *In-Place Initializable Arrays*, and Hagerup, *An Optimal
//! Choice Dictionary*. A *vacant* cell counts as zero, whatever it holds; the others are
//! *occupied*. Left of the barrier a cell is vacant, and right of it a cell is occupied. The
//! exceptions come in pairs, a *lodger* on the left and a *host* on the right, whose first words
//! link to each other. The lodger is occupied and the host vacant, and the word that the lodger's
//! link displaced, its *head*, lies in the host.
//!
//! ```text
//!              lodger                       barrier             host
//! | ... | link to host | 1 | 2 | ... | 7 | ... || ... | link to lodger | head | unused | ... |
//! ```
//!
//! Invariants: as many cells are vacant as lie left of the barrier; and two cells on different
//! sides link to each other only if they are a pair. All words of an occupied cell but its head
//! stay in their place, so the barrier moves without copying a cell.

use wordram::{LINE_WORDS, Words};

/// The words in a cell. Two would do, but only the first two of a cell ever hold anything but its
/// own value, so that longer cells let most accesses ignore the pairs. A cache line is zeroed or
/// searched for about the price of one word.
pub(crate) const CELL: usize = LINE_WORDS;

/// The words at the start of a cell that a pair uses.
pub(crate) const PAIR_WORDS: usize = 2;

/// A link is a cell's number XOR this, so that zero is no link, and everyday values seldom look
/// like one and cost a second cache miss. Correctness needs only that its top bit is set.
const LINK_KEY: u64 = 0x9e37_79b9_7f4a_7c15;

/// True of every link, as no memory has 2^56 cells, and of few other words.
#[inline]
pub(crate) fn may_be_link(word: u64) -> bool {
    word >> 56 == LINK_KEY >> 56
}

#[derive(Clone)]
pub(crate) struct Cells<W> {
    /// The cells, and then fewer than `CELL` words that are not ours.
    pub(crate) words: W,
    barrier: usize,
}

impl<W: Words> Cells<W> {
    /// All cells are vacant.
    pub(crate) fn new(words: W) -> Self {
        Self { barrier: words.word_count() / CELL, words }
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.words.word_count() / CELL
    }

    #[inline]
    pub(crate) fn vacate_all(&mut self) {
        self.barrier = self.count();
    }

    /// Zeroes what a vacant cell does not need. No operation puts garbage back.
    #[inline]
    pub(crate) fn scrub(&mut self, cell: usize) {
        if self.head(cell).is_none() {
            let kept = if cell < self.barrier { 0 } else { PAIR_WORDS };
            self.words.run_mut(cell * CELL + kept..(cell + 1) * CELL).fill(0);
        }
    }

    #[inline(always)]
    fn partner(&self, cell: usize) -> Option<usize> {
        let link = self.words.load(cell * CELL);
        let other = (link ^ LINK_KEY) as usize;
        let paired = link ^ LINK_KEY < self.count() as u64
            && (other < self.barrier) != (cell < self.barrier)
            && self.words.load(other * CELL) ^ LINK_KEY == cell as u64;
        paired.then_some(other)
    }

    /// Where the head of `cell` lies, or `None` if the cell is vacant.
    #[inline]
    pub(crate) fn head(&self, cell: usize) -> Option<usize> {
        match self.partner(cell) {
            Some(host) => (cell < self.barrier).then_some(host * CELL + 1),
            None => (cell >= self.barrier).then_some(cell * CELL),
        }
    }

    /// Each occupied cell, with the place of its head, in O(1) a step.
    #[inline]
    pub(crate) fn occupied(&self) -> impl Iterator<Item = (usize, usize)> {
        (self.barrier..self.count()).map(|cell| match self.partner(cell) {
            Some(lodger) => (lodger, cell * CELL + 1),
            None => (cell, cell * CELL),
        })
    }

    /// Writes a word of an occupied cell, at `place`. If that fakes a pair, the vacant cell's half
    /// of it is garbage, and is wiped.
    #[inline(always)]
    pub(crate) fn store(&mut self, place: usize, word: u64) {
        self.words.store(place, word);
        if place.is_multiple_of(CELL)
            && let Some(vacant) = self.partner(place / CELL)
        {
            self.words.store(vacant * CELL, 0);
        }
    }

    #[inline]
    fn pair(&mut self, lodger: usize, host: usize, head: u64) {
        self.words.store(lodger * CELL, host as u64 ^ LINK_KEY);
        *self.words.block_mut(host * CELL) = [lodger as u64 ^ LINK_KEY, head];
    }

    /// Makes a vacant cell an occupied one that holds zeros, and returns the place of its head.
    #[inline]
    pub(crate) fn occupy(&mut self, cell: usize) -> usize {
        // The cell that crosses the barrier leaves one vacant cell on the right without a lodger.
        let crossing = self.barrier - 1;
        let (its_host, lodger) = (self.partner(crossing), self.partner(cell));
        let its_head = its_host.map(|host| self.words.load(host * CELL + 1));
        let spare = its_host.unwrap_or(crossing);
        self.barrier = crossing;

        if let Some(lodger) = lodger.filter(|_| cell != spare) {
            self.pair(lodger, spare, self.words.load(cell * CELL + 1));
        }
        *self.words.block_mut(cell * CELL) = [0; CELL];
        let lodges = cell < crossing;
        if lodges {
            self.pair(cell, spare, 0);
        }
        if let Some(head) = its_head {
            self.store(crossing * CELL, head);
        }
        if lodges { spare * CELL + 1 } else { cell * CELL }
    }

    /// Makes an occupied cell vacant.
    #[inline]
    pub(crate) fn vacate(&mut self, cell: usize) {
        // The cell that crosses the barrier leaves one occupied cell on the left without a host.
        let crossing = self.barrier;
        let (its_lodger, host) = (self.partner(crossing), self.partner(cell));
        let head = self.words.load(crossing * CELL + usize::from(its_lodger.is_some()));
        let homeless = its_lodger.unwrap_or(crossing);
        self.barrier += 1;

        self.words.store(crossing * CELL, 0);
        if its_lodger.is_some() {
            self.words.store(crossing * CELL + 1, 0);
        }
        self.words.store(cell * CELL, 0);
        if homeless != cell {
            self.pair(homeless, host.unwrap_or(cell), head);
        }
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::collections::BTreeSet;
    use std::vec::Vec;

    use super::*;

    /// Walks every state of four cells that can be reached from garbage made of links, with heads
    /// that are links too, so that every way to fake a pair occurs.
    #[test]
    fn no_garbage_and_no_head_fakes_a_pair() {
        const CELLS: usize = 4;
        type Model = [Option<u64>; CELLS];
        let link = |cell: usize| cell as u64 ^ LINK_KEY;
        let garbage = (0..CELLS.pow(CELLS as u32)).map(|code| {
            let starts = core::array::from_fn(|cell| [link(code >> (2 * cell) & 3), 0]);
            (starts, CELLS, [None; CELLS])
        });
        let mut open: Vec<([[u64; PAIR_WORDS]; CELLS], usize, Model)> = garbage.collect();
        let mut seen = BTreeSet::new();
        while let Some((starts, barrier, before)) = open.pop() {
            for (cell, choice) in (0..CELLS).flat_map(|cell| (0..=CELLS).map(move |c| (cell, c))) {
                let mut words = [0; CELLS * CELL];
                for (cell, start) in starts.iter().enumerate() {
                    words[cell * CELL..][..PAIR_WORDS].copy_from_slice(start);
                }
                let (mut cells, mut model) = (Cells { words: &mut words[..], barrier }, before);
                model[cell] = (choice < CELLS).then(|| link(choice));
                match (cells.head(cell), model[cell]) {
                    (Some(_), None) => cells.vacate(cell),
                    (None, None) => continue,
                    (place, Some(head)) => {
                        let place = place.unwrap_or_else(|| cells.occupy(cell));
                        cells.store(place, head);
                    }
                }
                let heads: Model =
                    core::array::from_fn(|cell| cells.head(cell).map(|place| cells.words[place]));
                assert_eq!(heads, model);
                assert_eq!(cells.occupied().count(), model.iter().flatten().count());
                assert!(cells.occupied().all(|(cell, place)| cells.head(cell) == Some(place)));
                let starts = core::array::from_fn(|cell| *cells.words.block(cell * CELL));
                if seen.insert((starts.map(|[first, _]| first), cells.barrier, model)) {
                    open.push((starts, cells.barrier, model));
                }
            }
        }
        let models: BTreeSet<Model> = seen.into_iter().map(|(_, _, model)| model).collect();
        assert_eq!(models.len(), (CELLS + 1).pow(CELLS as u32));
    }

    /// The array's direct path, which takes over once all is scrubbed, must survive such words too.
    #[test]
    fn words_that_look_like_links_are_kept_in_an_array() {
        const LEN: usize = 4 * CELL;
        let mut state = 1u64;
        let mut below = |limit: usize| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) as usize % limit
        };
        let (mut words, mut model) = ([LINK_KEY; LEN], [0; LEN]);
        let mut array = crate::InPlaceArray::new_in(LEN, 0, &mut words[..]).unwrap();
        for step in 1..100_000 {
            if step % 100 == 0 {
                array.fill(0);
                model.fill(0);
            }
            let index = below(4) * CELL + below(3);
            let value = if below(5) < 3 { 0 } else { below(5) as u64 ^ LINK_KEY };
            assert_eq!(
                array.update(index, |_| value),
                core::mem::replace(&mut model[index], value)
            );
            assert!(array.iter().eq(model));
            assert_eq!(array.changed().count(), model.iter().filter(|&&word| word != 0).count());
        }
    }
}
