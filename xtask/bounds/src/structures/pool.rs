//! The `reservoir` crate, and the graph algorithms that stand on it.

mod counted;

use std::ops::ControlFlow::Continue;

use graphalgos::{Csr, Graph, maximal_clique, spanning_forest};
use rand::RngExt;
use reservoir::{Pool, SortedStack};
use testkit::{graphs, heap};
use wordram::bits::field_width;

use crate::probes::{Probes, Tally};
use crate::space::{Budget, Space};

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
    for log in [19, 24, 31, 40] {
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

/// The most words that an operation reads and writes in the chunks of a pool for `0..n`, or that it
/// zeroes in new chunks.
fn pool_bound(operation: &str, n: usize) -> u64 {
    let width = u64::from(field_width(n));
    // A field is read from two words. Writing one reads a word and writes two.
    let (read, write) = (2, 3);
    // A gap's code has up to `2 * width + 1` bits, and is two fields if that exceeds a word.
    let fields = (2 * width + 1).div_ceil(64).min(2);
    // A round is spread over half as many insertions as it has buffered elements. It sets each of
    // those apart, sorts it by three bits a pass or more, and merges it. For each there are at most
    // `width / (14 / 8)` coded ones, which move once. The quotient is rounded up.
    let moves = 2 * (1 + width.div_ceil(3) + 1) + 2 * 4 * width / 7 + 1;
    // A move looks at what else might come next, reads its element and writes it.
    let a_move = read + fields * (read + write);
    // The new element, the moves, and a last look in each of the two merges.
    let insert = write + moves * a_move + 2 * read;
    match operation {
        "cursor" => 0,
        // A reservoir's least element is in its header.
        "choice" => read,
        "pop" => fields * read,
        "insert" => insert,
        "advance" => fields * read + insert,
        // Each field that is written may be the first of a chunk, as in a pass over empty buckets.
        ZEROING => (1 + moves * fields) * CHUNK_WORDS,
        _ => unreachable!("{operation} has no bound"),
    }
}

/// The row for the words that any one operation zeroes in the chunks that it allocates.
const ZEROING: &str = "new chunks";
const CHUNK_WORDS: u64 = 65;

/// Notes the words that one operation touches.
fn count<R>(tally: &mut Tally<'_>, name: &'static str, operation: impl FnOnce() -> R) -> R {
    let (result, words) = counted::measure(operation);
    tally.note(name, words.accessed);
    tally.note(ZEROING, words.zeroed);
    result
}

pub(super) fn probes(probes: &mut Probes<'_>) {
    probes.structure("Pool", pool_bound, |n, tally| {
        // The real pool goes along, to show that its counted twin does the same.
        let (mut pool, mut real) = (counted::Pool::new(n), Pool::new(n));
        for i in random_elements(n, 1 << 17) {
            count(tally, "insert", || pool.insert(i));
            real.insert(i);
        }
        let mut cursors = (count(tally, "cursor", || pool.cursor()), real.cursor());
        while let Some(i) = real.advance(&mut cursors.1) {
            assert_eq!(count(tally, "advance", || pool.advance(&mut cursors.0)), Some(i));
        }
        while let Some(i) = real.pop() {
            assert_eq!(count(tally, "choice", || pool.choice()), Some(i));
            assert_eq!(count(tally, "pop", || pool.pop()), Some(i));
        }
    });
}
