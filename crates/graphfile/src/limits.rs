//! What is refused, whatever a header claims.

/// The longest line in bytes, and the longest row whose quoted fields span lines. It is the longest
/// XML tag too. Lists of neighbours, and the formats that are not read by lines, have no such limit.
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

/// How deep the elements, brackets or subgraphs of a file may nest.
pub const MAX_DEPTH: usize = 256;

/// The most edges that a DOT file may make, in all, by joining two subgraphs or by naming a subgraph
/// again. A few lines of that kind can stand for billions of edges.
pub const MAX_IMPLIED_EDGES: u64 = 1 << 22;

/// The most files in an archive.
pub const MAX_MEMBERS: usize = 4096;

/// The memory for finding a DOT file's named subgraphs again. Each takes its name and 128 bytes.
/// A file may have more of them, but no later one can be the end of an edge.
pub const MAX_SUBGRAPH_BYTES: usize = 256 << 10;

/// The most memory for the window of an xz or zstd stream, whose header chooses its size. `xz -9`
/// needs 65 MiB, and `zstd --long` 128 MiB.
pub const MAX_WINDOW_BYTES: u32 = 257 << 20;
