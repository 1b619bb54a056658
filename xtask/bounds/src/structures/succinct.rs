//! `SuccinctColoring`.

use nonsystematic::SuccinctColoring;
use testkit::conformance::Subject;
use testkit::heap::size_of_built;

use super::costs::{FIELD_READ, FIELD_WRITE, LINE};
use crate::probes::Probes;
use crate::space::{BIT_SIZES, Budget, HEADERS, Space};

pub(super) fn space(space: &mut Space<'_>) {
    let default = [2, 3, 4, 5, 8, 16].map(|colors| (colors, 2));
    for (colors, depth) in default.into_iter().chain([3, 5, 6, 7].map(|colors| (colors, 6))) {
        space.scaling(
            &format!("`SuccinctColoring`, {colors} colours, t = {depth}"),
            BIT_SIZES,
            |n| Shape::new(colors, depth).budget(n),
            |n| size_of_built(|| SuccinctColoring::with_depth(n, colors, depth)).1,
        );
    }
}

/// A field within eight bytes is written through two words. A longer one reads and writes two.
fn field_write(bits: u64) -> u64 {
    if bits <= 57 { 2 } else { FIELD_WRITE }
}

/// The bits of a group that go to the spill-over array.
const SPILL_BITS: u64 = 22;
/// That array's tables have 10 words for each height, and 3 for each of the two spills in a node.
const HEIGHT_WORDS: u64 = 10;
const PLACE_WORDS: u64 = 3;
/// A spill lies in a node and its parent, which are found through the tables.
const SPILL_READ: u64 = 2 * (HEIGHT_WORDS + FIELD_READ) + PLACE_WORDS;

/// The parameters that the bounds follow from.
#[derive(Clone, Copy)]
struct Shape {
    colors: u64,
    depth: u64,
    /// The elements in a group.
    group_len: u64,
}

impl Shape {
    fn new(colors: usize, depth: usize) -> Self {
        let group_len = match colors {
            2 => 56,
            3 | 6 => 29,
            4 => 28,
            5 => 31,
            7 => 26,
            8 => 16,
            16 => 11,
            _ => unreachable!("no row has {colors} colours"),
        };
        Self { colors: colors as u64, depth: depth as u64, group_len }
    }

    fn spills(self) -> bool {
        self.depth > 2 && !self.colors.is_power_of_two()
    }

    /// As many children as have their spectra in one word.
    fn degree(self) -> u64 {
        1 << (64 / self.colors).ilog2()
    }

    fn group_bits(self, radix: u64) -> f64 {
        self.group_len as f64 * (radix as f64).log2()
    }

    /// The groups in a leaf: enough to free a navigation vector for each level.
    fn groups(self) -> u64 {
        let [all, fewer] = [self.colors, self.colors - 1].map(|radix| self.group_bits(radix));
        let freed = if self.spills() { (all - fewer).floor() } else { all.ceil() - fewer.ceil() };
        (self.colors * self.degree() * self.depth).div_ceil(freed as u64).next_power_of_two()
    }

    fn leaves(self, n: usize) -> u64 {
        (n as u64).div_ceil(self.groups() * self.group_len)
    }

    /// Those of the spill-over array's nodes, and one above; 0 if there is no array.
    fn heights(self, n: usize) -> u64 {
        let nodes = ((self.leaves(n) + 1) * self.groups()).div_ceil(2);
        u64::from(self.spills()) * (u64::from(nodes.ilog2()) + 2)
    }

    fn budget(self, n: usize) -> Budget {
        let exact = self.group_bits(self.colors);
        // Rounding up a count of at least 2^k values wastes under 1.45 / 2^k bits. A spill has 2^21
        // or more, and a node of the array, which serves two groups, passes on 2^17 or more.
        let group = if self.spills() { exact + 0.5f64.powi(17) } else { exact.ceil() };
        let tree = self.groups() * self.group_len * self.degree().pow(self.depth as u32);
        // A set has two summary bits for every 64 below them.
        let roots = (self.colors + 2) as f64 * (65.0 / 63.0) / tree as f64;
        // The last leaf is padded, and another follows it. A height may have two spare nodes.
        let spare = 2 * self.groups() * group.ceil() as u64 / 8;
        let tables = 8 * self.heights(n) * (HEIGHT_WORDS + 2);
        Budget {
            elements: n,
            minimum: (self.colors as f64).log2(),
            bits: group / self.group_len as f64 + roots,
            extra_bytes: size_of::<SuccinctColoring>() + HEADERS + (spare + tables) as usize,
        }
    }

