//! Hash tables from labels to the provisional numbers of one part, within a number of bytes.
//!
//! They probe linearly, and a slot's place is the top of its hash, so growing streams through both
//! tables in order. The hashes are keyed at random, so no file can be made to collide.

use std::cmp::Ordering;
use std::hash::{BuildHasher, RandomState};

use rayon::slice::ParallelSliceMut;
use wordram::prefetch;

use super::batch::Id;
use crate::error::Result;
use crate::hash::fold;
use crate::spill::reserve;

#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
struct Slot {
    /// A number, or 32 bits of a name's hash above its place in the arena.
    key: u64,
    /// The provisional number plus one; 0 in an empty slot.
    mark: u32,
}

/// Keeps provisional numbers, and places in the arena, within 32 bits.
const MOST_BYTES: u64 = u32::MAX as u64;
const HIGH_HALF: u64 = !0 << 32;

#[derive(Default)]
struct Table {
    slots: Vec<Slot>,
    len: usize,
}

impl Table {
    fn bytes(&self) -> usize {
        self.slots.capacity() * size_of::<Slot>()
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        ((u128::from(hash) * self.slots.len() as u128) >> 64) as usize
    }

    /// The slot that `matches`, or else the empty one where it belongs.
    #[inline]
    fn probe(&self, mut at: usize, matches: impl Fn(u64) -> bool) -> usize {
        while self.slots[at].mark != 0 && !matches(self.slots[at].key) {
            at = if at + 1 == self.slots.len() { 0 } else { at + 1 };
        }
        at
    }

    /// Whether `more` keys fit, after growing by up to `spare` bytes. An empty table always takes
    /// them. It is kept half empty while there is memory, and a quarter empty after that.
    #[inline]
    fn admit(&mut self, more: usize, spare: usize, hash: impl Fn(u64) -> u64) -> Result<bool> {
        let needed = self.len + more;
        if 2 * needed <= self.slots.len() {
            return Ok(true);
        }
        let wanted = (2 * self.slots.len()).max(2 * needed);
        let size = if self.len == 0 { wanted } else { wanted.min(spare / size_of::<Slot>()) };
        if 4 * size >= 5 * self.slots.len() {
            let old = std::mem::take(&mut self.slots);
            self.allocate(size)?;
            for slot in old.into_iter().filter(|slot| slot.mark != 0) {
                let at = self.probe(self.home(hash(slot.key)), |_| false);
                self.slots[at] = slot;
            }
        }
        Ok(4 * needed <= 3 * self.slots.len())
    }

    fn allocate(&mut self, size: usize) -> Result<()> {
        self.slots.clear();
        reserve(&mut self.slots, size)?;
        self.slots.resize(size, Slot::default());
        Ok(())
    }

    /// The full slots, moved to the front. The table is no longer one.
    fn compact(&mut self) -> &mut [Slot] {
        let mut kept = 0;
        for at in 0..self.slots.len() {
            self.slots[kept] = self.slots[at];
            kept += usize::from(self.slots[kept].mark != 0);
        }
        &mut self.slots[..kept]
    }
}

/// The labels of one part. Numbers and names share one range of provisional numbers.
pub(super) struct Tables {
    numbers: Table,
    names: Table,
    /// Each name after its length in four bytes.
    arena: Vec<u8>,
    budget: usize,
    seeds: [u64; 2],
}

#[inline]
fn hash_number(number: u64, seed: u64) -> u64 {
    fold(number ^ seed, 0x9e37_79b9_7f4a_7c15).wrapping_mul(seed | 1)
}

