//! The most words that the shared building blocks touch, counted along their longest paths.

/// The words of a cache line, which is also a cell of an `InPlaceArray`.
pub(super) const LINE: u64 = 8;

/// A bit field is read as the two words that it may lie in.
pub(super) const FIELD_READ: u64 = 2;
/// Both are read and written.
pub(super) const FIELD_WRITE: u64 = 4;

/// Whether a cell is one of a pair: its link, and the link back.
const PARTNER: u64 = 2;
/// A word of a cell is written, and a pair that it would fake is broken.
const STORE: u64 = 1 + PARTNER + 1;
/// Two links and the displaced word.
const PAIR: u64 = 3;
/// The partners of the cell and of the one that crosses the barrier; two displaced words; two new
/// pairs; the cell is zeroed, and the other gets its word back. Vacating a cell takes less.
const OCCUPY: u64 = 2 * PARTNER + 2 + 2 * PAIR + LINE + STORE;

/// The word and its neighbour on the fast path; then the cell's partner and the word.
pub(super) const IN_PLACE_GET: u64 = 2 + PARTNER + 1;
/// The old word; a cell is scrubbed, or once all are clean its own is scanned; its own is found and
/// occupied; the new word.
pub(super) const IN_PLACE_UPDATE: u64 = (PARTNER + 1) + (PARTNER + LINE) + PARTNER + OCCUPY + STORE;
/// The words after the last whole cell are zeroed.
pub(super) const IN_PLACE_FILL: u64 = LINE - 1;
/// The partner of the first occupied cell, and a scan of that cell.
pub(super) const IN_PLACE_CHOICE: u64 = PARTNER + LINE;

/// `LazyWords` reads the line's flag, and the word.
pub(super) const LAZY_LOAD: u64 = IN_PLACE_GET + 1;
/// Before a write, it tests and zeroes the line at the watermark and the word's own, and sets a flag.
pub(super) const LAZY_VALIDATE: u64 = 2 * (IN_PLACE_GET + LINE) + IN_PLACE_UPDATE;

/// A `LazyPermutation` reads an entry, and the one that must point back at it.
pub(super) const PERMUTATION_GET: u64 = 2 * FIELD_READ;
/// It writes an entry of each table.
pub(super) const PERMUTATION_LINK: u64 = 2 * FIELD_WRITE;
/// It looks a position up, and writes out that it maps to itself.
pub(super) const PERMUTATION_CONSOLIDATE: u64 = PERMUTATION_GET + PERMUTATION_LINK;
/// A swap below the boundary finds one position; then it reads, links and repairs two. A repair
/// reads both entries, follows at most the two new links, and links. Any other swap takes less.
pub(super) const PERMUTATION_LOW_SWAP: u64 =
    PERMUTATION_GET + 2 * (PERMUTATION_GET + 4 * FIELD_READ + 2 * PERMUTATION_LINK);
