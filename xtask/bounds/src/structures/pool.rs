//! The `reservoir` crate, and the graph algorithms that stand on it.

mod counted;

use std::ops::ControlFlow::Continue;

use graphalgos::{Graph, maximal_clique, spanning_forest};
use rand::RngExt;
use reservoir::{Pool, SortedStack};
use testkit::heap;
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
    let counts = [9, 14, 19];
    for log in [0, 5, 12, 21] {
        space.scaling(
            &format!("`SortedStack`, peak for m of n = 2^{log} m"),
            counts,
            |m| sparse_budget(m << log, m, |g| g + 2.0 * g.log2() + 3.0, 1228),
            |m| {
                let mut elements: Vec<usize> = random_elements(m << log, m).collect();
                elements.sort_unstable();
                let mut stack = SortedStack::new(m << log);
                let fill = || elements.iter().for_each(|&i| stack.push(i).expect("they ascend"));
                size_of::<SortedStack>() + heap::measure(fill).1.peak
            },
        );
        space.scaling(
            &format!("`Pool`, peak for m of n = 2^{log} m"),
            counts,
            |m| sparse_budget(m << log, m, |g| 2.0 * g + 6.0, 32 << 10),
            |m| {
                let fill = || Pool::new(m << log).extend(random_elements(m << log, m));
                size_of::<Pool>() + heap::measure(fill).1.peak
            },
        );
    }

    // At the greatest size, a tenth of a bit for each vertex is six times the fixed bytes.
    let sizes = [15, 20, 25];
    let searching =
        |elements, minimum, bits| Budget { elements, minimum, bits, extra_bytes: 64 << 10 };
    space.scaling(
        "`spanning_forest`, slack 0.1, a star",
        sizes,
        |n| searching(n, 1.0, 1.1),
        |n| {
            let (summary, usage) =
                heap::measure(|| spanning_forest(&Star(n), [0], 0.1, |_| Continue(())));
            assert_eq!(summary.map(|summary| summary.reached), Ok(n));
            usage.peak
        },
    );
    for (lists, sorted, minimum, bits) in
        [("any", false, 3f64.log2(), 1.59), ("sorted", true, 1.0, 1.1)]
    {
        space.scaling(
            &format!("`maximal_clique`, {lists} lists"),
            sizes,
            |n| searching(n, minimum, bits),
            |n| {
                let (clique, usage) = heap::measure(|| maximal_clique(&TwoHubs { n, sorted }, 0));
                assert_eq!(clique.map(|members| members.len()), Ok(3));
                usage.peak
            },
        );
    }
}

/// So many vertices, with vertex 0 joined to each of the others.
struct Star(usize);

impl Graph for Star {
    fn vertex_count(&self) -> usize {
        self.0
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        if v == 0 { 1..self.0 } else { 0..1 }
    }
}

/// Vertices 0 and 1, joined to each other and to as many others as a clique search may pool.
struct TwoHubs {
    n: usize,
    sorted: bool,
}

impl TwoHubs {
    const STEP: usize = 257;
}

impl Graph for TwoHubs {
    fn vertex_count(&self) -> usize {
        self.n
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        let hubs = if v < 2 || v.is_multiple_of(Self::STEP) { 0..2 } else { 0..0 };
        let others = if v < 2 { Self::STEP..self.n } else { 0..0 };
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
