//! The choice between a top-down and a bottom-up step, by their estimated work.
//!
//! The unit of work is one arc looked at. Top-down looks at every arc out of the level. Bottom-up
//! looks at the arcs into each unseen vertex until one comes from the level, which is soon if the
//! level has a good share of the arcs that are left.

use super::report::Sample;

/// Each bottom-up step takes O(n + m) time, so a fixed allowance keeps the search linear whatever
/// the estimates say. A step is chosen only if it should find most of what is left, so that real
/// graphs use two to five.
const BOTTOM_UP_STEPS: u32 = 8;
/// The work of starting on a vertex's list: a read of where it lies, and a mispredicted end.
const VERTEX_WORK: f64 = 3.0;
/// The work of starting a bottom-up step. It keeps tiny graphs top-down.
const STEP_WORK: f64 = 256.0;
/// A bottom-up step scans the marks of all vertices, a word of about this many for one unit of work.
const SCANNED_PER_UNIT: usize = 32;

/// A level that is about to be expanded. All but its width are estimates.
#[derive(Clone, Copy)]
pub(super) struct Level {
    pub(super) width: usize,
    degree: f64,
    /// The work of expanding it top-down.
    pub(super) work: f64,
    /// The same for all vertices reached so far.
    pub(super) total_work: f64,
}

pub(super) struct Planner {
    vertex_count: usize,
    steps_left: u32,
    /// The mean number of predecessors of an unseen vertex, where it is known.
    unseen_degree: Option<f64>,
    /// The samples of all levels so far, which stand in for it otherwise.
    seen: Sample,
}

impl Planner {
    pub(super) fn new(vertex_count: usize, arc_count: Option<u64>, bottom_up: bool) -> Self {
        Self {
            vertex_count,
            steps_left: if bottom_up { BOTTOM_UP_STEPS } else { 0 },
            unseen_degree: arc_count.map(|arcs| arcs as f64 / vertex_count as f64),
            seen: Sample::default(),
        }
    }

    /// Takes note of the next level, which has `width` of the vertices `reached`. `sample` are some
    /// of those found since the last call.
    pub(super) fn survey(&mut self, width: usize, sample: Sample, reached: usize) -> Level {
        self.seen.merge(sample);
        let degree = sample.mean_degree();
        let work = width as f64 * (VERTEX_WORK + degree);
        let total_work = work.max(reached as f64 * (VERTEX_WORK + self.seen.mean_degree()));
        Level { width, degree, work, total_work }
    }

    /// Whether to go bottom-up from `level`, if the alternative has this `cost`.
    pub(super) fn goes_bottom_up(&self, level: Level, reached: usize, cost: f64) -> bool {
        if self.steps_left == 0 || level.degree == 0.0 {
            return false;
        }
        let unseen = self.vertex_count.saturating_sub(reached) as f64;
        let degree = self.unseen_degree.unwrap_or_else(|| self.seen.mean_degree());
        // An unseen vertex tries predecessors until one is in the level, or none is left. Each is,
        // with the odds of the level's arcs against those of the unseen vertices.
        let level_arcs = level.width as f64 * level.degree;
        let misses = unseen * degree / level_arcs;
        let tries = degree.min(1.0 + misses);
        let scan = (self.vertex_count / SCANNED_PER_UNIT) as f64;
        STEP_WORK + scan + unseen * (VERTEX_WORK + tries) < cost
    }

    /// Records a bottom-up step. It has read the lists of all vertices that are still unseen, and
    /// they have `wasted` arcs in all.
    pub(super) fn record_bottom_up(&mut self, reached: usize, wasted: u64) {
        self.steps_left -= 1;
        let unseen = self.vertex_count.saturating_sub(reached);
        self.unseen_degree = Some(wasted as f64 / unseen.max(1) as f64);
    }
}
