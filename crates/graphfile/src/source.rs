//! From an input to its edges: unpacking it, and choosing its reader.

use hostio::{Message, message};

use crate::build::{self, Aliases, Collected, Direction};
use crate::bwg::Header;
use crate::error::Result;
use crate::formats::{self, Job, Origin};
use crate::input::{Archive, Input, Lines};
use crate::progress::Monitor;
use crate::report::Declared;
use crate::settings::{COLUMNS, DIRECTED, HEADER, MEMBER, NAMES, SEPARATOR, SKIP};
use crate::spill::{Scratch, Spill};
use crate::{Format, Graph, GraphFile, Options, Phase, Report, members};

/// An input that has been read to its end, or mapped.
pub(crate) enum Source<'a> {
    Stored(Box<GraphFile>),
    Parsed(Box<(Collected<'a>, Report, Option<Declared>)>),
}

pub(crate) fn read<'a>(
    input: Input,
    options: &Options,
    scratch: &'a Scratch,
    monitor: Monitor,
) -> Result<Source<'a>> {
    let path = input.path().map(ToOwned::to_owned);
    let beside = |extension: &str| Input::from(path.as_ref()?).sibling(extension).map(Input::from);
    read_from(input, &beside, Report::new(Format::WebGraph), options, scratch, monitor)
}

fn read_from<'a, 'o>(
    input: Input,
    sibling: &dyn Fn(&str) -> Option<Input<'o>>,
    mut report: Report,
    options: &Options,
    scratch: &'a Scratch,
    monitor: Monitor,
) -> Result<Source<'a>> {
    let name = input.name().to_owned();
    let sibling = |extension: &str| sibling(extension);
    let origin = &Origin::new(&input, &sibling);
    let mut job =
        Job { options, origin, scratch, monitor, report: &mut report, declared_edges: None };
    let is_webgraph = |format| format == Format::WebGraph && (origin.sibling)("graph").is_some();
    let graph = if options.format.map_or_else(|| formats::describes_webgraph(origin), is_webgraph) {
        read_webgraph(&mut job)?
    } else {
        let content = input.open(Some(monitor))?;
        job.report.compression = content.compression.or(job.report.compression);
        if job.report.member.is_none() && Archive::starts(&content.head) {
            // Unless it is a zip file that can be read in place, the reading has been reported.
            let is_in_place = content.file.is_some() && content.head.starts_with(b"PK");
            let monitor = Monitor(&|step| {
                if is_in_place || step.phase != Phase::Reading {
                    monitor.0(step);
                }
            });
            let archive =
                Archive::open(content, scratch, |path| members::is_wanted(path, options))?;
            let family = members::Family::of(&archive);
            let member = members::choose(&family, options)?;
            let beside = |extension: &str| family.sibling(member, extension);
            let input = archive.input(member);
            report.member = Some(member.path.clone());
            let read = read_from(input, &beside, report, options, scratch, monitor);
            return read.map_err(|error| error.in_member(&member.path));
        }
        let is_stored = content.is_stored() || origin.extension == "bwg";
        if options.format.map_or(is_stored, |format| format == Format::Bwg) {
            let map = content.into_spill(scratch)?.into_map()?;
            (report.format, report.temporary_file) = (Format::Bwg, scratch.used_file());
            warn_of_unused(options, &mut report);
            let mut graph = GraphFile::new(map, name, report)?;
            if options.reverse {
                graph.reverse();
            }
            return Ok(Source::Stored(Box::new(graph)));
        }
        match options.format {
            Some(Format::WebGraph) => read_webgraph(&mut job)?,
            _ => formats::read(&mut job, Lines::new(content)?)?,
        }
    };
    build::check_declared_size(graph.scheme.vertices, graph.arcs.listed())?;
    let declared = job.declared_edges;
    warn_of_unused(options, &mut report);
    Ok(Source::Parsed(Box::new((graph, report, declared))))
}

#[cfg(feature = "webgraph")]
use crate::formats::webgraph::read as read_webgraph;

#[cfg(not(feature = "webgraph"))]
fn read_webgraph<'a>(_: &mut Job<'a, '_>) -> Result<Collected<'a>> {
    let message = "this build cannot read WebGraph files: build or install it again with \
                   `--features webgraph`";
    Err(crate::Error::new(crate::ErrorKind::Unsupported, message))
}

fn warn_of_unused(options: &Options, report: &mut Report) {
    let (is_table, is_text) = (report.separator.is_some(), report.encoding.is_some());
    let unused = [
        (COLUMNS, options.columns.is_some() && !is_table),
        (HEADER, options.header == Some(true) && !is_table),
        (SEPARATOR, options.separator.is_some() && !is_table),
        (SKIP, options.skip > 0 && !is_text),
        (MEMBER, options.member.is_some() && report.member.is_none()),
        (NAMES, options.names.is_some() && report.format == Format::Bwg),
    ];
    let mut names = Message::default();
    for (setting, _) in unused.into_iter().filter(|(_, is_unused)| *is_unused) {
        names.push(message![if names.is_empty() { "" } else { " and " }, setting]);
    }
    if !names.is_empty() {
        let format = report.format;
        report.warn(None, message![names, " can have no effect on this {format} file"]);
    }
}

impl Source<'_> {
    pub(crate) fn write(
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
        let (listed, lists_twice) = (graph.arcs.listed(), graph.lists_twice);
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
        let fault = "some edges are listed at only one of their ends";
        report.warn(None, message!["{fault}: if they are arcs, use ", DIRECTED.on()]);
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
    let copy = |bytes| {
        let mut section = scratch.spill();
        section.append(bytes).map(|()| vec![section])
    };
    let (header, [labels, aliases]) = (stored.header(), stored.label_and_alias_bytes());
    let directed = directed.unwrap_or(stored.is_directed());
    let direction = if directed { Direction::Forward } else { Direction::Undirected };
    let mut graph = Collected::new(scratch, header.labels, copy(labels)?, direction, false)?;
    graph.aliases = Aliases { scheme: header.aliases, sections: copy(aliases)? };
    let both_ways = directed || stored.is_directed();
    let total = stored.edge_count() << u32::from(directed && !stored.is_directed());
    let mut done = 0u64;
    for from in 0..stored.vertex_count() {
        for to in stored.successors(from).filter(|&to| both_ways || from < to) {
            graph.arcs.push(from as u64, to as u64)?;
            done += 1;
            if done.is_multiple_of(1 << 16) || done == total {
                monitor.report(Phase::Sorting, done, total);
            }
        }
    }
    Ok(graph)
}
