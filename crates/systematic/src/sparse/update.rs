//! A change of colour, and the change of form that it may bring.
//!
//! A new form is complete before it is linked, so a refused page leaves all as it was. Only a new
//! member can fail: where a smaller form finds no memory, the larger one stays.

use wordram::{Error, Words, bits};

use super::buckets::{Entries, Entry};
use super::chunks::{LEAF, NODE, Source};
use super::forest::{Forest, MEMBER, Sought};
use super::link::{Kind, Link, digit, own_span};
use super::search::entrance;
use super::shape::{BLOCK, BLOCK_BITS, BUCKET, DEGREE, FEW, MAX_HEIGHT};

impl<W: Words> Forest<W> {
    /// Gives `key` a colour, and returns its old one.
    pub(super) fn set(
        &mut self,
        root: &mut Link,
        key: u64,
        color: usize,
        source: Source<'_, W>,
    ) -> Result<usize, Error> {
        let (mut path, mut depth) = ([Link::EMPTY; MAX_HEIGHT], 0);
        let (mut link, mut span) = (*root, self.shape.span);
        while link.is_node() && self.covers(link, span, key) {
            (path[depth], span) = (link, link.shift());
            depth += 1;
            link = self.child(link, digit(link, key));
        }
        let (mut path, old) = (&path[..depth], self.color_in(link, key));
        if old == color {
            return Ok(old);
        }
        let entry = Entry { key, color };
        let changed = match link.kind() {
            Kind::Leaf => self.change_leaf(link, entry, old, source),
            Kind::Empty | Kind::Bucket => self.change_bucket(link, span, entry, source)?,
            Kind::Node => self.fork(link, entry, source)?,
        };
        self.relink(root, path, key, changed);

        if link == Link::EMPTY || changed == Link::EMPTY {
            self.record_along(path, key, MEMBER, color != 0);
        }
        if self.has_mask(color) && (color != 0 || link.len() == BLOCK) {
            self.record_along(path, key, color, true);
        }
        let lacks_old = || match old {
            0 => changed.len() == BLOCK,
            _ => self.seek_in_holder::<true>(changed, old, entrance::<true>(key, span)).is_none(),
        };
        if self.has_mask(old) && lacks_old() {
            self.record_along(path, key, old, false);
        }

        if color == 0 && changed.len() <= FEW {
            while let Some((&node, above)) = path.split_last()
                && let Some(smaller) = self.dissolve(node, source)
            {
                self.relink(root, above, key, smaller);
                path = above;
            }
        }
        Ok(old)
    }

    /// Puts `link` where the way to `key` leaves `path`.
    #[inline]
    fn relink(&mut self, root: &mut Link, path: &[Link], key: u64, link: Link) {
        match path.last() {
            Some(&node) => self.set_child(node, digit(node, key), link),
            None => *root = link,
        }
    }

    /// Records from the end of `path` up whether the link below it holds what is sought.
    #[inline]
    fn record_along(&mut self, path: &[Link], key: u64, sought: Sought, holds: bool) {
        let mut filled = BLOCK_BITS;
        for &node in path.iter().rev() {
            // The keys that a child skips have colour 0.
            let skips_zeros = sought == 0 && node.shift() != filled;
            if skips_zeros || !self.record(node, digit(node, key), sought, holds) {
                return;
            }
            filled = own_span(node);
        }
    }

    #[inline]
    fn change_leaf(&mut self, leaf: Link, entry: Entry, old: usize, source: Source<'_, W>) -> Link {
        self.write_in_leaf(leaf, entry);
        let len = leaf.len() + usize::from(old == 0) - usize::from(entry.color == 0);
        let leaf = Link::leaf(leaf.address(), len);
        if entry.color != 0 || len >= self.shape.least_in_leaf() {
            return leaf;
        }
        let mut entries = Entries::default();
        self.list_leaf(leaf, entry.key, &mut entries);
        self.new_bucket(&entries, source).inspect(|_| self.free(leaf)).unwrap_or(leaf)
    }

