//! The folder in which a solver keeps its tables for the next run. `docs/solving.md` has the files.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::DistanceTable;
use crate::error::{Error, ErrorKind, Result};
use crate::hash::hash;
use crate::stored::{Format, HEADER_BYTES, Sink, Source, read_up_to, write_file};

pub(super) const MAGIC: [u8; 8] = *b"\x89BWP\r\n\x1a\n";
const FORMAT: Format = Format { magic: MAGIC, name: "table of bounds" };
/// After the header and the words.
const CHECKSUM_BYTES: usize = 8;

/// Without a path it has nothing, and keeps nothing.
#[derive(Debug, Default)]
pub(super) struct Folder {
    pub(super) path: Option<PathBuf>,
    /// A hash of the moves and the goal. It starts each name, so that puzzles can share a folder.
    pub(super) owner: u64,
}

fn in_file(path: &Path) -> impl Fn(Error) -> Error {
    move |error| error.in_file(path.display())
}

impl Folder {
    /// Makes the folder if it is missing, and checks that it can be read.
    pub(super) fn create(path: &Path) -> Result<()> {
        let listing = fs::create_dir_all(path).and_then(|()| fs::read_dir(path));
        listing.map(drop).map_err(Error::from).map_err(in_file(path))
    }

    pub(super) fn is_kept(&self) -> bool {
        self.path.is_some()
    }

    fn full_name(&self, name: &str) -> String {
        format!("{:016x}-{name}", self.owner)
    }

    fn file(&self, name: &str) -> Option<PathBuf> {
        Some(self.path.as_ref()?.join(self.full_name(name)))
    }

    /// The file of this name, if it is there.
    pub(super) fn find(&self, name: &str) -> Option<PathBuf> {
        self.file(name).filter(|path| path.exists())
    }

    /// The names that it has of one kind, in order.
    pub(super) fn names(&self, start: &str, end: &str) -> Result<Vec<String>> {
        let Some(path) = &self.path else { return Ok(Vec::new()) };
        let entries = fs::read_dir(path).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        let entries = entries.map_err(Error::from).map_err(in_file(path))?;
        let own_name = |entry: fs::DirEntry| {
            let name = entry.file_name().to_str()?.strip_prefix(&self.full_name(""))?.to_owned();
            (name.starts_with(start) && name.ends_with(end)).then_some(name)
        };
        let mut names: Vec<String> = entries.into_iter().filter_map(own_name).collect();
        names.sort_unstable();
        Ok(names)
    }

    /// The header's words for a file of this name that holds so many `words`.
    fn header(&self, name: &str, words: usize) -> [u64; 6] {
        let name = hash(&name.bytes().map(u64::from).collect::<Vec<_>>());
        [self.owner, name, words as u64, 0, 0, 0]
    }

    /// Opens a file that [`save`](Self::save) wrote, and gives the number of its words.
    fn open(&self, path: &Path, name: &str) -> Result<(File, usize)> {
        let (mut file, mut header) = (File::open(path)?, Vec::new());
        read_up_to(&mut file, HEADER_BYTES, &mut header)?;
        let header = FORMAT.words_of(&header)?;
        let words = header[2] as usize;
        if header != self.header(name, words) {
            let message =
                format!("the {} belongs to another puzzle, or has another name", FORMAT.name);
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        let length = 8 * words as u128 + (HEADER_BYTES + CHECKSUM_BYTES) as u128;
        match file.metadata()?.len() {
            own if u128::from(own) == length => Ok((file, words)),
            own => Err(FORMAT.damaged(&format!("it has {own} bytes instead of {length}"))),
        }
    }

    /// The number of words in the file of this name, if it is there.
    pub(super) fn words(&self, name: &str) -> Result<Option<usize>> {
        let words = |path: PathBuf| Ok(self.open(&path, name).map_err(in_file(&path))?.1);
        self.find(name).map(words).transpose()
    }

    /// Reads a file that is there, and has so many `words`.
    pub(super) fn load<T>(
        &self,
        name: &str,
        words: usize,
        read: impl FnOnce(&mut Source<'_>) -> Result<T>,
    ) -> Result<T> {
        let path = self.file(name).expect("the file was found");
        let content = self.open(&path, name).and_then(|(mut file, own_words)| {
            if own_words != words {
                return Err(FORMAT.damaged("its size does not fit its name"));
            }
            let mut source = Source::new(&FORMAT, &mut file);
            let content = read(&mut source)?;
            source.finish().map(|()| content)
        });
        content.map_err(in_file(&path))
    }

    /// Keeps the `words` that `write` writes, if there is a path.
    pub(super) fn save(
        &self,
        name: &str,
        words: usize,
        write: impl FnOnce(&mut Sink<'_>) -> Result<()>,
    ) -> Result<()> {
        self.write(name, &FORMAT.magic, |out| {
            out.write_all(&FORMAT.header_of(self.header(name, words)))?;
            let mut sink = Sink::new(out);
            write(&mut sink)?;
            sink.finish()
        })
    }

    /// The same for a distance table.
    pub(super) fn save_table(&self, name: &str, table: &DistanceTable<'_>) -> Result<()> {
        self.write(name, &DistanceTable::MAGIC, |out| table.write(out))
    }

    fn write(
        &self,
        name: &str,
        magic: &'static [u8],
        content: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        let Some(path) = self.file(name) else { return Ok(()) };
        write_file(&path, "a table", magic, content)
    }
}
