//! Opening and importing: choosing the reader, and where the result goes.

use std::cell::RefCell;
use std::io::Write;
use std::path::Path;

use memmap2::Mmap;

use crate::build::{self, Collected, Scratch, Spill};
use crate::bwg::{Header, MAGIC, map_file};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Content, Input, Lines, fill};
use crate::output::Identity;
use crate::progress::Monitor;
use crate::text::{self, Declared, Hints, Job};
use crate::{Destination, Format, Graph, GraphFile, Options, Phase, Progress, Report};

const OPEN_RAM: u64 = 64 << 20;
const IMPORT_RAM: u64 = 1 << 30;

/// Reads a graph in any format, from a path or an [`Input`].
///
/// A plain `.bwg` file is mapped in O(1), unless `options` turn its direction. It must not be
/// written to or shortened while it is open. On Unix [`import`] may replace it, and on Windows that
/// fails until it is closed. Anything else is built in memory or, if it is large, in a temporary
/// file that goes with the graph.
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
    let scratch = Scratch::new(options.ram.unwrap_or(OPEN_RAM), folder);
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
    let is_target = |path: &&Path| Identity::of_path(path) == Identity::of_path(target);
    let stored = input.path().filter(is_target).filter(|path| path.is_file());
    let onto_itself = stored.is_some_and(|path| Input::from(path).starts_with(&MAGIC));
    if !onto_itself {
        destination = destination.sparing_graph(&input, options);
    }
    // Better to hear now than after an hour of reading.
    destination.check()?;

    let folder = options.temp_dir.clone().map_or_else(|| destination.folder(), Ok)?;
    let scratch = Scratch::new(options.ram.unwrap_or(IMPORT_RAM), folder);
    let imported = read(input, options, &scratch, monitor).and_then(|source| {
        if onto_itself
            && !options.force
            && !matches!(&source, Source::Stored(graph) if has_direction(graph, options))
        {
            let message = "this would overwrite the input with another graph: write elsewhere, \
                           or use --force";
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
    let mut out =
        file.map_or_else(|| scratch.spill(), |file| scratch.spill_into(file, destination.name()));
    let report = source.write(options, scratch, &mut out, monitor)?;
    let map = if is_plain {
        output.commit()?;
        out.into_map()?
    } else {
        let map = out.into_map()?;
        output.write_all(&map).map_err(|cause| output.error(&cause))?;
        output.commit().map(|()| map)?
    };
    GraphFile::new(map, destination.name(), report)
}

/// An input that has been read to its end, or mapped.
enum Source<'a> {
    Stored(Box<GraphFile>),
    Parsed(Box<(Collected<'a>, Report, Option<Declared>)>),
}

fn read<'a>(
    input: Input,
    options: &Options,
    scratch: &'a Scratch,
    monitor: Monitor,
) -> Result<Source<'a>> {
    let (name, extension) = (input.name().to_owned(), input.extension());
    let mut report = Report::new(Format::WebGraph);
    let mut job = Job { options, scratch, monitor, report: &mut report, declared_edges: None };
    let is_webgraph = options.format.map_or_else(
        || {
            let named = matches!(&*extension, "graph" | "properties");
            named && input.sibling("graph").is_some() && describes_webgraph(&input)
        },
        |format| format == Format::WebGraph,
    );
    let graph = if is_webgraph {
        read_webgraph(&mut job, &input)?
    } else {
        let vertex_file = input.sibling("v").filter(|path| Some(&**path) != input.path());
        let content = input.open(Some(monitor))?;
        job.report.compression = content.compression;
        let is_stored = content.head.starts_with(&MAGIC[..4]) || extension == "bwg";
        if options.format.map_or(is_stored, |format| format == Format::Bwg) {
            let map = map_content(content, scratch)?;
            (report.format, report.temporary_file) = (Format::Bwg, scratch.used_file());
            warn_of_unused(options, &mut report);
            return Ok(Source::Stored(Box::new(GraphFile::new(map, name, report)?)));
        }
        text::read(&mut job, Lines::new(content)?, &Hints { extension, vertex_file })?
    };
    graph.check_declared_size()?;
    let declared = job.declared_edges;
    warn_of_unused(options, &mut report);
    Ok(Source::Parsed(Box::new((graph, report, declared))))
}

/// Whether a `.properties` file beside the input is WebGraph's, and not LDBC's or a program's.
fn describes_webgraph(input: &Input) -> bool {
    let lines = input.sibling("properties").map(|path| Lines::new(Input::from(path).open(None)?));
    let Some(Ok(mut lines)) = lines else { return false };
    while let Ok(Some(line)) = lines.next() {
        if ["nodes", "graphclass"].iter().any(|key| line.text.trim_start().starts_with(key)) {
            return true;
        }
    }
    false
}

#[cfg(feature = "webgraph")]
use crate::webgraph::read as read_webgraph;

#[cfg(not(feature = "webgraph"))]
fn read_webgraph<'a>(_: &mut Job<'a, '_>, _: &Input) -> Result<Collected<'a>> {
    let message = "this build cannot read WebGraph files: build or install it again with \
                   `--features webgraph`";
    Err(Error::new(ErrorKind::Unsupported, message))
}

fn warn_of_unused(options: &Options, report: &mut Report) {
    let (is_table, is_text) = (report.separator.is_some(), report.encoding.is_some());
    let unused = [
        ("--columns", options.columns.is_some() && !is_table),
        ("--header", options.header == Some(true) && !is_table),
        ("--separator", options.separator.is_some() && !is_table),
        ("--skip", options.skip > 0 && !is_text),
        ("--member", options.member.is_some()),
    ];
    let unused: Vec<_> =
        unused.iter().filter(|(_, unused)| *unused).map(|(name, _)| *name).collect();
    if !unused.is_empty() {
        let (names, format) = (unused.join(" and "), report.format);
        report.warn(None, format!("{names} can have no effect on this {format} file"));
    }
}

fn map_content(mut content: Content, scratch: &Scratch) -> Result<Mmap> {
    if let Some(file) = &content.file {
        return map_file(file);
    }
    let (mut copy, mut buffer) = (scratch.spill(), vec![0; 1 << 16]);
    while let len @ 1.. = fill(&mut content.reader, &mut buffer)? {
        copy.append(&buffer[..len])?;
    }
    copy.into_map()
}

impl Source<'_> {
    fn write(
        self,
        options: &Options,
        scratch: &Scratch,
        out: &mut Spill,
        monitor: Monitor,
    ) -> Result<Report> {
        let (graph, mut report, declared) = match self {
            Self::Parsed(parsed) => *parsed,
            Self::Stored(stored) => {
                let mut report = stored.report().clone();
                report.assumed_undirected &= options.directed.is_none();
                (collect(&stored, options.directed, scratch, monitor)?, report, None)
            }
        };
        let (listed, lists_twice) = (graph.arcs.listed, graph.lists_twice);
        let header = build::write(graph, report.assumed_undirected, out, monitor)?;
        report.temporary_file = scratch.used_file();
        warn_of_counts(&header, listed, lists_twice, declared, &mut report);
        Ok(report)
    }
}

