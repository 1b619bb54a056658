//! A topological order from successors alone: count the arcs into each vertex, and take out the
//! vertices that have none left.
//!
//! A sweep takes them in the direction that most arcs have. One that becomes free behind the sweep
//! waits in a choice dictionary.

use alloc::collections::BTreeMap;

use systematic::SystematicSet;
use trie::ChoiceSet;
use wordram::PackedArray;

use super::summary::{OrderSummary, Visitor};
use crate::flow::{Flow, obey, outcome};
use crate::heap::{allocated_bytes, ask_for};
use crate::visit::PROGRESS_STRIDE;
use crate::{Error, Graph, Progress};

/// The order as far as it goes and, if it ended early by itself, a vertex that never became free.
pub(super) fn run<G: Graph + ?Sized>(
    graph: &G,
    n: usize,
    visitor: Visitor<'_>,
    progress: &mut dyn FnMut(Progress),
) -> Result<(OrderSummary, Option<usize>), Error> {
    let (mut counts, mut free) = (Counts::new(n)?, SystematicSet::try_new(n)?);
    let mut ordered = 0usize;
    let mut show_progress = |reached| progress(Progress { reached, depth: 0, tree: 0 });
    let mut peel = || -> Flow {
        // The arcs that lead to a greater number, less those that lead to a smaller one.
        let mut rise = 0i64;
        for from in (0..n).filter(|&v| !graph.is_unused_index(v)) {
            for to in graph.successors(from) {
                Error::check_neighbor(from, to, n)?;
                counts.increment(to)?;
                rise += to.cmp(&from) as i64;
            }
        }
        let turn = |v: usize| if rise < 0 { n - 1 - v } else { v };
        for sweep in 0..n {
            let mut next =
                Some(turn(sweep)).filter(|&v| counts.is_zero(v) && !graph.is_unused_index(v));
            while let Some(from) = next.take() {
                ordered += 1;
                obey(visitor(from))?;
                if ordered.is_multiple_of(PROGRESS_STRIDE) {
                    show_progress(ordered);
                }
                for to in graph.successors(from) {
                    Error::check_neighbor(from, to, n)?;
                    if counts.decrement(to)?
                        && turn(to) < sweep
                        && let Some(waiting) = next.replace(to)
                    {
                        ChoiceSet::insert(&mut free, waiting);
                    }
                }
                next = next.or_else(|| ChoiceSet::pop(&mut free));
            }
        }
        Ok(())
    };
    let stopped = outcome(graph, peel())?;
    show_progress(ordered);
    let stuck = (!stopped && ordered < n).then(|| (0..n).find(|&v| !counts.is_zero(v))).flatten();
    let working_bytes = counts.peak_bytes + allocated_bytes(SystematicSet::words_needed(n));
    Ok((OrderSummary { cycle: None, ordered, stopped, working_bytes }, stuck))
}

/// A counter for each vertex. All have one width, and the few that outgrow it carry into a map.
struct Counts {
    low: PackedArray,
    /// The greatest value in `low`.
    full: u64,
    /// No value here is 0.
    carries: BTreeMap<usize, u64>,
    peak_bytes: usize,
}

/// The most that an entry of the map takes, in nodes that are as empty as they may be.
const CARRY_BYTES: usize = 48;
/// The words of an inner node of the map: 11 entries, 12 children and a header.
const NODE_WORDS: usize = 36;

impl Counts {
    fn new(n: usize) -> Result<Self, Error> {
        let low = PackedArray::try_new(n, 2)?;
        let peak_bytes = allocated_bytes(low.as_words().len());
        Ok(Self { low, full: 3, carries: BTreeMap::new(), peak_bytes })
    }

    #[inline]
    fn is_zero(&self, v: usize) -> bool {
        self.low.get(v) == 0 && !self.carries.contains_key(&v)
    }

    #[inline]
    fn increment(&mut self, v: usize) -> Result<(), Error> {
        let low = self.low.get(v);
        self.low.set(v, low.wrapping_add(1) & self.full);
        if low == self.full { self.carry(v) } else { Ok(()) }
    }

    /// Doubles the width when the map has grown to 1.5 bits a vertex.
    #[cold]
    fn carry(&mut self, v: usize) -> Result<(), Error> {
        if let Some(carry) = self.carries.get_mut(&v) {
            *carry += 1;
            return Ok(());
        }
        // A map cannot report a refusal. An insertion may split a node on each level, and add a
        // root; all nodes but the root have six children or more.
        let levels = self.carries.len().max(1).ilog(6) as usize + 1;
        ask_for((levels + 1) * NODE_WORDS)?;
        self.carries.insert(v, 1);
        let (n, width) = (self.low.len(), self.low.width());
        // Four entries' worth more pay for a root that is nearly empty.
        let mut bytes =
            allocated_bytes(self.low.as_words().len()) + (self.carries.len() + 4) * CARRY_BYTES;
        if self.carries.len() > 64 + n / 256 {
            let mut wider = PackedArray::try_new(n, 2 * width)?;
            bytes += allocated_bytes(wider.as_words().len());
            (0..n).for_each(|v| wider.set(v, self.low.get(v)));
            self.carries.retain(|&v, carry| {
                wider.set(v, wider.get(v) | (*carry & self.full) << width);
                *carry >>= width;
                *carry != 0
            });
            (self.low, self.full) = (wider, self.full << width | self.full);
        }
        self.peak_bytes = self.peak_bytes.max(bytes);
        Ok(())
    }

    /// Says whether the counter has come to 0.
    #[inline]
    fn decrement(&mut self, v: usize) -> Result<bool, Error> {
        let low = self.low.get(v);
        self.low.set(v, low.wrapping_sub(1) & self.full);
        if low == 0 {
            self.borrow(v)?;
        }
        Ok(low == 1 && !self.carries.contains_key(&v))
    }

    #[cold]
    fn borrow(&mut self, vertex: usize) -> Result<(), Error> {
        let carry = self.carries.get_mut(&vertex).ok_or(Error::Inconsistent { vertex })?;
        *carry -= 1;
        if *carry == 0 {
            self.carries.remove(&vertex);
        }
        Ok(())
    }
}
