//! The results of set algebra as iterators and as counts, which change and allocate nothing.

use core::iter::FusedIterator;
use core::ops::Range;

use wordram::bits::ones;
use wordram::{Cpu, Words};

use super::SystematicSet;
use super::chunks::{CHUNK_BITS, CHUNK_WORDS};
use super::search::take_nearest;

/// The positions of a word's set bits, each added to `base`.
#[derive(Clone)]
struct Bits {
    base: usize,
    word: u64,
}

impl Iterator for Bits {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        (self.word != 0).then(|| self.base + take_nearest::<true>(&mut self.word))
    }
}

impl DoubleEndedIterator for Bits {
    #[inline]
    fn next_back(&mut self) -> Option<usize> {
        (self.word != 0).then(|| self.base + take_nearest::<false>(&mut self.word))
    }
}

/// Which of two sets must have members in a chunk, for the result to have any.
#[derive(Clone, Copy)]
enum Need {
    Either,
    First,
    Both,
}

impl Need {
    /// The words of a chunk in which the result may have members.
    #[inline]
    fn words(self, [ours, theirs]: [u64; 2]) -> u64 {
        match self {
            Self::Either => ours | theirs,
            Self::First => ours,
            Self::Both => ours & theirs,
        }
    }
}

/// The chunks in which a result may have members, each with the live words of both sets.
struct Pairs<'a, W, V> {
    sets: (&'a SystematicSet<W>, &'a SystematicSet<V>),
    need: Need,
    chunks: Range<usize>,
}

impl<W, V> Clone for Pairs<'_, W, V> {
    fn clone(&self) -> Self {
        Self { chunks: self.chunks.clone(), ..*self }
    }
}

impl<'a, W: Words, V: Words> Pairs<'a, W, V> {
    fn new(a: &'a SystematicSet<W>, b: &'a SystematicSet<V>, need: Need) -> Self {
        Self { sets: (a, b), need, chunks: 0..a.universe().max(b.universe()).div_ceil(CHUNK_BITS) }
    }

    fn step<const UP: bool>(&mut self) -> Option<(usize, [u64; 2])> {
        let (a, b) = self.sets;
        loop {
            let chunk = if UP { self.chunks.next() } else { self.chunks.next_back() }?;
            let live = [a.live_words::<true>(chunk), b.live_words::<true>(chunk)];
            let (ours, theirs) = (|| a.chunk_from::<UP>(chunk), || b.chunk_from::<UP>(chunk));
            let found = match (self.need, live) {
                (Need::Either, [0, 0]) => {
                    let found = ours().into_iter().chain(theirs());
                    if UP { found.min() } else { found.max() }
                }
                (Need::First | Need::Both, [0, _]) => ours(),
                (Need::Both, [_, 0]) => theirs(),
                _ => return Some((chunk, live)),
            };
            match found {
                Some(found) if UP => self.chunks.start = found,
                Some(found) => self.chunks.end = found + 1,
                None => self.chunks = 0..0,
            }
        }
    }

    /// The set bits of `operation` of the two sets' words.
    #[inline]
    fn members(
        self,
        operation: impl Fn(u64, u64) -> u64 + Copy,
    ) -> impl DoubleEndedIterator<Item = usize> + FusedIterator + Clone {
        let ((a, b), need) = (self.sets, self.need);
        self.flat_map(move |(chunk, live)| {
            Bits { base: chunk * CHUNK_WORDS, word: need.words(live) }.flat_map(move |index| {
                let [ours, theirs] = live.map(|live| live >> (index % CHUNK_WORDS) & 1 == 1);
                let ours = if ours { a.words.load(index) } else { 0 };
                let theirs = if theirs { b.words.load(index) } else { 0 };
                Bits { base: 64 * index, word: operation(ours, theirs) }
            })
        })
    }
}

impl<W: Words, V: Words> Iterator for Pairs<'_, W, V> {
    type Item = (usize, [u64; 2]);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.step::<true>()
    }
}

impl<W: Words, V: Words> FusedIterator for Pairs<'_, W, V> {}

impl<W: Words, V: Words> DoubleEndedIterator for Pairs<'_, W, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.step::<false>()
    }
}

