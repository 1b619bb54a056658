//! The way from the root to the current vertex, in a few bits a step.
//!
//! The latest steps lie in a window, each with its list open where the search left it. When the
//! window is full, its older half is packed: a step keeps only the position of its child in its
//! list. A strand of 32 steps also keeps the vertex that it starts at, so following the positions
//! from there brings the strand back, and no predecessors are needed.
//!
//! ```text
//! segment:  strand × 8 | the vertex after the segment
//! strand:   first vertex | the lowest bits of 32 positions | the next bits | ... | how many such
//! ```
//!
//! Half a window of pops lies between two unpackings, and pays for the second. But one step can be
//! unpacked any number of times, so a step whose list is costly to open again is parked as it is.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use wordram::bits::width_for;

use super::bit_stack::BitStack;
use crate::Error;
use crate::heap::{heap_bytes, reserve, reserve_total};

/// The strands of a segment are followed side by side, so that their cache misses overlap.
const STRANDS: usize = 8;
const STRAND: usize = 32;
const SEGMENT: usize = STRANDS * STRAND;
const WINDOW: usize = 2 * SEGMENT;
/// A step is parked once it has read more entries than this. Reading them again is the most that a
/// pop can cost, and a parked step takes some words for as many arcs.
const FAR: u64 = 128;
/// It is also parked if its list says that more than this are left: opening it may build them all.
const LONG: usize = 4096;
/// Short lists share a cache line, so a hint for one in so many covers all.
const HINT_STRIDE: usize = 8;

/// A vertex on the path.
pub(super) struct Step<I> {
    pub(super) vertex: usize,
    /// The entries taken from its list. Unless it is the current vertex, its child is the last.
    pub(super) read: u64,
    pub(super) rest: I,
}

impl<I: Iterator> Step<I> {
    #[inline]
    fn is_costly(&self) -> bool {
        let (least, most) = self.rest.size_hint();
        self.read > FAR || most.unwrap_or(least) > LONG
    }
}

struct Parked<I> {
    step: Step<I>,
    depth: usize,
    child: usize,
}

/// The ancestors of the current vertex, whose depth the caller keeps. `I` is the type of a list.
pub(super) struct Path<I> {
    /// A ring: the step at a depth lies at that depth modulo its length.
    window: Box<[Option<Step<I>>; WINDOW]>,
    parked: Vec<Parked<I>>,
    trail: Trail,
}

impl<I: Iterator<Item = usize>> Path<I> {
    pub(super) fn new(vertex_count: usize) -> Result<Self, Error> {
        let mut slots = Vec::new();
        reserve_total(&mut slots, WINDOW)?;
        slots.resize_with(WINDOW, || None);
        let Ok(window) = slots.try_into() else { unreachable!("the lengths agree") };
        let trail = Trail { bits: BitStack::default(), steps: 0, vertex_count };
        Ok(Self { window, parked: Vec::new(), trail })
    }

    /// Adds the step at `depth`, which is the number of steps so far.
    #[inline(always)]
    pub(super) fn push(&mut self, depth: usize, step: Step<I>) -> Result<(), Error> {
        if depth - self.trail.steps == WINDOW {
            self.pack()?;
        }
        self.window[depth % WINDOW] = Some(step);
        Ok(())
    }

    /// Removes the last of `depth` steps. `list` opens the list of a vertex, and `hint` says that
    /// it will.
    #[inline(always)]
    pub(super) fn pop(
        &mut self,
        depth: usize,
        list: &impl Fn(usize) -> I,
        hint: &impl Fn(usize),
    ) -> Result<Option<Step<I>>, Error> {
        if depth == self.trail.steps {
            if depth == 0 {
                return Ok(None);
            }
            self.unpack(list, hint)?;
        }
        Ok(self.window[(depth - 1) % WINDOW].take())
    }

    fn vertex_at(&self, depth: usize) -> usize {
        self.window[depth % WINDOW].as_ref().map_or(0, |step| step.vertex)
    }

    #[inline(never)]
    fn pack(&mut self) -> Result<(), Error> {
        let first = self.trail.steps;
        let starts = core::array::from_fn(|strand| self.vertex_at(first + strand * STRAND));
        let mut segment = Segment { starts, positions: [0; _] };
        let steps = &self.window.as_chunks::<SEGMENT>().0[first / SEGMENT % 2];
        let mut any_costly = false;
        for (position, step) in segment.positions.iter_mut().zip(steps) {
            match step {
                Some(step) if !step.is_costly() => *position = (step.read - 1) as u8,
                _ => any_costly = true,
            }
        }
        if any_costly {
            self.park(first..first + SEGMENT)?;
        }
        self.trail.push(&segment)
    }