/// Sixteen bytes a step. Both factors are keyed, so no text can make one of them zero.
#[inline]
fn hash_name(name: &[u8], seeds: [u64; 2]) -> u64 {
    let word = |at: usize| u64::from_le_bytes(name[at..at + 8].as_chunks().0[0]);
    let half = |at: usize| u64::from(u32::from_le_bytes(name[at..at + 4].as_chunks().0[0]));
    let (len, mut state) = (name.len(), fold(seeds[0] ^ name.len() as u64, seeds[1]));
    for at in (16..len).step_by(16) {
        state = fold(word(at - 16) ^ seeds[0], word(at - 8) ^ state);
    }
    let (low, high) = match len {
        8.. => (word(len.saturating_sub(16)), word(len - 8)),
        4.. => (half(0), half(len - 4)),
        _ => (name.iter().fold(0, |bytes, &byte| bytes << 8 | u64::from(byte)), 0),
    };
    hash_number(fold(low ^ seeds[0], high ^ state), seeds[1]) & HIGH_HALF
}

#[inline]
fn name_at(arena: &[u8], key: u64) -> &[u8] {
    let entry = &arena[key as u32 as usize..];
    &entry[4..][..u32::from_ne_bytes(entry.as_chunks().0[0]) as usize]
}

/// Most names are so short that a call to compare them would cost more than the comparison.
#[inline]
fn are_equal(one: &[u8], other: &[u8]) -> bool {
    fn ends<const N: usize>(name: &[u8]) -> [Option<&[u8; N]>; 2] {
        [name.first_chunk(), name.last_chunk()]
    }
    match one.len() {
        len if len != other.len() => false,
        4..8 => ends::<4>(one) == ends::<4>(other),
        8..=16 => ends::<8>(one) == ends::<8>(other),
        _ => one == other,
    }
}

fn sort(slots: &mut [Slot], order: impl Fn(&Slot, &Slot) -> Ordering + Sync) {
    const LEAST_SHARED: usize = 1 << 14;
    match slots.len() {
        ..LEAST_SHARED => slots.sort_unstable_by(order),
        _ => slots.par_sort_unstable_by(order),
    }
}

