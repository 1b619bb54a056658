//! The way from the root to the current vertex, in a few bits a step.
//!
//! The latest steps lie in a window, each with its list open where the search left it. When the
//! window is full, its older half is packed: a step keeps only the position of its child in its
//! list. A strand of 32 steps also keeps the vertex that it starts at, so following the positions
//! from there brings the strand back, and no predecessors are needed.
//!
//! ```text
//! segment:  strand × 8 | the vertex after the segment
//! strand:   first vertex | position × 32, at the width of the largest | that width
//! ```
//!
//! Half a window of pops lies between two unpackings, and pays for the second. But one step can be
//! unpacked any number of times, so a step whose list is costly to open again is parked as it is.

use alloc::vec::Vec;

use wordram::bits::width_for;

use super::bit_stack::{BitStack, RUN, heap_bytes, reserve};
use crate::Error;

/// The strands of a segment are followed side by side, so that their cache misses overlap.
const STRANDS: usize = 8;
const SEGMENT: usize = STRANDS * RUN;
const WINDOW: usize = 2 * SEGMENT;
/// A step is parked once it has read more entries than this. Reading them again is the most that a
/// pop can cost, and a parked step takes some words for as many arcs.
const FAR: u64 = 128;
/// It is also parked if its list says that more than this are left: opening it may build them all.
const LONG: usize = 1024;

/// A vertex on the path.
pub(super) struct Step<I> {
    pub(super) vertex: usize,
    /// The entries taken from its list. Unless it is the current vertex, its child is the last.
    pub(super) read: u64,
    pub(super) rest: I,
}

struct Parked<I> {
    step: Step<I>,
    depth: usize,
    child: usize,
}

/// The ancestors of the current vertex. `I` is the type of a list.
pub(super) struct Path<I> {
    /// A slot is `None` only while its segment is unpacked.
    window: Vec<Option<Step<I>>>,
    parked: Vec<Parked<I>>,
    trail: Trail,
}

impl<I: Iterator<Item = usize>> Path<I> {
    pub(super) fn new(vertex_count: usize) -> Result<Self, Error> {
        let mut window = Vec::new();
        reserve(&mut window, WINDOW.min(vertex_count))?;
        let trail = Trail { bits: BitStack::default(), steps: 0, vertex_count };
        Ok(Self { window, parked: Vec::new(), trail })
    }

    #[inline(always)]
    pub(super) fn push(&mut self, step: Step<I>) -> Result<(), Error> {
        if self.window.len() == WINDOW {
            self.pack()?;
        }
        self.window.push(Some(step));
        Ok(())
    }

    /// `list` opens the list of a vertex.
    #[inline(always)]
    pub(super) fn pop(&mut self, list: &impl Fn(usize) -> I) -> Result<Option<Step<I>>, Error> {
        if self.window.is_empty() && self.trail.steps != 0 {
            self.unpack(list)?;
        }
        Ok(self.window.pop().flatten())
    }

    #[inline(never)]
    fn pack(&mut self) -> Result<(), Error> {
        let mut segment = Segment::EMPTY;
        let mut child = self.window[SEGMENT].as_ref().map_or(0, |step| step.vertex);
        let parked_before = self.parked.len();
        segment.vertices[SEGMENT] = child;
        for (index, slot) in self.window[..SEGMENT].iter_mut().enumerate().rev() {
            let Some(step) = slot else { continue };
            let (vertex, (least, most)) = (step.vertex, step.rest.size_hint());
            segment.vertices[index] = vertex;
            if step.read <= FAR && most.unwrap_or(least) <= LONG {
                segment.positions[index] = step.read - 1;
            } else {
                reserve(&mut self.parked, 1)?;
                let depth = self.trail.steps + index;
                self.parked.extend(slot.take().map(|step| Parked { step, depth, child }));
            }
            child = vertex;
        }
        self.parked[parked_before..].reverse();
        self.window.drain(..SEGMENT);
        self.trail.push(&segment)
    }

    #[inline(never)]
    fn unpack(&mut self, list: &impl Fn(usize) -> I) -> Result<(), Error> {
        let mut segment = Segment::EMPTY;
        self.trail.pop(&mut segment);
        let Segment { vertices, positions } = &mut segment;
        self.window.resize_with(SEGMENT, || None);
        let (window, first) = (&mut self.window[..SEGMENT], self.trail.steps);
        while let Some(Parked { step, depth, child }) = self.parked.pop_if(|p| p.depth >= first) {
            (window[depth - first], vertices[depth - first + 1]) = (Some(step), child);
        }
        for along in 0..RUN {
            for index in (0..STRANDS).map(|strand| strand * RUN + along) {
                if window[index].is_some() {
                    continue;
                }
                let (vertex, position) = (vertices[index], positions[index]);
                let mut rest = list(vertex);
                // A strand must end where the next one starts.
                let fits = |&child: &usize| {
                    child < self.trail.vertex_count
                        && (along + 1 < RUN || child == vertices[index + 1])
                };
                let child = rest.nth(position as usize).filter(fits);
                vertices[index + 1] = child.ok_or(Error::Inconsistent { vertex })?;
                window[index] = Some(Step { vertex, read: position + 1, rest });
            }
        }
        Ok(())
    }

    /// The most bytes that it has had on the heap, and those of a segment on the stack.
    pub(super) fn bytes(&self) -> usize {
        heap_bytes(&self.window)
            + heap_bytes(&self.parked)
            + self.trail.bits.bytes()
            + size_of::<Segment>()
    }
}

/// Steps on their way to or from the [`Trail`], which keeps every 32nd of the vertices.
struct Segment {
    vertices: [usize; SEGMENT + 1],
    positions: [u64; SEGMENT],
}

impl Segment {
    const EMPTY: Self = Self { vertices: [0; _], positions: [0; _] };
}

/// The packed segments.
struct Trail {
    bits: BitStack,
    steps: usize,
    vertex_count: usize,
}

impl Trail {
    fn push(&mut self, segment: &Segment) -> Result<(), Error> {
        let width = width_for(self.vertex_count as u64);
        for (strand, positions) in segment.positions.chunks(RUN).enumerate() {
            self.bits.push(segment.vertices[strand * RUN] as u64, width)?;
            self.bits.push_run(positions)?;
        }
        self.steps += SEGMENT;
        self.bits.push(segment.vertices[SEGMENT] as u64, width)
    }

    fn pop(&mut self, segment: &mut Segment) {
        let width = width_for(self.vertex_count as u64);
        segment.vertices[SEGMENT] = self.bits.pop(width) as usize;
        self.steps -= SEGMENT;
        for (strand, positions) in segment.positions.chunks_mut(RUN).enumerate().rev() {
            self.bits.pop_run(positions);
            segment.vertices[strand * RUN] = self.bits.pop(width) as usize;
        }
    }
}
