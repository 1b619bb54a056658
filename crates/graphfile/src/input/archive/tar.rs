//! The members of a tar archive, which can be read only once, and is therefore unpacked.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::io::{self, Read};

use super::member::{LARGE_HOLES, Member, Packing, damaged, invalid, too_many};
use crate::error::Result;
use crate::input::opening::{Content, fill};
use crate::limits::{MAX_LINE_BYTES, MAX_MEMBERS};
use crate::spill::{STREAM_BYTES, Spill};

const BLOCK_BYTES: usize = 512;
/// The most that the headers of one member may take.
const HEADER_BYTES: u64 = MAX_LINE_BYTES as u64;
/// The most that is kept in all of the holes of sparse files, and of files that are not wanted but
/// may get a hard link that is. Text has no holes, and so much costs little time.
const SPARE_BYTES: u64 = 64 << 20;

/// The oldest tar files have no mark, but every one has a checksum of its first block.
pub(super) fn starts(head: &[u8]) -> bool {
    let Some(block) = head.first_chunk::<BLOCK_BYTES>() else { return false };
    let sum = |bytes: &[u8]| bytes.iter().map(|&byte| u32::from(byte)).sum::<u32>();
    let own = sum(block) - sum(&block[148..156]) + 8 * u32::from(b' ');
    block.contains(&0)
        && tar::Header::from_byte_slice(block).cksum().is_ok_and(|stored| stored == own)
}

/// Copies the members that are `wanted` to `bytes`. Of several with one path, the last one counts.
pub(super) fn unpack(
    mut content: Content,
    bytes: &mut Spill,
    wanted: impl Fn(&str) -> bool,
) -> Result<Vec<Member>> {
    let failed = |cause| damaged("tar", cause);
    // GNU tar leaves the size of a volume label blank, which the library refuses.
    if tar::Header::from_byte_slice(&content.head[..BLOCK_BYTES]).entry_type().as_byte() == b'V' {
        fill(&mut content.reader, &mut [0; BLOCK_BYTES])?;
    }
    let allowance = &Cell::new(HEADER_BYTES);
    let mut unpacker = Unpacker { bytes, buffer: vec![0; STREAM_BYTES], spare: SPARE_BYTES };
    let mut members = BTreeMap::<String, Member>::new();
    let mut tar = tar::Archive::new(Strict { reader: &mut content.reader, allowance });
    for (count, entry) in tar.entries().map_err(failed)?.enumerate() {
        if count >= MAX_MEMBERS {
            return Err(too_many());
        }
        let mut entry = entry.map_err(failed)?;
        let kind = entry.header().entry_type();
        let stored = if kind.is_gnu_sparse() {
            entry.header().entry_size().map_err(failed)?
        } else {
            entry.size()
        };
        allowance.set(HEADER_BYTES.saturating_add(stored));

        let is_file = kind.is_file() || kind.is_contiguous() || kind.is_gnu_sparse();
        let sparse = if is_file { PaxSparse::of(&mut entry).map_err(failed)? } else { None };
        let own_name = sparse.as_ref().and_then(|sparse| sparse.name.clone());
        let path = own_name.unwrap_or_else(|| path_of(&entry.path_bytes()));
        let member = if kind.is_hard_link() {
            let target = path_of(&entry.link_name_bytes().unwrap_or_default());
            members.get(key_of(&target)).cloned()
        } else if is_file {
            Some(unpacker.file(&mut entry, stored, sparse, wanted(&path))?)
        } else {
            None
        };
        match member {
            Some(member) => members.insert(key_of(&path).to_owned(), Member { path, ..member }),
            None => members.remove(key_of(&path)),
        };
    }
    // The checksum of a compressed stream comes at its very end.
    while fill(&mut content.reader, &mut unpacker.buffer)? > 0 {}
    Ok(members.into_values().collect())
}

fn path_of(bytes: &[u8]) -> String {
    /// Far more than a system allows a name, and little enough to keep for every member.
    const MOST_CHARS: usize = 1024;
    String::from_utf8_lossy(bytes).chars().take(MOST_CHARS).collect()
}

/// `./a` and `a` are one file.
fn key_of(path: &str) -> &str {
    path.trim_start_matches("./")
}

/// What pax headers say of a sparse file, whose data are the stretches between its holes.
#[derive(Default)]
struct PaxSparse {
    name: Option<String>,
    len: u64,
    /// The start and the length of each stretch in turn. The latest form has them before the data.
    map: Vec<u64>,
    has_map_in_data: bool,
}

