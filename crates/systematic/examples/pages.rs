//! A page allocator that survives a restart: its bitmap lives in a mapped file.
//!
//! `cargo run --example pages -- FILE` allocates a few more pages each time that it is run. Without
//! a file, it runs twice on a temporary one.

use std::error::Error;
use std::fs::File;
use std::ops::Range;

use memmap2::MmapMut;
use systematic::SystematicSet;

const PAGES: usize = 1 << 20;
const BYTES: u64 = 8 * SystematicSet::words_needed(PAGES) as u64;

struct Allocator<'a> {
    used: SystematicSet<&'a mut [u64]>,
}

impl<'a> Allocator<'a> {
    /// Only the plain bits are trusted, so it does not matter in what state a crash left the index.
    /// A new file is all zeros, which is the empty set.
    fn open(words: &'a mut [u64]) -> Result<Self, systematic::Error> {
        Ok(Self { used: SystematicSet::from_bits_in(PAGES, words)? })
    }

    fn allocate(&mut self, count: usize, align: usize) -> Option<Range<usize>> {
        let start = self.used.first_absent_run(count, align)?;
        self.used.insert_range(start..start + count);
        Some(start..start + count)
    }

    fn free(&mut self, pages: Range<usize>) {
        assert!(self.used.contains_range(pages.clone()), "pages {pages:?} are not all in use");
        self.used.remove_range(pages);
    }
}

/// One life of the program.
#[allow(unsafe_code)]
fn run(file: &File) -> Result<(), Box<dyn Error>> {
    file.lock()?;
    match file.metadata()?.len() {
        0 => file.set_len(BYTES)?,
        BYTES => (),
        len => return Err(format!("the file has {len} bytes, and a page map has {BYTES}").into()),
    }
    // SAFETY: the lock keeps other runs of this program away from the file.
    let mut map = unsafe { MmapMut::map_mut(file)? };
    // SAFETY: any eight bytes are a `u64`. A mapping starts at a page, so no byte is left over.
    let (_, words, _) = unsafe { map.align_to_mut::<u64>() };

    let mut pages = Allocator::open(words)?;
    println!("in use at the start: {:?}", pages.used.runs().collect::<Vec<_>>());
    let scratch = pages.allocate(3, 1).ok_or("no room")?;
    for (count, align) in [(5, 1), (512, 512)] {
        println!("  allocated {:?}", pages.allocate(count, align).ok_or("no room")?);
    }
    pages.free(scratch);

    // The first makes the words say what the set holds, and the second writes them to the disk.
    pages.used.flush();
    map.flush()?;
    Ok(file.unlock()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    if let Some(path) = std::env::args_os().nth(1) {
        return run(&File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(path)?);
    }
    let file = tempfile::tempfile()?;
    run(&file)?;
    run(&file)
}
