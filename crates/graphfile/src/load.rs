//! Opening and importing: choosing the reader, and where the result goes.

use std::cell::RefCell;
use std::fs;
use std::path::{Path, PathBuf};

use memmap2::Mmap;

use crate::build::{self, Collected, Scratch, Spill};
use crate::bwg::{Header, MAGIC, map_file};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Content, Input, Lines, fill};
use crate::progress::Monitor;
use crate::text::{self, Declared, Hints, Job};
use crate::{Format, Graph, GraphFile, Options, Phase, Progress, Report};

const OPEN_RAM: u64 = 64 << 20;
const IMPORT_RAM: u64 = 1 << 30;

/// Reads a graph in any format, from a path or an [`Input`].
///
/// A plain `.bwg` file is mapped in O(1), unless `options` turn its direction. It must not be
/// written to or shortened while it is open; [`import`] may replace it. Anything else is built in
/// memory or, if it is large, in a temporary file that goes with the graph.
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
/// The file is written beside `target`, flushed to the disk and then renamed, so a failure or a
/// kill leaves an existing file as it was.
///
/// # Errors
/// Those of [`open`], and if `target` cannot be written or is the text being read.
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
        Source::Stored(graph) if options.directed.is_none_or(|d| d == graph.is_directed()) => {
            Ok(*graph)
        }
        source => {
            let mut out = scratch.spill();
            let report = source.write(options, &scratch, &mut out, monitor)?;
            GraphFile::new(out.into_map()?, name.clone(), report)
        }
    });
    opened.map_err(|error| error.in_file(name))
}

fn import_input(
    input: Input,
    target: &Path,
    options: &Options,
    monitor: Monitor,
) -> Result<GraphFile> {
    let (name, target_name) = (input.name().to_owned(), target.display().to_string());
    let failed = |cause| Error::io("write the file", &cause).in_file(&target_name);
    // A link stays, and the file that it points to is replaced.
    let target = fs::canonicalize(target).unwrap_or_else(|_| target.to_owned());
    let existing = fs::metadata(&target).ok();
    let refusal = |why| Err(Error::new(ErrorKind::Usage, why).in_file(&target_name));
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return refusal("the target is not a regular file");
    }
    let sources =
        [input.path().map(Path::to_owned), input.sibling("v"), input.sibling("properties")];
    let is_target = |path: &PathBuf| fs::canonicalize(path).is_ok_and(|path| path == target);
    if sources.iter().flatten().any(is_target) && !starts_with_magic(&target) {
        return refusal("the target is the input, which would be lost: choose another name");
    }
    let beside = target.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    // Better to hear now than after an hour of reading.
    tempfile::tempfile_in(beside).map_err(failed)?;

    let folder = options.temp_dir.clone().unwrap_or_else(|| beside.to_owned());
    let scratch = Scratch::new(options.ram.unwrap_or(IMPORT_RAM), folder);
    let imported = read(input, options, &scratch, monitor).and_then(|source| {
        // Made as any other file is, where a temporary file would be its owner's alone.
        let create = |path: &Path| fs::File::create_new(path);
        let mut names = tempfile::Builder::new();
        let partial = names.prefix(".bwg-").suffix(".partial").make_in(beside, create);
        let (file, partial) = partial.map_err(failed)?.into_parts();
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions()).map_err(failed)?;
        }
        let mut out = scratch.spill_into(file.try_clone().map_err(failed)?, target_name.clone());
        let report = source.write(options, &scratch, &mut out, monitor)?;
        file.sync_all().map_err(failed)?;
        let graph = GraphFile::new(out.into_map()?, target_name.clone(), report)?;
        partial.persist(&target).map_err(|refused| failed(refused.error))?;
        Ok(graph)
    });
    imported.map_err(|error| error.in_file(name))
}

fn starts_with_magic(path: &Path) -> bool {
    let mut head = [0; MAGIC.len()];
    fs::File::open(path).is_ok_and(|mut file| fill(&mut file, &mut head).is_ok() && head == MAGIC)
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
    if report.separator.is_none() && (options.columns.is_some() || options.header == Some(true)) {
        let format = report.format;
        report.warn(None, format!("--columns and --header have no effect on a {format} file"));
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
