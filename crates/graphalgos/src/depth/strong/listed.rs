//! The stack of groups, and the members of those that have no colour of their own.
//!
//! Only the top of the stack is *near*: in plain arrays, with a hash table that finds a member's
//! place. The rest is packed in segments of whole groups, and has no index. It needs none, since an
//! arc to a packed vertex merges every group that the search for that vertex passes.
//!
//! The near part must double before half of it is packed, so pushes pay for all packing.

use alloc::vec::Vec;

use wordram::bits::width_for;

use crate::Error;
use crate::depth::bit_stack::{BitStack, RUN};
use crate::hash::scatter;
use crate::heap::{heap_bytes, reserve};

/// No packing happens below this many near members, which take about 10 KiB.
const LEAST_LIMIT: usize = 256;

#[derive(Clone, Copy)]
struct Group {
    /// The place of its first member among the near ones.
    start: usize,
    /// The depth of its first vertex in the walk.
    depth: usize,
}

pub(super) struct Listed {
    /// Empty only if nothing is packed.
    groups: Vec<Group>,
    members: Vec<usize>,
    /// The number of members at which the lower half is packed.
    limit: usize,
    /// Linear probing: one more than a place in `members`, or 0. At most half are in use. Members
    /// go in the reverse order of their coming, so no gap ever has to be closed.
    slots: Vec<usize>,
    /// How many members are in `slots`. The others go in only when one is looked for.
    indexed: usize,
    packed: BitStack,
    /// The bits of a count, a depth or a vertex in `packed`.
    width: u32,
}

impl Listed {
    pub(super) fn new(vertex_count: usize) -> Self {
        Self {
            groups: Vec::new(),
            members: Vec::new(),
            limit: LEAST_LIMIT,
            slots: Vec::new(),
            indexed: 0,
            packed: BitStack::default(),
            width: width_for((vertex_count as u64).saturating_add(1)),
        }
    }

    #[inline]
    fn top(&self) -> Group {
        self.groups[self.groups.len() - 1]
    }

    #[inline]
    pub(super) fn top_depth(&self) -> usize {
        self.top().depth
    }

    /// The number of listed members of the top group.
    #[inline]
    pub(super) fn top_len(&self) -> usize {
        self.members.len() - self.top().start
    }

    /// Starts a group. The one below it stays near.
    #[inline(always)]
    pub(super) fn push_group(&mut self, vertex: usize, depth: usize) -> Result<(), Error> {
        if self.members.len() >= self.limit {
            self.pack()?;
        }
        reserve(&mut self.groups, 1)?;
        self.groups.push(Group { start: self.members.len(), depth });
        reserve(&mut self.members, 1)?;
        self.members.push(vertex);
        Ok(())
    }

    /// Takes a member out of the top group.
    #[inline(always)]
    pub(super) fn pop_member(&mut self) -> Option<usize> {
        if self.top_len() == 0 {
            return None;
        }
        self.unindex_from(self.members.len() - 1);
        self.members.pop()
    }

    /// Drops the top group, which has no members left.
    #[inline]
    pub(super) fn pop_group(&mut self) -> Result<(), Error> {
        self.groups.pop();
        if self.groups.is_empty() && !self.packed.is_empty() { self.unpack() } else { Ok(()) }
    }

    /// Merges from the group that holds the path's vertex at `depth` up. If that group is packed,
    /// it merges all near ones and returns `false`.
    #[inline]
    pub(super) fn merge_to_depth(&mut self, depth: usize) -> bool {
        while self.groups.len() > 1 && self.top().depth > depth {
            self.groups.pop();
        }
        self.top().depth <= depth
    }

    /// The same for the group of the listed vertex `v`.
    #[inline]
    pub(super) fn merge_to_member(&mut self, v: usize) -> Result<bool, Error> {
        self.index_all()?;
        let place = self.indexed_place(v);
        match place {
            Some(place) => _ = self.merge_to_place(place),
            None => self.groups.truncate(1),
        }
        Ok(place.is_some())
    }

    /// The same for the group of the near member at `place`. Says whether anything changed.
    #[inline]
    pub(super) fn merge_to_place(&mut self, place: usize) -> bool {
        let before = self.groups.len();
        while self.top().start > place {
            self.groups.pop();
        }
        self.groups.len() != before
    }

    /// The place of `v`, if it is near and has been indexed.
    #[inline]
    pub(super) fn indexed_place(&self, v: usize) -> Option<usize> {
        if self.indexed == 0 { None } else { self.slots[self.slot_of(v)].checked_sub(1) }
    }

    /// Drops the top group and returns its member, if it lists just one and lies right above the
    /// group that starts at `depth`.
    #[inline(always)]
    pub(super) fn pop_lone_member_above(&mut self, depth: usize) -> Option<usize> {
        let [.., below, _] = self.groups[..] else { return None };
        if below.depth != depth || self.top_len() != 1 {
            return None;
        }
        let member = self.pop_member();
        self.groups.pop();
        member
    }

