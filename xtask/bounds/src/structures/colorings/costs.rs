//! The most words that each operation can touch, added up from the steps that it may take.
//!
//! Every step is counted at its worst, though few of those can meet in one call.

use wordram::{LINE_WORDS, bits};

use crate::structures::costs::{
    FIELD_READ as READ, FIELD_WRITE as WRITE, IN_PLACE_GET, IN_PLACE_UPDATE, LINE,
    PERMUTATION_CONSOLIDATE, PERMUTATION_GET, PERMUTATION_LOW_SWAP,
};

/// A structure's bounds. An operation that it lacks, or answers from its header, may touch nothing.
#[derive(Clone, Copy, Default)]
pub(super) struct Costs {
    new_in: u64,
    clear: u64,
    color: u64,
    set_color: u64,
    count: u64,
    /// Also `p_select`.
    choice: u64,
    cursor: u64,
    /// Also `successor` and `predecessor`.
    advance: u64,
    p_rank: u64,
}

impl Costs {
    pub(super) fn of(self, operation: &str) -> u64 {
        match operation {
            "new_in" => self.new_in,
            "clear" => self.clear,
            "color" => self.color,
            "set_color" => self.set_color,
            "count" => self.count,
            "choice" | "p_select" => self.choice,
            "cursor" => self.cursor,
            "advance" | "successor" | "predecessor" => self.advance,
            "p_rank" => self.p_rank,
            _ => 0,
        }
    }
}

/// `LazyWords`, whose lines have their flags in an `InPlaceArray`.
struct Lazy {
    clear: u64,
    load: u64,
    line: u64,
    /// What each write does first: two flags, and the line at the watermark.
    scrub: u64,
    /// What the first write to a line adds: setting its flag, and zeroing it.
    claim: u64,
}

fn lazy(words: usize) -> Lazy {
    let flag_words = words.div_ceil(64 * LINE_WORDS) as u64;
    let (get, update) = match flag_words {
        // Too few for a cell, so they are plain.
        0..LINE => (1, 2),
        _ => (IN_PLACE_GET, IN_PLACE_UPDATE),
    };
    Lazy {
        // The flags that are in no cell.
        clear: flag_words % LINE,
        load: get + 1,
        line: get + LINE,
        scrub: 2 * get + LINE,
        claim: update + LINE,
    }
}

/// `PermutedColoring`, with or without an iteration under way.
pub(super) fn permuted(colors: u64, iterated: bool) -> Costs {
    let look_up = PERMUTATION_GET;
    // Above the boundary, a swap flips four entries.
    let swap = look_up + READ + 4 * (READ + WRITE);

    // The records: for each colour a ticket, and a word for two counts below 2^32. They fit one
    // line, so only the first write scrubs them.
    let records = lazy(2 * colors as usize);
    assert!(2 * colors <= LINE);
    let (record, scrub) = (2 * records.load, records.scrub);
    let pending = if iterated { record } else { 0 };

    // With two colours the one border is in the header, and no colours are stored.
    let many = |words: u64| if colors > 2 { words } else { 0 };
    let (color, border) = (look_up + many(READ), many(record));
    let count = border * (colors - 2).min(2);
    // One position of the permutation, and one stored colour.
    let consolidate = PERMUTATION_CONSOLIDATE + many(look_up + WRITE);
    // Out of the pending elements; and past a border and the pending elements behind it.
    let retire = if iterated { border + pending + look_up + swap + WRITE } else { 0 };
    let step = border + many(WRITE) + swap + if iterated { pending + swap } else { 0 };
    // The first swap takes the element above the boundary, so no other is a low one.
    let moves = retire + (colors - 1) * step + (PERMUTATION_LOW_SWAP - swap);
    Costs {
        new_in: records.clear,
        clear: records.clear,
        color,
        set_color: color + consolidate + moves + many(WRITE) + scrub,
        count,
        choice: count + look_up,
        // Both renew the pending count. One writes a ticket, and the other reads it.
        cursor: count + pending + WRITE + 1 + scrub,
        advance: pending + WRITE + 1 + scrub + consolidate + border + look_up,
        p_rank: color + border + look_up,
    }
}

/// A row of bits reads one as a word, and then writes it as a field.
const SET_BIT: u64 = 1 + WRITE;

/// To scan a node of `degree` bits, which is a field for each word; and to reset it, where the last
/// word may be ragged.
fn scan_and_reset(degree: u64) -> (u64, u64) {
    (READ * degree / 64, degree / 64 + WRITE)
}

/// A `Trie` with a layer for each of `degrees`, under a `PermutedColoring`.
pub(super) fn set_layers(degrees: &[u64], iterated: bool) -> Costs {
    let [degree, above @ ..] = degrees else { return permuted(2, iterated) };
    let (upper, (scan, reset)) = (set_layers(above, iterated), scan_and_reset(*degree));
    let (color, scrub) = (upper.color + 1, upper.color + reset);
    Costs {
        color,
        // A new member resets its node, and a lost one scans it.
        set_color: color + scrub + SET_BIT + reset.max(scan) + upper.set_color,
        choice: upper.choice + scan,
        // The rest of one node, if it is still there, and then the next.
        advance: upper.color + scan + upper.advance + scan,
        ..upper
    }
}