    fn change_bucket(
        &mut self,
        bucket: Link,
        span: u32,
        entry: Entry,
        source: Source<'_, W>,
    ) -> Result<Link, Error> {
        let (mut entries, mut new) = (Entries::default(), (entry.color != 0).then_some(entry));
        for other in self.entries(bucket).filter(|other| other.key != entry.key) {
            new.take_if(|new| new.key < other.key).into_iter().for_each(|new| entries.push(new));
            entries.push(other);
        }
        new.into_iter().for_each(|new| entries.push(new));
        if bucket != Link::EMPTY && entries.len() <= bucket.len().next_power_of_two() {
            // Its own chunk will do, so this cannot fail.
            self.free(bucket);
            return self.new_bucket(&entries, source);
        }
        self.build(&entries, span, source).inspect(|_| self.free(bucket))
    }

    /// The form for up to one more than a bucket of members, under a link of `span`.
    fn build(
        &mut self,
        entries: &[Entry],
        span: u32,
        source: Source<'_, W>,
    ) -> Result<Link, Error> {
        if span == BLOCK_BITS && entries.len() >= self.shape.leaf_from {
            return self.new_leaf(entries, source);
        }
        if entries.len() <= BUCKET {
            return self.new_bucket(entries, source);
        }
        let (first, last) = (entries[0].key, entries[BUCKET].key);
        let node = self.new_node(first, (first ^ last).ilog2().max(BLOCK_BITS), source)?;
        for group in entries.chunk_by(|a, b| digit(node, a.key) == digit(node, b.key)) {
            let child = self.build(group, node.shift(), source);
            let child = child.inspect_err(|_| self.free_with_children(node))?;
            self.attach(node, child, group);
        }
        Ok(node)
    }

    /// Links a new bucket or leaf, whose members are `entries`.
    fn attach(&mut self, node: Link, child: Link, entries: &[Entry]) {
        let digit = digit(node, entries[0].key);
        self.set_child(node, digit, child);
        for sought in entries.iter().map(|entry| entry.color).chain([MEMBER]) {
            if self.has_mask(sought) {
                self.record(node, digit, sought, true);
            }
        }
    }

    /// A node above `node` and a new member, which differs in a digit that `node` skips.
    fn fork(&mut self, node: Link, entry: Entry, source: Source<'_, W>) -> Result<Link, Error> {
        let fork = self.new_node(entry.key, (entry.key ^ self.least_key(node)).ilog2(), source)?;
        let bucket = self.new_bucket(&[entry], source).inspect_err(|_| self.free(fork))?;
        self.adopt(fork, node);
        self.attach(fork, bucket, &[entry]);
        Ok(fork)
    }

    /// Frees `node` if its only child or one bucket can take its place, and returns that.
    fn dissolve(&mut self, node: Link, source: Source<'_, W>) -> Option<Link> {
        let digits = self.holders(node, MEMBER);
        if digits.is_power_of_two() {
            let child = self.child(node, digits.ilog2() as usize);
            if child.kind() != Kind::Leaf {
                self.free(node);
                return Some(child);
            }
        }
        let children = || bits::ones(digits.into()).map(|digit| (digit, self.child(node, digit)));
        children().try_fold(0, |members, (_, child)| {
            Some(members + child.len()).filter(|&members| members <= FEW && !child.is_node())
        })?;
        let (mut entries, least) = (Entries::default(), self.least_key(node));
        for (digit, child) in children() {
            match child.kind() {
                Kind::Leaf => self.list_leaf(child, least + (digit * BLOCK) as u64, &mut entries),
                _ => self.entries(child).for_each(|entry| entries.push(entry)),
            }
        }
        self.new_bucket(&entries, source).ok().inspect(|_| self.free_with_children(node))
    }

    fn free(&mut self, link: Link) {
        let size = match link.kind() {
            Kind::Empty => return,
            Kind::Bucket => self.bucket_size(link.len()),
            Kind::Leaf => LEAF,
            Kind::Node => NODE,
        };
        self.chunks.free(size, link.address());
    }

    /// None of the children may be a node.
    fn free_with_children(&mut self, node: Link) {
        (0..DEGREE).for_each(|digit| self.free(self.child(node, digit)));
        self.free(node);
    }
}
