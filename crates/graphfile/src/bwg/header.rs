//! The first 128 bytes, and the places of the sections that follow from them.

use std::ops::Range;

use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_VERTICES;

/// The high bit and the line ends show whether a transfer treated the file as text.
pub(crate) const MAGIC: [u8; 8] = *b"\x89BWG\r\n\x1a\n";
pub(crate) const HEADER_BYTES: usize = 128;
const VERSION: u32 = 1;

const DIRECTED: u32 = 1;
const WIDE: u32 = 2;
const BIPARTITE: u32 = 4;
const CONSECUTIVE: u32 = 8;
const ASSUMED_UNDIRECTED: u32 = 16;
const CONSECUTIVE_ALIASES: u32 = 32;

/// How the vertices are labelled. Those with a number come first, then those with a name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct LabelScheme {
    pub(crate) vertices: u64,
    /// The size of the left side, if the graph is bipartite. Such a graph has no names.
    pub(crate) left: Option<u64>,
    /// If set, the numbers (of each side) count up from it, and are not stored.
    pub(crate) first: Option<u64>,
    pub(crate) names: u64,
    pub(crate) name_bytes: u64,
}

impl LabelScheme {
    pub(crate) fn numbers(&self) -> u64 {
        self.vertices - self.names
    }

    fn is_possible(&self) -> bool {
        self.vertices <= MAX_VERTICES
            && self.names <= self.vertices
            && self.left.is_none_or(|left| left <= self.vertices && self.names == 0)
            && self.first.unwrap_or(0).checked_add(self.numbers().saturating_sub(1)).is_some()
    }
}

/// The other names by which vertices can be found. All is zero in a file without any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct AliasScheme {
    /// The distinct aliases, stored as labels are. They have no sides.
    pub(crate) table: LabelScheme,
    /// The pairs of an alias and a vertex that has it.
    pub(crate) pairs: u64,
}