/// The same for a `ColoredTrie` of two colours, with cursors over colour 1. Each layer has above it
/// a colouring of the nodes that hold colour 0, a set of those that hold colour 1, and a set of
/// those that have been reset, over which nothing iterates.
pub(super) fn colored_layers(degrees: &[u64]) -> Costs {
    let [degree, above @ ..] = degrees else { return permuted(2, true) };
    let (zeros, ones) = (colored_layers(above), set_layers(above, true));
    let (live, (scan, reset)) = (set_layers(above, false), scan_and_reset(*degree));
    let (scrub, awaken) = (live.color + reset, live.color + reset + live.set_color);
    let record = |upper: Costs| upper.color + upper.set_color;
    Costs {
        new_in: zeros.new_in + ones.new_in + live.new_in,
        clear: zeros.clear + ones.clear + live.clear,
        color: live.color + 1,
        set_color: scrub + awaken + SET_BIT + scan + record(zeros) + record(ones),
        choice: zeros.choice.max(ones.choice) + live.color + scan,
        cursor: ones.cursor,
        // The node under way may have been cleared. The next has a member, and so has been reset.
        advance: awaken + scan + ones.advance + live.color + scan,
        ..Costs::default()
    }
}

/// `PackedColoring` of four colours, where a leaf is a line of 256 elements.
pub(super) fn packed(n: usize) -> Costs {
    const COLORS: usize = 4;
    let words = lazy(n / 32 + COLORS);
    // The summary is a `SystematicSet` of a bit for each colour and leaf, 64 children to a node.
    let height = u64::from(bits::width_for((COLORS * n / 256) as u64).div_ceil(6).max(2) - 1);
    // Twice a walk down to the first stale node, and two words for each node from there on: to
    // scrub a line, and to reach the bit's own word.
    let summary_update = 2 * 3 * height + LINE + 2;
    // The walk for staleness, one up, and one down that reads both words of a node; and two words
    // of bits.
    let summary_search = 4 * height + 2;
    let scan = LINE * words.load;
    // The field and two counts are each read and written, and the counts share a line.
    let writes = 3 * (words.load + words.scrub) + 2 * words.claim + WRITE + 2;
    Costs {
        // The summary's root has two words, and `clear` first asks for a count.
        new_in: words.clear + 2,
        clear: words.load + words.clear + 2,
        color: words.load,
        // The leaf gains the new colour, and is searched for the old one, which it may have lost.
        set_color: writes + summary_update + words.line + summary_update,
        count: words.load,
        choice: words.load + summary_search + scan,
        advance: scan + summary_search + scan,
        ..Costs::default()
    }
}

/// The levels of nodes in a `SparseColoring`: each takes four bits, and a leaf eight.
pub(super) fn sparse_height(n: usize) -> u64 {
    bits::width_for(n as u64).saturating_sub(8).div_ceil(4).max(1).into()
}

/// `SparseColoring` of four colours, where an entry of a bucket is one word.
pub(super) fn sparse(n: usize) -> Costs {
    // The links and words of a node, the entries of a bucket, and the words of a leaf.
    let (degree, node, bucket, leaf) = (16, 19, 16, 8);
    // A node with `few` members becomes a bucket. A leaf has at least `in_leaf`.
    let (few, in_leaf) = (12, 5);
    // A link for each level. Checking what a node skips takes a word, and saves a level.
    let walk = sparse_height(n);
    let scan = u64::max(bucket, READ * leaf);
    // A search also reads a mask on each level.
    let descent = 2 * walk + scan;

    // A free chunk's link, and one for each half that is split off; and a mask read and written.
    let (allocate, record) = (1 + u64::from(bucket.ilog2()), 2);
    // An overfull bucket is read and freed. Each child of the new node is allocated, linked and
    // recorded, each leaf zeroed, and each member written and recorded.
    let members = bucket + 1;
    let children = degree * (allocate + 1 + record) + members / in_leaf * leaf;
    let burst = bucket + 1 + (1 + node) + children + members * (WRITE + record);
    // Listing leaves reads their words, and a window and a field for each member.
    let into_bucket = |members: u64| {
        members.div_ceil(in_leaf) * READ * leaf + members * (2 * READ + 1) + allocate
    };
    // A node's mask, its only child, and links until the members are too many.
    let survey = 2 + few + 1;
    // A leaf becomes a bucket, and then its node does, which is surveyed twice, freed with its
    // children and unlinked. The node above has more members, and stays.
    let merge =
        WRITE + into_bucket(in_leaf - 1) + 1 + into_bucket(few) + 3 * survey + 2 * degree + 2;
    Costs {
        color: walk + bucket,
        // The old colour, the new form and its link, a search for the old colour, and three masks
        // on each level: those of both colours, and that of the children that exist.
        set_color: walk + bucket + burst.max(merge) + 1 + scan + 3 * record * walk,
        choice: descent,
        // Towards the element, and then into the nearest child that holds the colour.
        advance: 2 * descent,
        ..Costs::default()
    }
}
