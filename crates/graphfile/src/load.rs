//! Opening and importing: where the graph that has been read goes.

use std::cell::RefCell;
use std::io::Write;
use std::path::Path;

use hostio::message;

use crate::bwg::MAGIC;
use crate::error::{Error, ErrorKind, Result};
use crate::progress::Monitor;
use crate::settings::FORCE;
use crate::source::{Source, read};
use crate::spill::Scratch;
use crate::{Destination, GraphFile, Input, Options, Progress};

const OPEN_RAM: u64 = 64 << 20;
const IMPORT_RAM: u64 = 1 << 30;

/// Reads a graph in any format, from a path or an [`Input`].
///
/// A plain `.bwg` file is mapped in O(1), unless `options` add or drop its direction. It must not
/// be written to or shortened while it is open. On Unix [`import`] may replace it, and on Windows
/// that fails until it is closed. Anything else is built in memory or, if it is large, in a
/// temporary file that goes with the graph.
///
/// # Errors
/// If the input cannot be read, breaks its format's rules or is beyond the
/// [`limits`](crate::limits), or if a temporary file cannot be written.
pub fn open<'a>(
    input: impl Into<Input<'a>>,
    options: &Options,
    progress: impl FnMut(Progress),
) -> Result<GraphFile> {
    let progress = RefCell::new(progress);
    open_input(input.into(), options, Monitor(&|step| progress.borrow_mut()(step)))
}

/// Reads a graph as [`open`] does, writes it to `target` as a `.bwg` file, and opens that.
///
/// The file is written as a [`Destination`] is, so a failure or a kill leaves an existing one as it
/// was. It is compressed if its name asks for that, and then no longer opens in O(1).
///
/// # Errors
/// Those of [`open`] and [`Destination::create`]. The target must not be a file of the input, and
/// one that holds anything but a `.bwg` file needs [`Options::force`]. So does a `.bwg` file that is
/// imported onto itself with another direction.
pub fn import<'a>(
    input: impl Into<Input<'a>>,
    target: impl AsRef<Path>,
    options: &Options,
    progress: impl FnMut(Progress),
) -> Result<GraphFile> {
    let progress = RefCell::new(progress);
    let monitor = Monitor(&|step| progress.borrow_mut()(step));
    import_input(input.into(), target.as_ref(), options, monitor)
}

fn open_input(input: Input, options: &Options, monitor: Monitor) -> Result<GraphFile> {
    let name = input.name().to_owned();
    let folder = options.temp_dir.clone().unwrap_or_else(std::env::temp_dir);
    let scratch = Scratch::new(ram(options, OPEN_RAM), folder);
    let opened = read(input, options, &scratch, monitor).and_then(|source| match source {
        Source::Stored(graph) if has_direction(&graph, options) => Ok(*graph),
        source => {
            let mut out = scratch.spill();
            let report = source.write(options, &scratch, &mut out, monitor)?;
            GraphFile::new(out.into_map()?, name.clone(), report)
        }
    });
    opened.map_err(|error| error.in_file(name))
}

/// The limit that was given, or else the `usual` one within half of the free memory.
fn ram(options: &Options, usual: u64) -> u64 {
    let fitted = || hostio::memory::available().map_or(usual, |free| usual.min(free / 2));
    options.ram.unwrap_or_else(fitted)
}

fn has_direction(graph: &GraphFile, options: &Options) -> bool {
    options.directed.is_none_or(|directed| directed == graph.is_directed())
}

fn import_input(
    input: Input,
    target: &Path,
    options: &Options,
    monitor: Monitor,
) -> Result<GraphFile> {
    let name = input.name().to_owned();
    let mut destination = Destination::new(target)
        .of_kind("a .bwg file", &MAGIC)
        .force(options.force)
        .compressed_by_extension();
    let stored = input.path().filter(|path| path.is_file() && hostio::is_same_file(path, target));
    let onto_itself = stored.is_some_and(|path| Input::from(path).starts_with(&MAGIC));
    if !onto_itself {
        destination = destination.sparing_graph(&input, options);
    }
    // Better to hear now than after an hour of reading.
    destination.check()?;

    let folder = options.temp_dir.clone().map_or_else(|| destination.host.folder(), Ok);
    let folder = folder.map_err(Error::of_output)?;
    let scratch = Scratch::new(ram(options, IMPORT_RAM), folder);
    let imported = read(input, options, &scratch, monitor).and_then(|source| {
        let is_unchanged = matches!(&source, Source::Stored(graph)
            if has_direction(graph, options) && !(options.reverse && graph.is_directed()));
        if onto_itself && !is_unchanged && !options.force {
            let fault = "this would overwrite the input with another graph";
            let message = message!["{fault}: write elsewhere, or use ", FORCE.on()];
            return Err(Error::new(ErrorKind::Usage, message));
        }
        store(source, &destination, options, &scratch, monitor)
    });
    imported.map_err(|error| error.in_file(name))
}

fn store(
    source: Source,
    destination: &Destination,
    options: &Options,
    scratch: &Scratch,
    monitor: Monitor,
) -> Result<GraphFile> {
    let mut output = destination.create()?;
    let file = output.plain_file().map(|file| file.try_clone()).transpose();
    let file = file.map_err(|cause| output.error(&cause))?;
    let is_plain = file.is_some();
    let mut out = file
        .map_or_else(|| scratch.spill(), |file| scratch.spill_in(file, 0, destination.host.name()));
    let report = source.write(options, scratch, &mut out, monitor)?;
    let map = if is_plain {
        output.commit()?;
        out.into_map()?
    } else {
        let map = out.into_map()?;
        output.write_all(&map).map_err(|cause| output.error(&cause))?;
        output.commit().map(|()| map)?
    };
    GraphFile::new(map, destination.host.name(), report)
}