impl Tables {
    pub(super) fn new(budget: usize) -> Self {
        Self {
            numbers: Table::default(),
            names: Table::default(),
            arena: Vec::new(),
            budget: (budget as u64).min(MOST_BYTES) as usize,
            seeds: [0, 1].map(|index| RandomState::new().hash_one(index)),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.numbers.len + self.names.len
    }

    fn spare(&self) -> usize {
        self.budget
            .saturating_sub(self.numbers.bytes() + self.names.bytes() + self.arena.capacity())
    }

    /// Makes room for that many more labels, or says that the part is full. An empty one never is.
    #[inline]
    pub(super) fn admit(&mut self, numbers: usize, names: usize, bytes: usize) -> Result<bool> {
        let seed = self.seeds[0];
        let needed = self.arena.len() + bytes + 4 * names;
        if needed > self.arena.capacity() {
            let size = (2 * needed).min(self.spare());
            if size < needed + needed / 8 && !self.arena.is_empty() {
                return Ok(false);
            }
            reserve(&mut self.arena, size.max(needed))?;
        }
        Ok(self.numbers.admit(numbers, self.spare(), |key| hash_number(key, seed))?
            && self.names.admit(names, self.spare(), |key| key & HIGH_HALF)?)
    }

    /// Hashes an id and starts to fetch its slot, so that the cache miss overlaps other work.
    #[inline]
    pub(super) fn hash(&self, id: Id) -> u64 {
        let (table, hash) = match id {
            Id::Number(number) => (&self.numbers, hash_number(number, self.seeds[0])),
            Id::Name(name) => (&self.names, hash_name(name.as_bytes(), self.seeds)),
        };
        // A probe often runs on into the next cache line.
        let home = table.home(hash);
        prefetch(&table.slots, home);
        prefetch(&table.slots, home + 3);
        hash
    }

    /// Starts to fetch the name that has this hash, once its slot has arrived.
    #[inline]
    pub(super) fn prefetch_name(&self, hash: u64) {
        if !self.names.slots.is_empty() {
            let at = self.names.probe(self.names.home(hash), |key| key & HIGH_HALF == hash);
            prefetch(&self.arena, self.names.slots[at].key as u32 as usize);
        }
    }

    /// The table of an id, and its slot there or the empty one where it belongs.
    // Left to itself, the compiler makes this a call in the hottest loop of an import.
    #[inline(always)]
    fn locate(&self, id: Id, hash: u64) -> Option<(&Table, usize)> {
        let table = if let Id::Name(_) = id { &self.names } else { &self.numbers };
        if table.slots.is_empty() {
            return None;
        }
        let at = match id {
            Id::Number(number) => table.probe(table.home(hash), |key| key == number),
            Id::Name(name) => table.probe(table.home(hash), |key| {
                key & HIGH_HALF == hash && are_equal(name_at(&self.arena, key), name.as_bytes())
            }),
        };
        Some((table, at))
    }

    /// The provisional number of an id, if it has one.
    #[inline]
    pub(super) fn find(&self, id: Id, hash: u64) -> Option<u32> {
        self.locate(id, hash).and_then(|(table, at)| { table.slots[at].mark }.checked_sub(1))
    }

    /// The provisional number of an id that has been admitted, and gets one if it is new.
    #[inline]
    pub(super) fn insert(&mut self, id: Id, hash: u64) -> u32 {
        let (table, at) = self.locate(id, hash).expect("the id was admitted");
        if let Some(provisional) = { table.slots[at].mark }.checked_sub(1) {
            return provisional;
        }
        let mark = self.len() as u32 + 1;
        let (table, key) = match id {
            Id::Number(number) => (&mut self.numbers, number),
            Id::Name(name) => {
                let key = hash | self.arena.len() as u64;
                self.arena.extend_from_slice(&(name.len() as u32).to_ne_bytes());
                self.arena.extend_from_slice(name.as_bytes());
                (&mut self.names, key)
            }
        };
        table.len += 1;
        table.slots[at] = Slot { key, mark };
        mark - 1
    }

    /// Hands out the numbers in ascending order, each with its provisional number. The tables
    /// must be [`reset`](Self::reset) before they are used again.
    pub(super) fn sorted_numbers(&mut self) -> impl Iterator<Item = (u64, u32)> {
        let slots = self.numbers.compact();
        sort(slots, |a, b| { a.key }.cmp(&{ b.key }));
        slots.iter().map(|slot| (slot.key, slot.mark - 1))
    }

    /// The same for the names.
    pub(super) fn sorted_names(&mut self) -> impl Iterator<Item = (&[u8], u32)> {
        let (slots, arena) = (self.names.compact(), &self.arena[..]);
        // Four bytes take the place of the hash, and settle most comparisons without a cache miss.
        // They come from after the prefix that all names share, as URLs do.
        let first = slots.first().map_or(&[][..], |slot| name_at(arena, slot.key));
        let shared = slots.iter().fold(first.len(), |shared, slot| {
            first[..shared].iter().zip(name_at(arena, slot.key)).take_while(|(a, b)| a == b).count()
        });
        for slot in &mut *slots {
            let rest = &name_at(arena, slot.key)[shared..];
            let prefix = std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0));
            slot.key = u64::from(u32::from_be_bytes(prefix)) << 32 | slot.key & !HIGH_HALF;
        }
        sort(slots, |a, b| {
            let by_prefix = (a.key & HIGH_HALF).cmp(&(b.key & HIGH_HALF));
            by_prefix.then_with(|| name_at(arena, a.key).cmp(name_at(arena, b.key)))
        });
        slots.iter().map(move |slot| (name_at(arena, slot.key), slot.mark - 1))
    }

    /// Empties the tables for the next part. After a part of numbers alone, their table takes the
    /// whole budget at once, which it could not reach by growing.
    pub(super) fn reset(&mut self) -> Result<()> {
        let only_numbers = self.names.len == 0 && 2 * self.numbers.len >= self.numbers.slots.len();
        let mut slots = std::mem::take(&mut self.numbers.slots);
        *self = Self { seeds: self.seeds, ..Self::new(self.budget) };
        if only_numbers {
            let size = self.budget / size_of::<Slot>();
            slots.truncate(0);
            slots.shrink_to(if slots.capacity() == size { size } else { 0 });
            self.numbers.slots = slots;
            self.numbers.allocate(size)?;
        }
        Ok(())
    }
}
