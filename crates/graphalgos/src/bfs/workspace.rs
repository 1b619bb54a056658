//! The memory settings, and the memory that a [`Bfs`](super::Bfs) keeps between searches.

use nonsystematic::SuccinctColoring;
use wordram::OwnedWords;

use super::colored::Colored;
use super::driver::{Crew, Search, Shape};
use super::report::Visitor;
use super::three_colors::{ThreeColors, check_predecessors};
use super::trits::Trits;
use super::two_bits::TwoBits;
use crate::heap::allocated_bytes;
use crate::{Error, Graph, Summary};

/// The queue slots that every search has: 48 of the 64 KiB that it may use whatever its size.
pub(super) const QUEUE_SLOTS: usize = 6144;
/// The same for `Fast` and `Tight`, which leaves room for the buffers of two more threads.
const SHARED_QUEUE_SLOTS: usize = 5120;
/// The vertices for each further slot with `Fast`: 0.0625 bits each, which its bound leaves.
const FAST_VERTICES_PER_SLOT: usize = 1024;
/// The same with `Tight`: 0.0125 bits each.
const TIGHT_VERTICES_PER_SLOT: usize = 5120;

/// How much memory a breadth-first search works in. Each bound counts everything, plus 64 KiB.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Memory {
    /// At most 2.1 bits a vertex. The fastest, and the only one that needs no predecessors.
    #[default]
    Fast,
    /// At most 1.62 bits a vertex: the three-colour search, with five vertices to a byte.
    Tight,
    /// At most 1.59 bits a vertex, where log2 3 is 1.585: the three-colour search on a
    /// [`SuccinctColoring`].
    Least,
}

impl Memory {
    /// The words of the marks, and the slots of the queue, for `n` vertices.
    fn words_needed(self, n: usize) -> (usize, usize) {
        let (marks, slots) = match self {
            Self::Fast => {
                (TwoBits::words_needed(n), SHARED_QUEUE_SLOTS + n / FAST_VERTICES_PER_SLOT)
            }
            Self::Tight => {
                (Trits::words_needed(n), SHARED_QUEUE_SLOTS + n / TIGHT_VERTICES_PER_SLOT)
            }
            Self::Least => (SuccinctColoring::words_needed(n, 3), QUEUE_SLOTS),
        };
        (marks, slots.min(n).max(1))
    }
}

#[expect(clippy::large_enum_variant, reason = "there is one to a search")]
enum Stored {
    Fast(TwoBits),
    Tight(Trits),
    Least(SuccinctColoring),
}

/// Marks in which every vertex is unseen, and the slots of a queue.
pub(super) struct Workspace {
    marks: Stored,
    slots: OwnedWords,
    memory: Memory,
    vertex_count: usize,
}

impl Workspace {
    /// What is `kept` from the last search if it fits, or else new memory.
    pub(super) fn obtain(
        kept: &mut Option<Self>,
        memory: Memory,
        graph: &(impl Graph + ?Sized),
        vertex_count: usize,
    ) -> Result<Self, Error> {
        if memory != Memory::Fast {
            check_predecessors(graph, vertex_count)?;
        }
        let fits = |old: &Self| (old.memory, old.vertex_count) == (memory, vertex_count);
        if let Some(old) = kept.take().filter(fits) {
            return Ok(old);
        }
        let marks = match memory {
            Memory::Fast => Stored::Fast(TwoBits::new(vertex_count)?),
            Memory::Tight => Stored::Tight(Trits::new(vertex_count)?),
            Memory::Least => Stored::Least(SuccinctColoring::try_new(vertex_count, 3)?),
        };
        let slots = OwnedWords::zeroed(memory.words_needed(vertex_count).1)?;
        Ok(Self { marks, slots, memory, vertex_count })
    }

    /// Searches, and cleans up in time proportional to what was visited.
    pub(super) fn search<G: Graph + ?Sized>(
        mut self,
        kept: &mut Option<Self>,
        crew: Crew<'_, G, impl Visitor>,
        shape: Shape,
        roots: impl Iterator<Item = usize>,
    ) -> Result<Summary, Error> {
        let mut search = Search::new(crew, &mut self.slots, shape);
        let (result, clean) = match &mut self.marks {
            Stored::Fast(bits) => (search.run(bits, roots), bits.forget(&search.queue)),
            Stored::Tight(trits) => {
                (search.run(&mut ThreeColors::new(&mut *trits), roots), trits.forget(&search.queue))
            }
            Stored::Least(colors) => {
                let result = search.run(&mut ThreeColors::new(Colored(colors)), roots);
                colors.clear();
                (result, true)
            }
        };
        self.retire(kept, clean, result, 0)
    }

    /// The same for `Fast` alone, which spares compiling the others.
    pub(super) fn search_fast<G: Graph + ?Sized>(
        mut self,
        kept: &mut Option<Self>,
        crew: Crew<'_, G, impl Visitor>,
        shape: Shape,
        roots: impl Iterator<Item = usize>,
    ) -> Result<Summary, Error> {
        let Stored::Fast(bits) = &mut self.marks else { unreachable!("the setting is Fast") };
        let mut search = Search::new(crew, &mut self.slots, shape);
        let (result, clean) = (search.run(bits, roots), bits.forget(&search.queue));
        self.retire(kept, clean, result, 0)
    }

    /// The same for `Fast` and `Tight` on several threads.
    #[cfg(feature = "rayon")]
    pub(super) fn par_search<G: Graph + Sync + ?Sized>(
        mut self,
        kept: &mut Option<Self>,
        crew: Crew<'_, G, impl Visitor + Copy + Sync>,
        shape: Shape,
        roots: impl Iterator<Item = usize>,
        threads: usize,
    ) -> Result<Summary, Error> {
        use super::parallel::{Parallel, Team};

        let team = Team::new(threads, self.vertex_count);
        let buffers = team.helpers() * size_of_val(&crew);
        let mut search = Search::new(crew, &mut self.slots, shape);
        let (result, clean) = match &mut self.marks {
            Stored::Fast(bits) => {
                (search.run(&mut Parallel(bits, team), roots), bits.forget(&search.queue))
            }
            Stored::Tight(trits) => {
                let result = search.run(&mut ThreeColors::new(Parallel(trits, team)), roots);
                (result, trits.forget(&search.queue))
            }
            Stored::Least(_) => unreachable!("Least has no threads"),
        };
        self.retire(kept, clean, result, buffers)
    }

    /// Keeps `self` if it is `clean`, and adds its marks and some `buffers` to the working bytes.
    fn retire(
        self,
        kept: &mut Option<Self>,
        clean: bool,
        result: Result<Summary, Error>,
        buffers: usize,
    ) -> Result<Summary, Error> {
        let marks = allocated_bytes(self.memory.words_needed(self.vertex_count).0);
        // The search has counted the slots, but not what their allocation adds.
        let slot_padding = allocated_bytes(0);
        let bytes = size_of::<Self>() + marks + slot_padding + buffers;
        *kept = clean.then_some(self);
        result.map(|summary| Summary { working_bytes: summary.working_bytes + bytes, ..summary })
    }
}