impl PaxSparse {
    fn of(entry: &mut tar::Entry<impl Read>) -> io::Result<Option<Self>> {
        let mut sparse = None::<Self>;
        for pair in entry.pax_extensions()?.into_iter().flatten().flatten() {
            let Some(key) = pair.key_bytes().strip_prefix(b"GNU.sparse.") else { continue };
            let (sparse, value) = (sparse.get_or_insert_default(), pair.value_bytes());
            match key {
                b"name" => sparse.name = Some(path_of(value)),
                b"size" | b"realsize" => sparse.len = number(value)?,
                b"major" => sparse.has_map_in_data = number(value)? > 0,
                b"offset" | b"numbytes" | b"map" => {
                    for digits in value.split(|&byte| byte == b',') {
                        sparse.map.push(number(digits)?);
                    }
                }
                _ => {}
            }
        }
        Ok(sparse)
    }

    /// Reads whole blocks with a number a line: how many stretches there are, and then the map.
    fn read_map(&mut self, data: &mut dyn Read) -> Result<()> {
        let (mut numbers, mut digits, mut block) =
            (Vec::<u64>::new(), Vec::new(), [0; BLOCK_BYTES]);
        for _ in 0..MAX_LINE_BYTES / BLOCK_BYTES {
            let len = fill(data, &mut block)?;
            for &byte in &block[..len] {
                if byte != b'\n' {
                    digits.push(byte);
                    continue;
                }
                numbers.push(
                    number(&std::mem::take(&mut digits)).map_err(|cause| damaged("tar", cause))?,
                );
                if numbers.len() as u64 > numbers[0].saturating_mul(2) {
                    self.map = numbers.split_off(1);
                    return Ok(());
                }
            }
        }
        Err(damaged("tar", BAD_MAP))
    }
}

const BAD_MAP: &str = "the map of a sparse file is wrong";

fn number(digits: &[u8]) -> io::Result<u64> {
    str::from_utf8(digits)
        .ok()
        .and_then(|digits| digits.parse().ok())
        .ok_or_else(|| invalid(BAD_MAP))
}

struct Unpacker<'u, 'a> {
    bytes: &'u mut Spill<'a>,
    buffer: Vec<u8>,
    /// What is left of [`SPARE_BYTES`].
    spare: u64,
}

impl Unpacker<'_, '_> {
    /// Unpacks a file of which the archive has `stored` bytes. The member has no path yet.
    fn file(
        &mut self,
        entry: &mut tar::Entry<impl Read>,
        stored: u64,
        sparse: Option<PaxSparse>,
        is_wanted: bool,
    ) -> Result<Member> {
        let len = sparse.as_ref().map_or(entry.size(), |sparse| sparse.len);
        let extra = if is_wanted { len.saturating_sub(stored) } else { len };
        let (start, mut packing) = (self.bytes.len(), Packing::Stored);
        match (self.spare.checked_sub(extra), sparse) {
            (None, _) if is_wanted => packing = LARGE_HOLES,
            (None, _) => {
                packing = Packing::Unreadable("a hard link to a large file of another name")
            }
            (Some(spare), sparse) => {
                self.spare = spare;
                match sparse {
                    Some(sparse) => self.expand(entry, sparse)?,
                    None => self.copy(entry, len)?,
                }
            }
        }
        Ok(Member { path: String::new(), range: start..self.bytes.len(), len, packing, crc: None })
    }

    fn copy(&mut self, data: &mut dyn Read, len: u64) -> Result<()> {
        let mut data = data.take(len);
        while let read @ 1.. = fill(&mut data, &mut self.buffer)? {
            self.bytes.append(&self.buffer[..read])?;
        }
        if data.limit() > 0 { Err(damaged("tar", "a file ends early")) } else { Ok(()) }
    }

    fn expand(&mut self, data: &mut dyn Read, mut sparse: PaxSparse) -> Result<()> {
        if sparse.has_map_in_data {
            sparse.read_map(data)?;
        }
        let mut end = 0;
        for &[start, len] in sparse.map.as_chunks().0.iter().chain([&[sparse.len, 0]]) {
            if start < end || start.saturating_add(len) > sparse.len {
                return Err(damaged("tar", BAD_MAP));
            }
            self.copy(&mut io::repeat(0), start - end)?;
            self.copy(data, len)?;
            end = start + len;
        }
        Ok(())
    }
}

/// A tar stream, which must not end before its closing block. The library would take that for the
/// end, and would hold a header of any length in memory.
struct Strict<'s, R> {
    reader: R,
    allowance: &'s Cell<u64>,
}

impl<R: Read> Read for Strict<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.reader.read(buffer)?;
        let left = self.allowance.get().checked_sub(len as u64);
        self.allowance.set(left.ok_or_else(|| invalid("a header of the tar archive is too long"))?);
        if len == 0 && !buffer.is_empty() {
            Err(invalid("the tar archive is cut short"))
        } else {
            Ok(len)
        }
    }
}