    /// The slot that has `v`, or else the free one where it belongs.
    #[inline]
    fn slot_of(&self, v: usize) -> usize {
        let mask = self.slots.len() - 1;
        let surplus_bits = (mask as u64).leading_zeros();
        let mut slot = (scatter(v as u64) >> surplus_bits) as usize;
        while self.slots[slot] != 0 && self.members[self.slots[slot] - 1] != v {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline]
    fn index_all(&mut self) -> Result<(), Error> {
        if self.slots.len() <= 2 * self.members.len() {
            self.grow_slots()?;
        }
        while let Some(&v) = self.members.get(self.indexed) {
            let slot = self.slot_of(v);
            self.indexed += 1;
            self.slots[slot] = self.indexed;
        }
        Ok(())
    }

    #[cold]
    fn grow_slots(&mut self) -> Result<(), Error> {
        let len = (2 * self.members.len().max(LEAST_LIMIT) + 1).next_power_of_two();
        // The old table goes first, so that there are never two. The caller fills the new one.
        (self.slots, self.indexed) = (Vec::new(), 0);
        reserve(&mut self.slots, len)?;
        self.slots.resize(len, 0);
        Ok(())
    }

    /// Takes the members from `place` on out of the table, the latest first.
    #[inline]
    fn unindex_from(&mut self, place: usize) {
        while self.indexed > place {
            self.indexed -= 1;
            let slot = self.slot_of(self.members[self.indexed]);
            self.slots[slot] = 0;
        }
    }

    /// Packs the groups that lie wholly in the lower half of the members. From the bottom of the
    /// stack up, a segment is:
    ///
    /// ```text
    /// | members | the groups' starts | the groups' depths | how many members | how many groups |
    /// ```
    #[inline(never)]
    fn pack(&mut self) -> Result<(), Error> {
        let half = self.members.len() / 2;
        // The last group that starts in the lower half reaches beyond it, and so stays.
        let count = self.groups.partition_point(|group| group.start <= half) - 1;
        let cut = self.groups[count].start;
        if cut != 0 {
            self.unindex_from(0);
            let Self { groups, members, packed, width, .. } = self;
            push_sequence(packed, *width, cut, &|i| members[i])?;
            push_sequence(packed, *width, count, &|i| groups[i].start)?;
            push_sequence(packed, *width, count, &|i| groups[i].depth)?;
            packed.push(cut as u64, *width)?;
            packed.push(count as u64, *width)?;
            // What stays moves to the front.
            members.drain(..cut);
            groups.drain(..count);
            groups.iter_mut().for_each(|group| group.start -= cut);
        }
        self.limit = LEAST_LIMIT.max(2 * self.members.len());
        Ok(())
    }

    /// Brings packed groups back under the near ones: at least one segment, and if possible as many
    /// members as have to be moved for them.
    #[inline(never)]
    pub(super) fn unpack(&mut self) -> Result<(), Error> {
        self.unindex_from(0);
        let Self { groups, members, packed, width, .. } = self;
        // Segments come from the top down, so both arrays are built backwards, and a start is
        // counted from the end.
        let near = members.len();
        members.reverse();
        groups.reverse();
        groups.iter_mut().for_each(|group| group.start = near - group.start);
        loop {
            // The parts of a segment come in the reverse of the order in which `pack` wrote them.
            let (count, len) = (packed.pop(*width) as usize, packed.pop(*width) as usize);
            reserve(groups, count)?;
            reserve(members, len)?;
            let (mut next, end) = (groups.len(), members.len() + len);
            pop_sequence(packed, *width, count, |depth| groups.push(Group { start: 0, depth }));
            pop_sequence(packed, *width, count, |start| {
                groups[next].start = end - start;
                next += 1;
            });
            pop_sequence(packed, *width, len, |v| members.push(v));
            let pays_for_the_move = end >= 2 * near;
            if pays_for_the_move || packed.is_empty() {
                break;
            }
        }
        members.reverse();
        groups.reverse();
        groups.iter_mut().for_each(|group| group.start = members.len() - group.start);
        self.limit = LEAST_LIMIT.max(2 * self.members.len());
        Ok(())
    }

    /// The most bytes that it has had on the heap.
    pub(super) fn bytes(&self) -> usize {
        heap_bytes(&self.groups)
            + heap_bytes(&self.members)
            + heap_bytes(&self.slots)
            + self.packed.bytes()
    }
}

/// Numbers 0, -1, 1, -2, 2 and so on from 0 up, so that a small difference has few bits.
#[inline]
fn zigzag(difference: i64) -> u64 {
    (difference << 1 ^ difference >> 63) as u64
}

#[inline]
fn unzigzag(code: u64) -> i64 {
    (code >> 1 ^ (code & 1).wrapping_neg()) as i64
}

/// Pushes `len` numbers, at least one: the difference of each from the next, and then the last.
fn push_sequence(
    stack: &mut BitStack,
    width: u32,
    len: usize,
    number: &impl Fn(usize) -> usize,
) -> Result<(), Error> {
    let mut run = [0; RUN];
    for first in (0..len - 1).step_by(RUN) {
        let run = &mut run[..RUN.min(len - 1 - first)];
        for (i, code) in (first..).zip(&mut *run) {
            *code = zigzag((number(i) as i64).wrapping_sub(number(i + 1) as i64));
        }
        stack.push_run(run)?;
    }
    stack.push(number(len - 1) as u64, width)
}

/// Pops such a sequence, from its last number to its first.
fn pop_sequence(stack: &mut BitStack, width: u32, len: usize, mut each: impl FnMut(usize)) {
    let (mut run, mut number) = ([0; RUN], stack.pop(width));
    each(number as usize);
    for first in (0..len - 1).step_by(RUN).rev() {
        let run = &mut run[..RUN.min(len - 1 - first)];
        stack.pop_run(run);
        for &code in run.iter().rev() {
            number = number.wrapping_add_signed(unzigzag(code));
            each(number as usize);
        }
    }
}