impl AliasScheme {
    fn is_possible(&self) -> bool {
        let is_absent = self.table.vertices == 0;
        self.table.is_possible()
            && self.table.vertices <= self.pairs
            && is_absent == (*self == Self::default())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Header {
    pub(crate) labels: LabelScheme,
    pub(crate) aliases: AliasScheme,
    pub(crate) edges: u64,
    pub(crate) directed: bool,
    pub(crate) assumed_undirected: bool,
    /// Whether a target has 64 bits.
    pub(crate) wide: bool,
    pub(crate) self_loops: u64,
    pub(crate) repeats: u64,
    /// Of everything after the header.
    pub(crate) checksum: u32,
}

/// The byte ranges of the labels, or of the aliases.
#[derive(Clone, Debug)]
pub(crate) struct TableSections {
    pub(crate) numbers: Range<usize>,
    pub(crate) name_ends: Range<usize>,
    pub(crate) names: Range<usize>,
}

/// Byte ranges in the file.
#[derive(Clone, Debug)]
pub(crate) struct Sections {
    pub(crate) labels: TableSections,
    pub(crate) offsets: Range<usize>,
    pub(crate) targets: Range<usize>,
    pub(crate) aliases: TableSections,
    pub(crate) alias_pairs: Range<usize>,
}

/// Lays sections out one after the other, each from a multiple of 8.
struct Cursor(usize);

impl Cursor {
    fn next(&mut self, count: u64, size: usize) -> Result<Range<usize>> {
        let start = self.0.checked_next_multiple_of(8);
        let bytes = usize::try_from(count).ok().and_then(|count| count.checked_mul(size));
        let range = start.zip(bytes).and_then(|(at, bytes)| Some(at..at.checked_add(bytes)?));
        range
            .inspect(|range| self.0 = range.end)
            .ok_or_else(|| Error::new(ErrorKind::Limit, "the graph exceeds the address space"))
    }

    fn table(&mut self, scheme: &LabelScheme) -> Result<TableSections> {
        Ok(TableSections {
            numbers: self.next(if scheme.first.is_some() { 0 } else { scheme.numbers() }, 8)?,
            name_ends: self.next(scheme.names, 8)?,
            names: self.next(scheme.name_bytes, 1)?,
        })
    }
}

impl Header {
    pub(crate) fn rows(&self) -> u64 {
        self.labels.vertices << u32::from(self.directed)
    }

    /// # Errors
    /// If the file would not fit the address space.
    pub(crate) fn sections(&self) -> Result<Sections> {
        let mut cursor = Cursor(HEADER_BYTES);
        Ok(Sections {
            labels: cursor.table(&self.labels)?,
            offsets: cursor.next(self.rows() + 1, 8)?,
            targets: cursor.next(self.edges, if self.wide { 16 } else { 8 })?,
            aliases: cursor.table(&self.aliases.table)?,
            alias_pairs: cursor.next(self.aliases.pairs, 16)?,
        })
    }

    pub(crate) fn encode(&self) -> [u8; HEADER_BYTES] {
        let (labels, aliases) = (&self.labels, &self.aliases.table);
        let flag = |on: bool, bit: u32| if on { bit } else { 0 };
        let flags = flag(self.directed, DIRECTED)
            | flag(self.wide, WIDE)
            | flag(labels.left.is_some(), BIPARTITE)
            | flag(labels.first.is_some(), CONSECUTIVE)
            | flag(self.assumed_undirected, ASSUMED_UNDIRECTED)
            | flag(aliases.first.is_some(), CONSECUTIVE_ALIASES);
        let counts = [
            labels.vertices,
            self.edges,
            labels.left.unwrap_or(0),
            labels.first.unwrap_or(0),
            labels.names,
            labels.name_bytes,
            self.self_loops,
            self.repeats,
            aliases.vertices,
            aliases.first.unwrap_or(0),
            aliases.names,
            aliases.name_bytes,
            self.aliases.pairs,
        ];
        let mut bytes = [0; HEADER_BYTES];
        bytes[..8].copy_from_slice(&MAGIC);
        bytes[8..12].copy_from_slice(&VERSION.to_le_bytes());
        bytes[12..16].copy_from_slice(&flags.to_le_bytes());
        bytes[16..120].copy_from_slice(counts.map(u64::to_le_bytes).as_flattened());
        bytes[120..124].copy_from_slice(&self.checksum.to_le_bytes());
        let own_checksum = crc32fast::hash(&bytes[..124]);
        bytes[124..].copy_from_slice(&own_checksum.to_le_bytes());
        bytes
    }

    /// Reads the header of a whole file, and checks the file's length against it.
    pub(crate) fn decode(file: &[u8]) -> Result<(Self, Sections)> {
        if !MAGIC.starts_with(&file[..file.len().min(MAGIC.len())]) {
            return Err(Error::corrupt("not a .bwg file, or one whose first bytes are damaged"));
        }
        let Some(bytes) = file.first_chunk::<HEADER_BYTES>() else {
            return Err(Error::corrupt("the file is cut short inside its header"));
        };
        let small = |at: usize| u32::from_le_bytes(bytes.as_chunks().0[at / 4]);
        let count = |at: usize| u64::from_le_bytes(bytes.as_chunks().0[at / 8]);
        let (version, flags) = (small(8), small(12));
        if version != VERSION {
            let message = format!(
                "the file has .bwg version {version}, and this program reads version {VERSION}: \
                 use a newer program, or import the graph again"
            );
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let header = Self {
            labels: LabelScheme {
                vertices: count(16),
                left: (flags & BIPARTITE != 0).then(|| count(32)),
                first: (flags & CONSECUTIVE != 0).then(|| count(40)),
                names: count(48),
                name_bytes: count(56),
            },
            aliases: AliasScheme {
                table: LabelScheme {
                    vertices: count(80),
                    left: None,
                    first: (flags & CONSECUTIVE_ALIASES != 0).then(|| count(88)),
                    names: count(96),
                    name_bytes: count(104),
                },
                pairs: count(112),
            },
            edges: count(24),
            directed: flags & DIRECTED != 0,
            assumed_undirected: flags & ASSUMED_UNDIRECTED != 0,
            wide: flags & WIDE != 0,
            self_loops: count(64),
            repeats: count(72),
            checksum: small(120),
        };
        // Encoding again checks the checksum, the unknown flags and the unused bytes at once.
        let fits = header.wide || header.labels.vertices <= 1 << 32;
        let is_possible = header.labels.is_possible() && header.aliases.is_possible();
        if header.encode() != *bytes || !is_possible || !fits {
            return Err(Error::corrupt("the header is corrupt: import the graph again"));
        }
        let sections = header.sections()?;
        let (len, wanted) = (file.len(), sections.alias_pairs.end);
        if len != wanted {
            let fault = if len < wanted { "cut short" } else { "corrupt" };
            return Err(Error::corrupt(format!(
                "the file is {fault}: it has {len} bytes, and its header promises {wanted}"
            )));
        }
        Ok((header, sections))
    }
}
