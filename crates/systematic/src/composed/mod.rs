//! The paper's own two compositions of a set, from [`trie::Trie`] and [`trie::ColoredTrie`].
//!
//! [`SystematicSet`](crate::SystematicSet) is faster, and can do more. These two have a height that
//! does not depend on the universe size at all, because their root is a
//! [`PermutedColoring`](crate::PermutedColoring), and they show how to assemble a trie.

mod layers;
mod simple;
mod tradeoff;

pub use simple::{SimpleCursor, SimpleSet};
pub use tradeoff::{TradeoffCursor, TradeoffSet};

/// Passes the traits of a set on to the layers that it wraps. The wrapper hides their long type.
macro_rules! set_by_delegation {
    ($set:ident, $cursor:ident) => {
        impl<W: Words> trie::ChoiceSet for $set<W> {
            fn universe(&self) -> usize {
                self.0.universe()
            }

            fn len(&self) -> usize {
                self.0.len()
            }

            #[inline]
            #[track_caller]
            fn contains(&self, i: usize) -> bool {
                self.0.contains(i)
            }

            #[track_caller]
            fn insert(&mut self, i: usize) -> bool {
                self.0.insert(i)
            }

            #[track_caller]
            fn remove(&mut self, i: usize) -> bool {
                self.0.remove(i)
            }

            fn choice(&self) -> Option<usize> {
                self.0.choice()
            }

            fn clear(&mut self) {
                self.0.clear();
            }
        }

        impl<W: Words> trie::SetCursor for $set<W> {
            type Cursor = $cursor;

            fn cursor(&mut self) -> $cursor {
                $cursor(self.0.cursor())
            }

            fn advance(&mut self, cursor: &mut $cursor) -> Option<usize> {
                self.0.advance(&mut cursor.0)
            }
        }

        impl<W: Words> core::fmt::Debug for $set<W> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_set().entries(trie::members(self)).finish()
            }
        }

        /// Sets are equal if they have the same members, whatever their universes.
        impl<W: Words, V: Words> PartialEq<$set<V>> for $set<W> {
            fn eq(&self, other: &$set<V>) -> bool {
                trie::members(self).eq(trie::members(other))
            }
        }

        impl<W: Words> Eq for $set<W> {}
    };
}
use set_by_delegation;