fn warn_of_counts(
    header: &Header,
    listed: u64,
    lists_twice: bool,
    declared: Option<Declared>,
    report: &mut Report,
) {
    let Header { edges, self_loops, .. } = *header;
    // Writers count lines or edges, with loops or without, and one direction or both.
    let ways = [listed, edges, edges + self_loops];
    let halves = lists_twice || report.format == Format::Metis;
    if let Some(Declared { count, line }) = declared
        && !ways.iter().any(|&way| way == count || halves && way / 2 == count)
    {
        let found = if halves { edges } else { listed };
        report.warn(line, format!("the header declares {count} edges, and the file has {found}"));
    }
    if lists_twice && listed - self_loops < 2 * edges {
        let advice = "if they are arcs, use --directed";
        report.warn(None, format!("some edges are listed at only one of their ends: {advice}"));
    }
    if header.labels.vertices == 0 {
        report.warn(None, "the file holds no vertices");
    }
}

/// The edges of a stored graph, to be stored again. Its damage must not get a fresh checksum.
fn collect<'a>(
    stored: &GraphFile,
    directed: Option<bool>,
    scratch: &'a Scratch,
    monitor: Monitor,
) -> Result<Collected<'a>> {
    stored.verify(|step| monitor.report(step.phase, step.done, step.total))?;
    let mut labels = scratch.spill();
    labels.append(stored.label_bytes())?;
    let directed = directed.unwrap_or(stored.is_directed());
    let mut graph = Collected::new(scratch, stored.header().labels, vec![labels], directed)?;
    let both_ways = directed || stored.is_directed();
    let total = stored.edge_count() << u32::from(directed && !stored.is_directed());
    for from in 0..stored.vertex_count() {
        for to in stored.successors(from).filter(|&to| both_ways || from < to) {
            graph.arcs.push(from as u64, to as u64)?;
            if graph.arcs.listed.is_multiple_of(1 << 16) || graph.arcs.listed == total {
                monitor.report(Phase::Sorting, graph.arcs.listed, total);
            }
        }
    }
    Ok(graph)
}
