//! Nodes: sixteen links, the least key that may lie below, and masks of 16 bits over the children.
//!
//! ```text
//! | 16 links | least key | lack colour 0 | hold colour 1 | ... | hold colour 63 | exist |
//! ```
//!
//! With fewer colours a node is shorter.

use wordram::{Error, Fields, Test, Words, bits};

use super::chunks::{NODE, Source};
use super::forest::{Forest, MEMBER, Sought};
use super::link::{Link, digit, own_span};
use super::shape::{DEGREE, DEGREE_BITS};

const LEAST_KEY: usize = DEGREE;
const FIRST_MASK: usize = LEAST_KEY + 1;
const MASKS: Fields = match Fields::new(DEGREE as u32) {
    Ok(fields) => fields,
    Err(_) => panic!("a mask fits a word"),
};

impl<W: Words> Forest<W> {
    fn mask_words(&self) -> usize {
        (self.shape.near + 1).div_ceil(MASKS.per_word())
    }

    /// A node without children above `key`, which branches on the digit that has bit number `bit`.
    pub(super) fn new_node(
        &mut self,
        key: u64,
        bit: u32,
        source: Source<'_, W>,
    ) -> Result<Link, Error> {
        let words = FIRST_MASK + self.mask_words();
        let node = Link::node(self.chunks.allocate(NODE, words, source)?, bit - bit % DEGREE_BITS);
        let words = self.chunks.run_mut(node.address(), words);
        words.fill(0);
        words[LEAST_KEY] = key & !bits::low_mask(own_span(node));
        Ok(node)
    }

    #[inline]
    pub(super) fn child(&self, node: Link, digit: usize) -> Link {
        Link(self.chunks.load(node.address(), digit))
    }

    #[inline]
    pub(super) fn set_child(&mut self, node: Link, digit: usize, child: Link) {
        self.chunks.store(node.address(), digit, child.0);
    }

    #[inline]
    pub(super) fn least_key(&self, node: Link) -> u64 {
        self.chunks.load(node.address(), LEAST_KEY)
    }

    /// Whether `key`, which led to the link of `node`, also has the digits that the node skips.
    #[inline]
    pub(super) fn covers(&self, node: Link, span: u32, key: u64) -> bool {
        own_span(node) == span || (key ^ self.least_key(node)) >> own_span(node) == 0
    }

    /// The word of a mask in its node, and its first bit there.
    #[inline]
    fn mask_place(&self, sought: Sought) -> (usize, usize) {
        let field = sought.min(self.shape.near);
        (FIRST_MASK + field / MASKS.per_word(), field % MASKS.per_word() * DEGREE)
    }

    /// Whether the nodes have a mask for what is sought.
    #[inline]
    pub(super) fn has_mask(&self, sought: Sought) -> bool {
        sought < self.shape.near || sought == MEMBER
    }

    /// The children, existing or not, that hold what is sought.
    #[inline]
    pub(super) fn holders(&self, node: Link, sought: Sought) -> u16 {
        let (word, bit) = self.mask_place(sought);
        let mask = (self.chunks.load(node.address(), word) >> bit) as u16;
        if sought == 0 { !mask } else { mask }
    }

    /// Records whether a child holds what is sought, and returns whether that changes the answer
    /// for the node itself.
    #[inline]
    pub(super) fn record(&mut self, node: Link, digit: usize, sought: Sought, holds: bool) -> bool {
        let ((word, bit), own) = (self.mask_place(sought), 1u16 << digit);
        let masks = self.chunks.load(node.address(), word);
        let before = (masks >> bit) as u16 ^ if sought == 0 { u16::MAX } else { 0 };
        if (before & own != 0) == holds {
            return false;
        }
        self.chunks.store(node.address(), word, masks ^ u64::from(own) << bit);
        before & !own == 0
    }

    /// Makes the node `child` the first child of `node`, and records all that it holds.
    pub(super) fn adopt(&mut self, node: Link, child: Link) {
        let digit = digit(node, self.least_key(child));
        self.set_child(node, digit, child);
        for word in FIRST_MASK..FIRST_MASK + self.mask_words() {
            let masks = self.chunks.load(child.address(), word);
            let held = MASKS.mark_in_word(masks, Test::NotEqual(0));
            self.chunks.store(node.address(), word, held << digit);
        }
        let holds_zero = own_span(child) != node.shift() || self.holders(child, 0) != 0;
        self.record(node, digit, 0, holds_zero);
    }
}
