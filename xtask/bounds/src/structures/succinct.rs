//! `SuccinctColoring`.

use nonsystematic::SuccinctColoring;
use testkit::conformance::Subject;
use testkit::heap::size_of_built;

use crate::probes::Probes;
use crate::space::{Budget, Space};

pub(super) fn space(space: &mut Space<'_>) {
    let n = 1 << 28;
    for colors in [2, 3, 4, 5, 8, 16] {
        let minimum = (colors as f64).log2();
        let bits = minimum + if colors == 2 { 0.0001 } else { 0.002 };
        let budget = Budget { elements: n, minimum, bits, extra_bytes: 0 };
        space.row(&format!("`SuccinctColoring`, {colors} colours, n = 2^28"), budget, || {
            size_of_built(|| SuccinctColoring::new(n, colors)).1
        });
    }
    // At this size the header and the spill-over array's tables are within the allowance.
    let n = 1 << 32;
    for colors in [3, 5, 6, 7] {
        let minimum = (colors as f64).log2();
        let budget = Budget { elements: n, minimum, bits: minimum + 0.00002, extra_bytes: 0 };
        space.row(
            &format!("`SuccinctColoring`, {colors} colours, t = 6, n = 2^32"),
            budget,
            || size_of_built(|| SuccinctColoring::with_depth(n, colors, 6)).1,
        );
    }
}

/// A field is read from two words.
const FIELD_READ: u64 = 2;

/// A field within eight bytes is written through two words. A longer one reads and writes two.
fn field_write(bits: u64) -> u64 {
    if bits <= 57 { 2 } else { 4 }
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
        let leaves = (n as u64).div_ceil(groups * self.group_len);
        let trees = leaves.div_ceil(self.degree().pow(self.depth as u32));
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
                let update = (3 * levels + 1 + 8) + (levels + 2 + 2 * levels);
                // A root's two bits and two colours may flip, each by an insertion and a removal.
                let flips = 4 * 2 * update;
                // The first change writes the tables, for the nodes' heights and one above.
                let heights = u64::from(((leaves + 1) * groups).div_ceil(2).ilog2()) + 2;
                let tables = u64::from(self.spills()) * (heights * HEIGHT_WORDS + 2 * PLACE_WORDS);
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
    for (colors, depth, group_len) in [(2, 2, 56), (3, 2, 29), (3, 4, 29), (5, 6, 31)] {
        let shape = Shape { colors: colors as u64, depth: depth as u64, group_len };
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