    #[cold]
    fn park(&mut self, depths: Range<usize>) -> Result<(), Error> {
        for depth in depths {
            if let Some(step) = self.window[depth % WINDOW].take_if(|step| step.is_costly()) {
                let child = self.vertex_at(depth + 1);
                reserve(&mut self.parked, 1)?;
                self.parked.push(Parked { step, depth, child });
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn unpack(&mut self, list: &impl Fn(usize) -> I, hint: &impl Fn(usize)) -> Result<(), Error> {
        let Segment { starts, positions } = self.trail.pop();
        let Trail { steps: first, vertex_count, .. } = self.trail;
        likely_below(starts[0], starts[STRANDS], vertex_count).step_by(HINT_STRIDE).for_each(hint);
        let parked_from = self.parked.iter().rposition(|p| p.depth < first).map_or(0, |at| at + 1);
        let parked = &self.parked[parked_from..];
        let steps = &mut self.window.as_chunks_mut::<SEGMENT>().0[first / SEGMENT % 2];
        let mut vertices = starts;
        for along in 0..STRAND {
            for (strand, next) in vertices[..STRANDS].iter_mut().enumerate() {
                let (vertex, index) = (*next, strand * STRAND + along);
                if let Ok(at) = parked.binary_search_by_key(&(first + index), |p| p.depth) {
                    *next = parked[at].child;
                    continue;
                }
                let (position, mut rest) = (positions[index], list(vertex));
                let child = rest.nth(position.into()).filter(|&child| child < vertex_count);
                *next = child.ok_or(Error::Inconsistent { vertex })?;
                steps[index] = Some(Step { vertex, read: u64::from(position) + 1, rest });
            }
        }
        for Parked { step, depth, .. } in self.parked.drain(parked_from..) {
            steps[depth - first] = Some(step);
        }
        // A strand must end where the next one starts.
        match (0..STRANDS).find(|&strand| vertices[strand] != starts[strand + 1]) {
            Some(strand) => Err(Error::Inconsistent { vertex: starts[strand] }),
            None => Ok(()),
        }
    }

    /// The most bytes that it has had on the heap, and those of a segment on the stack.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.window)
            + heap_bytes(&self.parked)
            + self.trail.bits.bytes()
            + size_of::<Segment>()
    }
}

/// A guess at the vertices of the segment below the one from `first` to `last`, if that runs along
/// the numbering. The processor does not foresee that segments go backwards and strands forwards.
fn likely_below(first: usize, last: usize, vertex_count: usize) -> Range<usize> {
    if first.abs_diff(last) != SEGMENT {
        return 0..0;
    }
    let from = if first < last { first.saturating_sub(SEGMENT) } else { first };
    from..from.saturating_add(SEGMENT).min(vertex_count)
}

/// Steps on their way to or from the [`Trail`].
struct Segment {
    /// The first vertex of each strand, and the vertex after the last.
    starts: [usize; STRANDS + 1],
    positions: [u8; SEGMENT],
}

/// The packed segments.
struct Trail {
    bits: BitStack,
    steps: usize,
    vertex_count: usize,
}

/// The lowest bit of each byte.
const LOW_BITS: u64 = u64::MAX / 0xff;
/// The bits that say how many a position has.
const PLANE_COUNT_BITS: u32 = width_for(width_for(FAR) as u64 + 1);

impl Trail {
    fn push(&mut self, Segment { starts, positions }: &Segment) -> Result<(), Error> {
        let width = width_for(self.vertex_count as u64);
        for (&start, positions) in starts.iter().zip(positions.as_chunks::<STRAND>().0) {
            self.bits.push(start as u64, width)?;
            let planes = u8::BITS - positions.iter().fold(0, |all, at| all | at).leading_zeros();
            for plane in 0..planes {
                // Each of the four words gives one bit to each low nibble, and then the halves mesh.
                let words = positions.as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes));
                let nibbles = words.fold(0, |all, word| all << 1 | word >> plane & LOW_BITS);
                self.bits.push((nibbles | nibbles >> 28) & 0xffff_ffff, STRAND as u32)?;
            }
            self.bits.push(planes.into(), PLANE_COUNT_BITS)?;
        }
        self.steps += SEGMENT;
        self.bits.push(starts[STRANDS] as u64, width)
    }

    fn pop(&mut self) -> Segment {
        let width = width_for(self.vertex_count as u64);
        let (mut starts, mut positions) = ([0; _], [0; _]);
        starts[STRANDS] = self.bits.pop(width) as usize;
        self.steps -= SEGMENT;
        for (start, positions) in starts.iter_mut().zip(positions.as_chunks_mut::<STRAND>().0).rev()
        {
            let mut words = [0u64; 4];
            for plane in (0..self.bits.pop(PLANE_COUNT_BITS)).rev() {
                let meshed = self.bits.pop(STRAND as u32);
                let nibbles = meshed & 0x0f0f_0f0f | (meshed & 0xf0f0_f0f0) << 28;
                for (bit, word) in words.iter_mut().rev().enumerate() {
                    *word |= (nibbles >> bit & LOW_BITS) << plane;
                }
            }
            positions.copy_from_slice(words.map(u64::to_le_bytes).as_flattened());
            *start = self.bits.pop(width) as usize;
        }
        Segment { starts, positions }
    }
}
