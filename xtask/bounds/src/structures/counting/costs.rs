//! The most words that each operation can touch, added up from the steps that it may take.
//!
//! Every step is counted at its worst, which is while its words are stale.

use succincter::BlockedDigits;

use super::{DENSE_FROM, DENSE_TABLE, DENSE_TRITS, block, group, has_weights, height, tallies};
use crate::structures::costs::{
    FIELD_READ, FIELD_WRITE, IN_PLACE_FILL, IN_PLACE_GET, LAZY_LOAD, LAZY_VALIDATE, LINE,
    PERMUTATION_CONSOLIDATE, PERMUTATION_GET, PERMUTATION_LOW_SWAP,
};

/// A line of `LazyWords`, and its flag.
const LINE_READ: u64 = IN_PLACE_GET + LINE;
const LINE_WRITE: u64 = LAZY_VALIDATE + LINE;
/// A word of them is read and written.
const WORD_CHANGE: u64 = LAZY_LOAD + LAZY_VALIDATE + 1;

/// A tree of prefix sums, by its levels. Its total is one word.
#[derive(Clone, Copy)]
struct Tree(u64);

impl Tree {
    fn over(entries: usize) -> Self {
        Self(height(entries))
    }

    /// The total, and on each level a pending lane and a large sum.
    fn sum(self) -> u64 {
        LAZY_LOAD + self.0 * (LINE_READ + LAZY_LOAD)
    }

    /// An entry is the difference of two sums.
    fn get(self) -> u64 {
        2 * self.sum()
    }

    /// The total, and on each level a whole node: two lines of lanes, and eight of sums.
    fn search(self) -> u64 {
        LAZY_LOAD + self.0 * 10 * LINE_READ
    }

    /// On each level a line of lanes. If one is loud, each is read, and folded into a line of sums.
    fn add_small(self) -> u64 {
        WORD_CHANGE + self.0 * (LINE_WRITE + LINE_READ + 2 * LINE_WRITE)
    }

    /// On each level, the four lines of sums of half a node.
    fn add_large(self) -> u64 {
        WORD_CHANGE + self.0 * 4 * LINE_WRITE
    }
}

pub(super) fn prefix_sums(operation: &str, len: usize) -> u64 {
    let tree = Tree::over(len);
    match operation {
        "new_in" | "clear" => IN_PLACE_FILL,
        "sum" => tree.sum(),
        // The test against the total; the sum and the entry of a change that is held back.
        "search" => LAZY_LOAD + tree.sum() + tree.get() + tree.search(),
        // A decrease is checked against its entry, and an increase against the total.
        "add" => tree.get() + tree.add_small(),
        "add, large" => tree.get() + tree.add_large(),
        _ => 0,
    }
}

/// The digits of two or three colours, and their counts within groups.
struct Groups {
    start: u64,
    clear: u64,
    color: u64,
    set_color: u64,
    rank: u64,
    select: u64,
    neighbor: u64,
}

fn groups(colors: usize, t: usize) -> Groups {
    assert!(colors == 2 || colors == 3);
    let may_be_dense = colors == 3 && t >= DENSE_FROM;
    let dense = |words| if may_be_dense { words } else { 0 };
    // The words that a scan of `len` elements in one block reads.
    let scan = |len: usize| {
        let pieces = len.div_ceil(512) as u64;
        if colors == 2 {
            // Whole lines, and one more if it starts within a line.
            return (pieces + 1) * LINE;
        }
        // A piece of 512 may start within a word, and its last word may be read twice. A scan from
        // the end reads one piece again.
        let piece = 512usize.div_ceil(BlockedDigits::digits_per_word(3)) as u64 + 2;
        // Sixteen fields at a time, from the three words of the first to those of the last.
        let (digits, width) = DENSE_TRITS;
        let batches = (len.div_ceil(digits) + 1).div_ceil(16) as u64;
        ((pieces + u64::from(t > 1)) * piece).max(dense(batches * ((15 * width).div_ceil(64) + 3)))
    };
    let (color, replace, half, whole) = if colors == 2 && t == 1 {
        // A block is a line of `LazyWords`.
        (LAZY_LOAD, WORD_CHANGE, LINE_READ, LINE_READ)
    } else {
        // Each block has a flag. A write tests that of the block at the watermark and that of its
        // own, each with its two neighbours, zeroes both blocks, and sets their flags.
        let validate = 3 * LAZY_LOAD + scan(block(t)) + LAZY_VALIDATE + FIELD_WRITE;
        // A dense field lies in three words, and a power of the radix in two. A change needs three.
        let (read, change) = (dense(3 + 2).max(1), dense(3 + 3 * 2 + 3).max(2));
        // From `t = 2` on, a rank counts from the nearer end of the block.
        let [half, whole] = [block(t.div_ceil(2)), block(t)].map(|len| LAZY_LOAD + scan(len));
        (LAZY_LOAD + read, 2 * validate + change, half, whole)
    };
    // The flags of the digits, and those of the counts.
    let clear = 2 * IN_PLACE_FILL;
    let select = LINE_READ + whole;
    Groups {
        start: clear + dense(DENSE_TABLE),
        clear,
        color,
        set_color: replace + changed_tallies(colors) * LINE_WRITE,
        rank: LINE_READ + half,
        select,
        // The count of its own block and a scan of that; the counts before the next; a select.
        neighbor: (LINE_READ + whole) + LINE_READ + select,
    }
}