    /// The words to read a group, and to write one. Its bits in the slot are one or two fields.
    fn group_words(self) -> (u64, u64) {
        let spills = u64::from(self.spills());
        let bits = self.group_bits(self.colors).ceil() as u64 - spills * SPILL_BITS;
        let fields = bits.div_ceil(63);
        (
            fields * FIELD_READ + spills * SPILL_READ,
            fields * field_write(bits.div_ceil(fields))
                + spills * (SPILL_READ + 2 * field_write(63)),
        )
    }

    fn bound(self, operation: &str, n: usize) -> u64 {
        let (groups, (read, write)) = (self.groups(), self.group_words());
        let trees = self.leaves(n).div_ceil(self.degree().pow(self.depth as u32));
        // The levels above the words of the larger of the two sets over the trees.
        let levels = u64::from((self.colors * trees).div_ceil(64).next_power_of_two().ilog2());
        let levels = levels.div_ceil(6).max(1);

        // Each of a root's two bits is read below a walk that tests whether it is stale.
        let root = 2 * (levels + 1);
        // A descent reads one vector on each level, also where it turns towards a proxy.
        let descent = self.depth * FIELD_READ;
        let color = root + descent + read;
        let scan = groups * read;
        match operation {
            "count" | "cursor" => 0,
            // The top node of each set, which is two words.
            "new_in" | "clear" => 2 * 2,
            "color" => color,
            "set_color" => {
                // To the leaf's ancestors, and to the proxies of two paths; then the new vectors.
                let vectors = 3 * descent + self.depth * field_write(self.colors * self.degree());
                // One conversion opens the leaf, and one group changes. The paths then take a
                // conversion and three exchanges at most, and an exchange rewrites two leaves.
                let rewritten = (groups + 1 + groups + 3 * 2 * groups) * (read + write);
                // An update of a set scrubs a cache line: it tests and zeroes the nodes above, and
                // reads one again. Then it tests its own way, changes a word and climbs.
                let update = (3 * levels + 1 + LINE) + (levels + 2 + 2 * levels);
                // A root's two bits and two colours may flip, each by an insertion and a removal.
                let flips = 4 * 2 * update;
                // The first change writes the array's tables.
                let places = u64::from(self.spills()) * 2 * PLACE_WORDS;
                let tables = self.heights(n) * HEIGHT_WORDS + places;
                color + scan + vectors + rewritten + flips + tables
            }
            "choice" | "advance" | "successor" | "predecessor" => {
                // A set tests its way, reads a word, climbs, descends past both summaries, and
                // reads a word.
                let other_tree = levels + 1 + levels + 2 * levels + 1;
                // Two leaves are found and scanned, and each of their trees is searched once.
                2 * (root + descent + scan) + 2 * descent + other_tree
            }
            _ => unreachable!("{operation} has no bound"),
        }
    }
}

pub(super) fn probes(probes: &mut Probes<'_>) {
    for (colors, depth) in [(2, 2), (3, 2), (3, 4), (5, 6)] {
        let shape = Shape::new(colors, depth);
        probes.dictionary(
            &format!("`SuccinctColoring`, {colors} colours, t = {depth}"),
            |operation, n| shape.bound(operation, n),
            |n| SuccinctColoring::words_needed_with_depth(n, colors, depth),
            |n, words| {
                let coloring = SuccinctColoring::with_depth_in(n, colors, depth, words)?;
                Ok(Subject::coloring(coloring).ordered().into())
            },
        );
    }
}
