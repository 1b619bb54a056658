//! The members of a zip archive, which is read in place.

use std::io::BufReader;

use zip::ZipArchive;

use super::member::{Member, Packing, Slice, damaged, too_many};
use crate::Compression;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_MEMBERS;
use crate::spill::Spill;

pub(super) fn starts(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06")
}

pub(super) fn members(bytes: &Spill) -> Result<Vec<Member>> {
    let failed = |cause| damaged("zip", cause);
    let slice = Slice { bytes, range: 0..bytes.len() };
    let mut zip = ZipArchive::new(BufReader::new(slice)).map_err(failed)?;
    if zip.len() > MAX_MEMBERS {
        return Err(too_many());
    }
    let mut members = Vec::new();
    for index in 0..zip.len() {
        let file = zip.by_index_raw(index).map_err(failed)?;
        #[expect(deprecated, reason = "the named methods come only with the crate's decoders")]
        let packing = match file.compression().to_u16() {
            _ if file.encrypted() => Packing::Unreadable("encrypted"),
            0 => Packing::Stored,
            8 => Packing::Deflated,
            12 => Packing::Compressed(Compression::Bzip2),
            93 => Packing::Compressed(Compression::Zstd),
            95 => Packing::Compressed(Compression::Xz),
            _ => Packing::Unreadable("packed by an unusual method, such as Deflate64"),
        };
        let start = file.data_start().unwrap_or(u64::MAX).min(bytes.len());
        members.extend(file.is_file().then(|| Member {
            path: file.name().unwrap_or_default().replace('\\', "/"),
            range: start..start.saturating_add(file.compressed_size()).min(bytes.len()),
            len: file.size(),
            packing,
            crc: Some(file.crc32()),
        }));
    }
    let has = |path: &str| members.iter().any(|member| member.path == path);
    let what = match () {
        () if has("xl/workbook.xml") || has("xl/workbook.bin") => {
            "an Excel spreadsheet: save it as CSV"
        }
        () if has("mimetype") && has("content.xml") => {
            "an OpenDocument spreadsheet or text: save it as CSV"
        }
        () if has("[Content_Types].xml") => "an Office document: save its table as CSV",
        () if has("Project_xml") => "a Gephi project: export the graph as GEXF",
        () if has("indptr.npy") || has("row.npy") => {
            "a SciPy matrix: write it with `scipy.io.mmwrite`"
        }
        () => return Ok(members),
    };
    Err(Error::new(ErrorKind::Unsupported, format!("the file is {what}")))
}
