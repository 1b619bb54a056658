//! Buckets: a few members in ascending order, in a power of two of words.
//!
//! ```text
//! an entry:   | key | colour |      or, if they do not fit one word:   | key |  | colour |
//! ```

use core::hint::select_unpredictable;
use core::ops::Deref;

use wordram::{Error, Words};

use super::chunks::{Size, Source};
use super::forest::Forest;
use super::link::Link;
use super::shape::{BUCKET, Shape};

#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub(super) key: u64,
    pub(super) color: usize,
}

/// Members on their way from one chunk to another, in ascending order.
#[derive(Default)]
pub(super) struct Entries {
    items: [Entry; BUCKET + 1],
    len: usize,
}

impl Entries {
    #[inline]
    pub(super) fn push(&mut self, entry: Entry) {
        self.items[self.len] = entry;
        self.len += 1;
    }
}

impl Deref for Entries {
    type Target = [Entry];

    #[inline]
    fn deref(&self) -> &[Entry] {
        &self.items[..self.len]
    }
}

/// The last entry whose first word is at most `limit`, or else the first. The steps of the search do
/// not depend on the length, so it has no branch to guess.
#[inline]
fn last_up_to<const WORDS: usize>(entries: &[[u64; WORDS]], limit: u64) -> [u64; WORDS] {
    let last = entries.len().checked_sub(1).expect("no bucket is empty");
    let mut at = 0;
    for step in (0..BUCKET.ilog2()).rev() {
        let further = last.min(at + (1 << step));
        at = select_unpredictable(entries[further][0] <= limit, further, at);
    }
    entries[at]
}

impl<W: Words> Forest<W> {
    #[inline]
    pub(super) fn bucket_size(&self, len: usize) -> Size {
        (len.next_power_of_two().ilog2() + self.shape.wide) as Size
    }

    /// The members of a bucket, or of nothing.
    #[inline]
    pub(super) fn entries(&self, bucket: Link) -> impl DoubleEndedIterator<Item = Entry> {
        let (shape, wide) = (&self.shape, self.shape.wide as usize);
        let words = match bucket.len() {
            0 => &[],
            len => self.chunks.run(bucket.address(), len << wide),
        };
        (0..bucket.len()).map(move |index| Entry {
            key: words[index << wide] >> shape.key_shift,
            color: (words[(index << wide) + wide] & shape.color_mask) as usize,
        })
    }

    #[inline]
    pub(super) fn color_in_bucket(&self, bucket: Link, key: u64) -> usize {
        let Shape { wide, key_shift, color_mask, .. } = self.shape;
        let (address, len) = (bucket.address(), bucket.len());
        if wide != 0 {
            let [found, color] = last_up_to(self.chunks.run(address, 2 * len).as_chunks().0, key);
            return select_unpredictable(found == key, color as usize, 0);
        }
        let entries = self.chunks.run(address, len).as_chunks().0;
        let [entry] = last_up_to(entries, key << key_shift | color_mask);
        let color = entry ^ key << key_shift;
        select_unpredictable(color <= color_mask, color as usize, 0)
    }

    /// A bucket of `entries`, or nothing if there are none.
    pub(super) fn new_bucket(
        &mut self,
        entries: &[Entry],
        source: Source<'_, W>,
    ) -> Result<Link, Error> {
        if entries.is_empty() {
            return Ok(Link::EMPTY);
        }
        let size = self.bucket_size(entries.len());
        let address = self.chunks.allocate(size, 1 << size, source)?;
        let words = self.chunks.run_mut(address, entries.len() << self.shape.wide);
        for (index, &Entry { key, color }) in entries.iter().enumerate() {
            match self.shape.wide {
                0 => words[index] = key << self.shape.key_shift | color as u64,
                _ => (words[2 * index], words[2 * index + 1]) = (key, color as u64),
            }
        }
        Ok(Link::bucket(address, entries.len()))
    }
}
