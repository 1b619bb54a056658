//! The invariants, checked from the links down.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use wordram::Words;

use super::buckets::Entry;
use super::forest::{Forest, MEMBER};
use super::link::{Kind, Link, own_span};
use super::shape::{BLOCK, BLOCK_BITS, BUCKET, DEGREE, FEW};
use super::{PageSource, SparseColoring};

impl<W: Words> Forest<W> {
    /// Checks a trie, and returns its members.
    fn checked_members(&self, root: Link) -> Vec<Entry> {
        let mut members = Vec::new();
        self.check(root, self.shape.span, 0, &mut members);
        assert!(members.is_sorted_by(|a, b| a.key < b.key), "the order of the members");
        members
    }

    /// Appends the members below `link`, whose keys begin at `least`.
    fn check(&self, link: Link, span: u32, least: u64, members: &mut Vec<Entry>) {
        let before = members.len();
        let (fewest, most) = match link.kind() {
            Kind::Empty => return,
            Kind::Bucket => {
                members.extend(self.entries(link));
                (1, if span == BLOCK_BITS { self.shape.leaf_from - 1 } else { BUCKET })
            }
            Kind::Leaf => {
                let entry = |key| Entry { key, color: self.color_in_leaf(link, key) };
                let entries = (0..BLOCK as u64).map(|place| entry(least + place));
                members.extend(entries.filter(|entry| entry.color != 0));
                assert_eq!((span, link.len()), (BLOCK_BITS, members.len() - before), "a leaf");
                (self.shape.least_in_leaf(), BLOCK)
            }
            Kind::Node => {
                assert!(own_span(link) <= span, "a node's span");
                self.check_node(link, members);
                (FEW + 1, usize::MAX)
            }
        };
        let (own, fewest) = (&members[before..], if self.chunks.starved { 1 } else { fewest });
        assert!((fewest..=most).contains(&own.len()), "{} members from {least} on", own.len());
        let belongs = |entry: &Entry| (entry.key ^ least).unbounded_shr(span) == 0;
        assert!(own.iter().all(|entry| entry.color != 0 && belongs(entry)), "a stray member");
    }

    fn check_node(&self, node: Link, members: &mut Vec<Entry>) {
        for digit in 0..DEGREE {
            let (child, before) = (self.child(node, digit), members.len());
            let least = self.least_key(node) + ((digit as u64) << node.shift());
            self.check(child, node.shift(), least, members);
            let below = &members[before..];
            for sought in (0..self.shape.near).chain([MEMBER]) {
                let holds = match sought {
                    0 => below.len() as u64 != 1 << node.shift(),
                    _ => below.iter().any(|entry| sought == MEMBER || entry.color == sought),
                };
                let recorded = self.holders(node, sought) >> digit & 1 != 0;
                assert_eq!(recorded, holds, "colour {sought} from {least} on");
            }
            let alone = self.holders(node, MEMBER) == 1 << digit;
            assert!(!alone || child.kind() == Kind::Leaf, "an only child from {least} on");
        }
    }
}

impl<S: PageSource> SparseColoring<S> {
    /// Checks the trie, the counts and the index of the colours from 64 on against each other.
    ///
    /// It is for tests and fuzzing, and visits every member.
    ///
    /// # Panics
    /// Only if the structure has a fault.
    pub fn check_invariants(&self) {
        let (mut counts, mut pairs) = (alloc::vec![0; self.colors()], BTreeSet::new());
        counts[0] = self.universe;
        for Entry { key, color } in self.trie.checked_members(self.root) {
            counts[0] -= 1;
            counts[color] += 1;
            pairs.extend((!self.trie.has_mask(color)).then(|| self.far.pair(color, key)));
        }
        assert!(counts == self.counts, "the counts");
        let indexed = self.far.roots.iter().enumerate().flat_map(|(trie, &root)| {
            self.far.pairs.checked_members(root).into_iter().map(move |entry| (trie, entry.key))
        });
        assert!(indexed.eq(pairs), "the index of the far colours");
    }
}
