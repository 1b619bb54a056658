//! A plain bit for each vertex.

use wordram::OwnedWords;

use crate::Error;
use crate::heap::allocated_bytes;

/// A set of vertices without an index, which starts on untouched zero pages.
pub(crate) struct VertexBits(OwnedWords);

impl VertexBits {
    pub(crate) fn new(vertex_count: usize) -> Result<Self, Error> {
        Ok(Self(OwnedWords::zeroed(vertex_count.div_ceil(64))?))
    }

    pub(crate) fn bytes(&self) -> usize {
        allocated_bytes(self.0.len())
    }

    /// Vertex `v` is bit `v % 64` of word `v / 64`.
    #[inline]
    pub(crate) fn words(&self) -> &[u64] {
        &self.0
    }

    #[inline]
    pub(crate) fn contains(&self, v: usize) -> bool {
        self.0[v / 64] >> (v % 64) & 1 != 0
    }

    /// Returns whether `v` is new.
    #[inline]
    pub(crate) fn insert(&mut self, v: usize) -> bool {
        let is_new = !self.contains(v);
        self.0[v / 64] |= 1 << (v % 64);
        is_new
    }

    #[inline]
    pub(crate) fn remove(&mut self, v: usize) {
        self.0[v / 64] &= !(1 << (v % 64));
    }
}

/// The vertices whose bits are set in `words`, in ascending order.
pub(crate) fn vertices_in(words: &[u64]) -> impl Iterator<Item = usize> {
    let in_word = |(index, &word)| wordram::bits::ones(word).map(move |bit| 64 * index + bit);
    words.iter().enumerate().flat_map(in_word)
}
