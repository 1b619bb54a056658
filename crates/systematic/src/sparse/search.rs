//! Search in order: down towards a key, and from the lowest turn that the masks allow down again.

use wordram::{Words, bits};

use super::buckets::Entry;
use super::forest::{Forest, MEMBER, Sought};
use super::link::{Kind, Link, digit, own_span};

/// The key after or before `key`, if it differs only within `span`.
#[inline]
pub(super) fn step<const UP: bool>(key: u64, span: u32) -> Option<u64> {
    let next = if UP { key.checked_add(1) } else { key.checked_sub(1) }?;
    ((next ^ key).unbounded_shr(span) == 0).then_some(next)
}

/// Where a search enters the keys that differ from `key` only within `span`.
#[inline]
pub(super) fn entrance<const UP: bool>(key: u64, span: u32) -> u64 {
    if UP { key & !bits::low_mask(span) } else { key | bits::low_mask(span) }
}

impl<W: Words> Forest<W> {
    /// The nearest key with what is sought from `key` on. The nodes must have a mask for it.
    #[inline]
    pub(super) fn seek<const UP: bool>(&self, root: Link, sought: Sought, key: u64) -> Option<u64> {
        self.seek_below::<UP>(root, self.shape.span, sought, key)
    }

    /// The same among the keys of `link`, of which `key` is one.
    fn seek_below<const UP: bool>(
        &self,
        link: Link,
        span: u32,
        sought: Sought,
        key: u64,
    ) -> Option<u64> {
        match link.kind() {
            Kind::Node if own_span(link) == span => self.seek_in_node::<UP>(link, sought, key),
            Kind::Node => self.seek_past_skip::<UP>(link, span, sought, key),
            Kind::Empty | Kind::Bucket if sought == 0 => self.gap_in_bucket::<UP>(link, span, key),
            _ => self.seek_in_holder::<UP>(link, sought, key),
        }
    }

    #[inline]
    fn seek_in_node<const UP: bool>(&self, node: Link, sought: Sought, key: u64) -> Option<u64> {
        let (holders, own) = (u32::from(self.holders(node, sought)), digit(node, key));
        let below =
            |digit, key| self.seek_below::<UP>(self.child(node, digit), node.shift(), sought, key);
        if holders >> own & 1 != 0
            && let Some(found) = below(own, key)
        {
            return Some(found);
        }
        let next = match UP {
            true => Some(holders >> (own + 1) << (own + 1)).filter(|&m| m != 0)?.trailing_zeros(),
            false => (holders & ((1 << own) - 1)).checked_ilog2()?,
        } as usize;
        below(next, entrance::<UP>(key ^ ((own ^ next) as u64) << node.shift(), node.shift()))
    }

    /// The keys of the link that lie outside `node` have colour 0.
    fn seek_past_skip<const UP: bool>(
        &self,
        node: Link,
        span: u32,
        sought: Sought,
        key: u64,
    ) -> Option<u64> {
        let (least, own_span) = (self.least_key(node), own_span(node));
        let inside = (key ^ least) >> own_span == 0;
        if !inside && (sought == 0 || (key < least) != UP) {
            return (sought == 0).then_some(key);
        }
        let from = if inside { key } else { entrance::<UP>(least, own_span) };
        self.seek_in_node::<UP>(node, sought, from).or_else(|| {
            let exit = entrance::<UP>(least, own_span) ^ bits::low_mask(own_span);
            step::<UP>(exit, span).filter(|_| sought == 0)
        })
    }

    /// The nearest key with what is sought in a leaf, or the nearest such member in a bucket.
    #[inline]
    pub(super) fn seek_in_holder<const UP: bool>(
        &self,
        holder: Link,
        sought: Sought,
        key: u64,
    ) -> Option<u64> {
        if holder.kind() == Kind::Leaf {
            return self.scan::<UP>(holder, sought, key);
        }
        let wanted = |entry: &Entry| {
            (sought == MEMBER || entry.color == sought)
                & if UP { entry.key >= key } else { entry.key <= key }
        };
        let mut entries = self.entries(holder);
        Some(if UP { entries.find(wanted) } else { entries.rfind(wanted) }?.key)
    }

    /// The nearest key that is not a member.
    fn gap_in_bucket<const UP: bool>(&self, bucket: Link, span: u32, key: u64) -> Option<u64> {
        let pass =
            |key, entry: Entry| if entry.key == key { step::<UP>(key, span) } else { Some(key) };
        let mut entries = self.entries(bucket);
        if UP { entries.try_fold(key, pass) } else { entries.try_rfold(key, pass) }
    }
}
