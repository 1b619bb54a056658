//! What is refused, whatever a header claims.

/// The longest line in bytes, and the longest row whose quoted fields span lines. The neighbour
/// lists of a METIS file may be of any length.
pub const MAX_LINE_BYTES: usize = 1 << 20;

/// The longest vertex name, in bytes of UTF-8.
pub const MAX_NAME_BYTES: usize = 1 << 16;

/// The most vertices in a graph.
pub const MAX_VERTICES: u64 = if usize::BITS < 64 { 1 << 28 } else { 1 << 40 };

/// The most vertices that a header may declare beyond two for each edge in the file.
///
/// Each vertex takes 8 or 16 bytes in a `.bwg` file, so without this limit one mistyped number
/// could fill a disk.
pub const MAX_UNLISTED_VERTICES: u64 = 1 << 28;
