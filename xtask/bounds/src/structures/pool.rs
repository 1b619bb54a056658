//! The `reservoir` crate, and the graph algorithms that stand on it.

use std::ops::ControlFlow::Continue;

use graphalgos::{Csr, Graph, maximal_clique, spanning_forest};
use rand::RngExt;
use reservoir::{Pool, SortedStack};
use testkit::{graphs, heap};

use crate::probes::{Probes, Tally};
use crate::space::{Budget, Space};

/// A move reads a field and writes one, and a field lies in at most two words. The words of a
/// chunk are also zeroed when it is allocated, which is not counted.
const WORDS_A_MOVE: u64 = 4;
/// What the docs of `Pool` state.
const MOST_MOVES: u64 = 128;

fn random_elements(n: usize, m: usize) -> impl Iterator<Item = usize> {
    let mut rng = testkit::rng(6);
    (0..m).map(move |_| rng.random_range(0..n))
}

/// `bits` is a function of g = log2(2 + n/m). The minimum is that of a multiset.
fn sparse_budget(n: usize, m: usize, bits: fn(f64) -> f64, extra_bytes: usize) -> Budget {
    let ratio = n as f64 / m as f64;
    let minimum = (1.0 + ratio).log2() + ratio * (1.0 + 1.0 / ratio).log2();
    Budget { elements: m, minimum, bits: bits((2.0 + ratio).log2()), extra_bytes }
}

pub(super) fn space(space: &mut Space<'_>) {
    let m = 1 << 19;
    for log in [19, 24, 31] {
        let n = 1 << log;
        let budget = sparse_budget(n, m, |g| g + 2.0 * g.log2() + 3.0, 1228);
        space.row(&format!("SortedStack, 2^19 of 2^{log}, peak"), budget, || {
            let mut elements: Vec<usize> = random_elements(n, m).collect();
            elements.sort_unstable();
            let mut stack = SortedStack::new(n);
            let fill = || elements.iter().for_each(|&i| stack.push(i).expect("they ascend"));
            size_of::<SortedStack>() + heap::measure(fill).1.peak
        });
        let budget = sparse_budget(n, m, |g| 2.0 * g + 6.0, 32 << 10);
        space.row(&format!("Pool, 2^19 of 2^{log}, peak"), budget, || {
            let fill = || Pool::new(n).extend(random_elements(n, m));
            size_of::<Pool>() + heap::measure(fill).1.peak
        });
    }

    let n = 1 << 22;
    let searching =
        |elements, minimum, bits| Budget { elements, minimum, bits, extra_bytes: 64 << 10 };
    space.row("spanning_forest, slack 0.1, a star of 2^22", searching(n, 1.0, 1.1), || {
        let lists = graphs::star(n);
        let star = Csr::directed(&lists.offsets, &lists.targets).expect("the lists are valid");
        let (summary, usage) = heap::measure(|| spanning_forest(&star, [0], 0.1, |_| Continue(())));
        assert_eq!(summary.map(|summary| summary.reached), Ok(n));
        usage.peak
    });
    for (lists, sorted, minimum, bits) in
        [("any", false, 3f64.log2(), 1.59), ("sorted", true, 1.0, 1.1)]
    {
        let n = TwoHubs::VERTICES;
        let name = format!("maximal_clique, {lists} lists, 2^25 vertices");
        space.row(&name, searching(n, minimum, bits), || {
            let (clique, usage) = heap::measure(|| maximal_clique(&TwoHubs { sorted }, 0));
            assert_eq!(clique.map(|members| members.len()), Ok(3));
            usage.peak
        });
    }
}

/// Vertices 0 and 1, joined to each other and to as many others as a clique search may pool.
struct TwoHubs {
    sorted: bool,
}

impl TwoHubs {
    const VERTICES: usize = 1 << 25;
    const STEP: usize = 257;
}

impl Graph for TwoHubs {
    fn vertex_count(&self) -> usize {
        Self::VERTICES
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        let hubs = if v < 2 || v.is_multiple_of(Self::STEP) { 0..2 } else { 0..0 };
        let others = if v < 2 { Self::STEP..Self::VERTICES } else { 0..0 };
        hubs.chain(others.step_by(Self::STEP))
    }

    fn is_undirected(&self) -> bool {
        true
    }

    fn is_sorted(&self) -> bool {
        self.sorted
    }
}

/// Notes the words of one operation: its own move, and those of the sort and the merge.
fn count<R>(
    tally: &mut Tally<'_>,
    name: &'static str,
    pool: &mut Pool,
    operation: impl FnOnce(&mut Pool) -> R,
) -> R {
    let before = pool.moves();
    let result = operation(pool);
    tally.note(name, WORDS_A_MOVE * (1 + pool.moves() - before));
    result
}

pub(super) fn probes(probes: &mut Probes<'_>) {
    let bound = |operation: &str, _| match operation {
        "pop" => WORDS_A_MOVE,
        _ => WORDS_A_MOVE * (1 + MOST_MOVES),
    };
    probes.structure("Pool", bound, |n, tally| {
        let mut pool = Pool::new(n);
        for i in random_elements(n, 1 << 17) {
            count(tally, "insert", &mut pool, |pool| pool.insert(i));
        }
        let mut cursor = pool.cursor();
        while count(tally, "advance", &mut pool, |pool| pool.advance(&mut cursor)).is_some() {}
        while count(tally, "pop", &mut pool, Pool::pop).is_some() {}
    });
}