impl<W: Words> SystematicSet<W> {
    /// The nearest chunk with members from `chunk` on, which may lie beyond the universe.
    #[inline]
    fn chunk_from<const UP: bool>(&self, chunk: usize) -> Option<usize> {
        let last = self.universe().checked_sub(1)? / CHUNK_BITS;
        Some(self.find_chunk::<true, UP>(if UP { chunk } else { chunk.min(last) })?.0)
    }

    /// What is in either set, in ascending order.
    ///
    /// ```
    /// use systematic::SystematicSet;
    ///
    /// let (mut a, mut b) = ([0; 4], [0; 4]);
    /// let mut a = SystematicSet::new_in(100, &mut a[..])?;
    /// let mut b = SystematicSet::new_in(100, &mut b[..])?;
    /// a.extend([1, 70]);
    /// b.extend([70, 99]);
    /// assert!(a.union(&b).eq([1, 70, 99]));
    /// assert_eq!(a.intersection_len(&b), 1);
    /// # Ok::<(), systematic::Error>(())
    /// ```
    #[inline]
    pub fn union<'a, V: Words>(
        &'a self,
        other: &'a SystematicSet<V>,
    ) -> impl DoubleEndedIterator<Item = usize> + FusedIterator + Clone {
        Pairs::new(self, other, Need::Either).members(|ours, theirs| ours | theirs)
    }

    /// What is in both sets, in ascending order.
    #[inline]
    pub fn intersection<'a, V: Words>(
        &'a self,
        other: &'a SystematicSet<V>,
    ) -> impl DoubleEndedIterator<Item = usize> + FusedIterator + Clone {
        Pairs::new(self, other, Need::Both).members(|ours, theirs| ours & theirs)
    }

    /// The members that `other` lacks, in ascending order.
    #[inline]
    pub fn difference<'a, V: Words>(
        &'a self,
        other: &'a SystematicSet<V>,
    ) -> impl DoubleEndedIterator<Item = usize> + FusedIterator + Clone {
        Pairs::new(self, other, Need::First).members(|ours, theirs| ours & !theirs)
    }

    /// What is in exactly one of the two sets, in ascending order.
    #[inline]
    pub fn symmetric_difference<'a, V: Words>(
        &'a self,
        other: &'a SystematicSet<V>,
    ) -> impl DoubleEndedIterator<Item = usize> + FusedIterator + Clone {
        Pairs::new(self, other, Need::Either).members(|ours, theirs| ours ^ theirs)
    }

    /// The length of the [`intersection`](Self::intersection), counted a word at a time.
    pub fn intersection_len<V: Words>(&self, other: &SystematicSet<V>) -> usize {
        let common = |ours: u64, theirs: u64| (ours & theirs).count_ones() as usize;
        Cpu::detect().run(
            #[inline(always)]
            |_| {
                let mut count = 0;
                for (chunk, [ours, theirs]) in Pairs::new(self, other, Need::Both) {
                    let start = chunk * CHUNK_WORDS;
                    if ours & theirs == u64::MAX {
                        let ours = self.words.block::<CHUNK_WORDS>(start);
                        for (&ours, &theirs) in
                            ours.iter().zip(other.words.block::<CHUNK_WORDS>(start))
                        {
                            count += common(ours, theirs);
                        }
                        continue;
                    }
                    for index in ones(ours & theirs).map(|word| start + word) {
                        count += common(self.words.load(index), other.words.load(index));
                    }
                }
                count
            },
        )
    }

    /// The length of the [`union`](Self::union).
    pub fn union_len<V: Words>(&self, other: &SystematicSet<V>) -> usize {
        self.difference_len(other) + other.len
    }

    /// The length of the [`difference`](Self::difference).
    pub fn difference_len<V: Words>(&self, other: &SystematicSet<V>) -> usize {
        self.len - self.intersection_len(other)
    }

    /// The length of the [`symmetric_difference`](Self::symmetric_difference).
    pub fn symmetric_difference_len<V: Words>(&self, other: &SystematicSet<V>) -> usize {
        let common = self.intersection_len(other);
        (self.len - common) + (other.len - common)
    }
}
