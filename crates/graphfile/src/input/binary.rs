//! Files that are no text, and what to tell those who hand them in.

use hostio::text::is_binary;

use crate::error::{Error, ErrorKind, Result};

/// Files that people mistake for something we read: where their mark is, the mark, and what to say.
const FOREIGN: &[(usize, &[u8], &str)] = &[
    (0, b"PK\x03\x04", "a zip archive inside an archive: unpack it"),
    (257, b"ustar\0", "a tar archive inside an archive: unpack it"),
    (257, b"ustar  \0", "a tar archive inside an archive: unpack it"),
    (0, b"\xd0\xcf\x11\xe0", "an Excel spreadsheet or another Office file: save it as CSV"),
    (0, b"\x04\x22\x4d\x18", "compressed with lz4: pipe it in through `lz4 -dc`"),
    (0, b"\x1f\x9d", "compressed with `compress`: pipe it in through `gzip -dc`"),
    (0, b"\x5d\0\0", "compressed with lzma: pipe it in through `xz -dc`"),
    (0, b"7z\xbc\xaf", "a 7z archive: unpack it"),
    (0, b"Rar!\x1a", "a RAR archive: unpack it"),
    (0, b"ARROW1\0", "an Arrow or Feather table: export it as CSV"),
    (0, b"SQLite format 3\0", "an SQLite database: export its edges as CSV"),
    (0, b"\x89HDF", "an HDF5 file: export its edges as CSV"),
    (0, b"MATLAB 5.0 MAT", "a MATLAB file: export the matrix as Matrix Market"),
    (0, b"MATLAB 7.3 MAT", "a MATLAB file: export the matrix as Matrix Market"),
    (0, b"\x93NUMPY", "a NumPy array: write it with `numpy.savetxt`"),
    (0, b"\x80\x04\x95", "a Python pickle: write the graph as GraphML or an edge list"),
    (0, b"\x80\x05\x95", "a Python pickle: write the graph as GraphML or an edge list"),
    (0, b"X\n\0\0\0", "an R data file: write the graph as GraphML or CSV"),
    (4, b"\nX\n\0", "an R data file: write the graph as GraphML or CSV"),
    (0, b"\xe2\x9b\xbe gt", "a graph-tool file: save it as GraphML"),
    (0, b"%PDF-", "a PDF document: look for the data that it describes"),
    (0, b"\x89PNG", "a picture: look for the data that it was drawn from"),
    (0, b"\xff\xd8\xff", "a picture: look for the data that it was drawn from"),
    (0, b"\xff\xfe\0\0", "UTF-32 text: save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "UTF-32 text: save it as UTF-8"),
];

const OTHER: &str = "binary, and no graph that can be read: a .bwg file would have other first \
                     bytes, and a WebGraph file needs its .properties file beside it";

/// Refuses a file whose first bytes show that it is no text that can be read.
pub(super) fn refuse(head: &[u8]) -> Result<()> {
    let marked = |at: usize, mark| head.get(at..).is_some_and(|rest| rest.starts_with(mark));
    // PAR1 is the name of a gene too.
    let is_parquet = marked(0, b"PAR1") && head.iter().any(|&byte| byte < b'\t' || byte == 0x15);
    let what = match FOREIGN.iter().find(|&&(at, mark, _)| marked(at, mark)) {
        Some(&(.., what)) => what,
        None if is_parquet => "a Parquet table: export it as CSV",
        None if is_binary(head) => OTHER,
        None => return Ok(()),
    };
    Err(Error::new(ErrorKind::Unsupported, format!("the file is {what}")))
}