/// The old colour's and the new one's.
fn changed_tallies(colors: usize) -> u64 {
    tallies(colors).min(2) as u64
}

pub(super) fn ranked(operation: &str, n: usize, colors: usize, t: usize) -> u64 {
    let (groups, tree) = (groups(colors, t), Tree::over(n.div_ceil(group(t))));
    // The test against the total, the group, and the element.
    let select = LAZY_LOAD + tree.search() + groups.select;
    // If its own group has none, the rank of that group's end is selected.
    let neighbor = groups.neighbor + tree.sum() + select;
    match operation {
        "new_in" => groups.start + IN_PLACE_FILL,
        "clear" => groups.clear + IN_PLACE_FILL,
        "color" => groups.color,
        "count" => LAZY_LOAD,
        "set_color" => groups.set_color + changed_tallies(colors) * tree.add_small(),
        "p_rank" => groups.color + tree.sum() + groups.rank,
        "choice" | "p_select" => select,
        "successor" | "predecessor" => neighbor,
        // The first step looks at element 0.
        "advance" => groups.color + neighbor,
        _ => 0,
    }
}

/// The `PermutedColoring` of the segments finds a weight by a position and a stored colour.
const WEIGHT: u64 = PERMUTATION_GET + FIELD_READ;
/// The end of a class is a field of `LazyWords`, which may lie in two lines.
const BORDER: u64 = 2 * LAZY_LOAD;
/// A segment moves to the next class: its weight; one position and one stored colour are scrubbed;
/// it is swapped to the border, which moves; its new class.
const REWEIGH: u64 = WEIGHT
    + (PERMUTATION_CONSOLIDATE + PERMUTATION_GET + FIELD_WRITE)
    + (BORDER + PERMUTATION_LOW_SWAP + 2 * LAZY_VALIDATE + FIELD_WRITE)
    + FIELD_WRITE;

/// For two colours. Only the terms with `index` depend on n, up to 2^40.
pub(super) fn sampling(operation: &str, n: usize, t: usize) -> u64 {
    if !has_weights(n, t) {
        return ranked(operation, n, 2, t);
    }
    // A segment has up to four blocks. There is an entry for each weight, and for a short segment.
    let (groups, tree) = (groups(2, t), Tree::over(4 * block(t) + 1));
    // A `SystematicSet` with a bit for each colour and segment.
    let index = height((2 * n / block(t)).div_ceil(64));
    // An element within a segment: the counts before that, and a select in the group.
    let within = LINE_READ + groups.select;
    // For each colour, one element joins a weight's entry, and those of its segment move along from
    // the entry before: one word, or two large changes across the border of a node. The two colours'
    // entries add up to 63 modulo 64, so only one can be at a border.
    let entries = 2 * tree.add_small() + WORD_CHANGE + 2 * tree.add_large();
    let set_color = groups.set_color + WEIGHT + REWEIGH + entries;
    // A test of the last segment; down, up and down the index, with a word at each end.
    let neighbor = groups.neighbor + (index + 1) + (3 * index + 2) + WEIGHT + within;
    // The flags of the sums and of two sets of borders, and the root of the index. Then colour 0
    // gets the full segments and the short one.
    let restart = 3 * IN_PLACE_FILL + 2 + 2 * tree.add_large();
    match operation {
        "new_in" => groups.start + restart,
        "clear" => groups.clear + restart,
        "color" => groups.color,
        "count" => LAZY_LOAD,
        "set_color, no index" => set_color,
        // Each colour may change a bit of the index, at the cost in that type's own row.
        "set_color" => set_color + 2 * (6 * index + LINE + 2),
        // The lighter segments; those before it in its class; the elements before it in its segment.
        "p_rank" => {
            let in_class = WEIGHT + BORDER + PERMUTATION_GET;
            groups.color + (WEIGHT + tree.sum()) + in_class + (LINE_READ + groups.rank)
        }
        // The test against the total; the weight; the segment, between two borders; the element.
        "choice" | "p_select" => {
            LAZY_LOAD + tree.search() + (2 * BORDER + PERMUTATION_GET) + within
        }
        "successor" | "predecessor" => neighbor,
        "advance" => groups.color + neighbor,
        _ => 0,
    }
}

/// With a trade-off parameter. No term grows with n: where the marks are ranked, the tree has at most
/// two levels.
pub(super) fn permutation(operation: &str, n: usize, t: usize) -> u64 {
    let mark = if has_weights(n, t) { "set_color, no index" } else { "set_color" };
    match operation {
        // The borders of the classes are cleared once more.
        "new_in" => sampling("new_in", n, t) + IN_PLACE_FILL,
        "next" => ["count", "p_select", mark].map(|step| sampling(step, n, t)).iter().sum(),
        _ => 0,
    }
}
