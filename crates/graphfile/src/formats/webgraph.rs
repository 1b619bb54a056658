//! WebGraph's BV format, decoded by the `webgraph` crate.
//!
//! That crate trusts its input: on a damaged file it panics, or allocates whatever a degree says.
//! So each vertex's numbers are read and checked here first, and only then replayed to it.
//! The properties are read here too, for it passes over `zetak` and fails on some of Java's flags.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, BufReader, Read};

use dsi_bitstream::prelude::{
    BE, BitRead, BufBitReader, CodeLen, Codes, CodesRead, Endianness, LE, WordAdapter,
};
use webgraph::graphs::bvgraph::Decode;
use webgraph::graphs::bvgraph::sequential::NodeLabels;

use super::{Job, properties};

use crate::Input;
use crate::Phase;
use crate::build::Collected;
use crate::error::{Error, ErrorKind, Result, excerpt};

/// The decoder keeps this many lists, and the usual window is 7.
const MOST_WINDOW: usize = 1 << 16;

/// What the `.properties` file says about the codes.
#[derive(Clone, Copy)]
struct Flags {
    outdegrees: Codes,
    references: Codes,
    block_count: Codes,
    blocks: Codes,
    intervals: Codes,
    residuals: Codes,
    compression_window: usize,
    min_interval_length: usize,
}

struct Properties {
    name: String,
    nodes: usize,
    arcs: u64,
    is_little_endian: bool,
    flags: Flags,
}

fn unsupported(what: impl std::fmt::Display) -> Error {
    let message = format!("{what} cannot be read: compress the graph again with the defaults");
    Error::new(ErrorKind::Unsupported, message)
}

fn code(name: &str, zeta_k: usize) -> Option<Codes> {
    let numbered =
        |start, most| name.strip_prefix(start)?.parse().ok().filter(|k| (1..=most).contains(k));
    match name {
        "UNARY" => Some(Codes::Unary),
        "GAMMA" => Some(Codes::Gamma),
        "DELTA" => Some(Codes::Delta),
        "ZETA" => Some(Codes::Zeta(zeta_k)),
        _ => numbered("ZETA", 7).map(Codes::Zeta).or(numbered("PI", 4).map(Codes::Pi)),
    }
}

impl Properties {
    fn read(input: Input) -> Result<Self> {
        const KEYS: [&str; 9] = [
            "nodes",
            "arcs",
            "windowsize",
            "minintervallength",
            "zetak",
            "version",
            "graphclass",
            "endianness",
            "compressionflags",
        ];
        let (name, mut values) = (input.name().to_owned(), [const { None }; KEYS.len()]);
        properties::read(input, |key, value| {
            if let Some(index) = KEYS.iter().position(|&known| known == key) {
                values[index] = Some(value.to_owned());
            }
        })?;
        let number = |index: usize, default: Option<u64>| {
            values[index].as_ref().map_or(default, |value| value.parse().ok()).ok_or_else(|| {
                Error::new(
                    ErrorKind::Malformed,
                    format!("`{}` is missing or no number", KEYS[index]),
                )
            })
        };
        let size = |index, default| {
            number(index, default).map(|value| usize::try_from(value).unwrap_or(usize::MAX))
        };
        let (zeta_k, window) = (size(4, Some(3))?, size(2, Some(7))?);
        let [.., class, endianness, listed] = &values;
        if let Some(class) = class.as_ref().filter(|class| !class.ends_with("BVGraph")) {
            return Err(unsupported(format_args!("the class {}", excerpt(class))));
        }
        if number(5, Some(0))? > 1 || !(1..=7).contains(&zeta_k) || window > MOST_WINDOW {
            return Err(unsupported(format_args!(
                "a version above 1, a zetak outside 1 to 7 or a window above {MOST_WINDOW}"
            )));
        }
        let mut flags = Flags {
            outdegrees: Codes::Gamma,
            references: Codes::Unary,
            block_count: Codes::Gamma,
            blocks: Codes::Gamma,
            intervals: Codes::Gamma,
            residuals: Codes::Zeta(zeta_k),
            compression_window: window,
            min_interval_length: size(3, Some(4))?,
        };
        for flag in listed.iter().flat_map(|list| list.split('|')).map(str::trim) {
            let (part, name) = flag.rsplit_once('_').unwrap_or((flag, ""));
            match (part, code(name, zeta_k)) {
                ("" | "OFFSETS", _) => {}
                ("OUTDEGREES", Some(code)) => flags.outdegrees = code,
                ("REFERENCES", Some(code)) => flags.references = code,
                ("BLOCK_COUNT", Some(code)) => flags.block_count = code,
                // The Rust library, which alone states the endianness, has one code for both.
                ("BLOCKS", Some(code)) if endianness.is_some() => {
                    (flags.block_count, flags.blocks) = (code, code);
                }
                ("BLOCKS", Some(code)) => flags.blocks = code,
                ("INTERVALS", Some(code)) => flags.intervals = code,
                ("RESIDUALS", Some(code)) => flags.residuals = code,
                _ => return Err(unsupported(format_args!("the flag {}", excerpt(flag)))),
            }
        }
        let is_little_endian = match endianness.as_deref() {
            None | Some(BE::NAME) => false,
            Some(LE::NAME) => true,
            Some(other) => {
                return Err(unsupported(format_args!("the endianness {}", excerpt(other))));
            }
        };
        Ok(Self { name, nodes: size(0, None)?, arcs: number(1, None)?, is_little_endian, flags })
    }
}

pub(crate) fn read<'a>(job: &mut Job<'a, '_>) -> Result<Collected<'a>> {
    let [Some(graph), Some(properties)] = ["graph", "properties"].map(job.origin.sibling) else {
        let message = "a WebGraph needs the two files NAME.graph and NAME.properties side by side";
        return Err(Error::new(ErrorKind::Io(io::ErrorKind::NotFound), message));
    };
    let [graph_name, name] = [&graph, &properties].map(|input| input.name().to_owned());
    let properties = Properties::read(properties).map_err(|error| error.in_file(name))?;
    let raw = graph.open_raw().map_err(|error| error.in_file(graph_name))?;
    let (mut reader, bytes) = (BufReader::new(raw.reader), raw.total.unwrap_or(0));
    // The bit reader takes whole words, and looks ahead.
    let words = WordAdapter::<u32, _>::new(reader.by_ref().chain(&[0; 12][..]));
    let graph = if properties.is_little_endian {
        decode::<LE, _>(job, &properties, BufBitReader::<LE, _>::new(words), bytes)
    } else {
        decode::<BE, _>(job, &properties, BufBitReader::<BE, _>::new(words), bytes)
    }?;
    // An archive checks its member at the end.
    while crate::input::fill(&mut reader, &mut [0; 4096])? > 0 {}
    Ok(graph)
}

fn decode<'a, E: Endianness, R: CodesRead<E> + BitRead<E, PeekWord = u64>>(
    job: &mut Job<'a, '_>,
    properties: &Properties,
    bits: R,
    bytes: u64,
) -> Result<Collected<'a>> {
    let Properties { nodes, arcs, flags, .. } = *properties;
    // A vertex takes at least a bit.
    if nodes as u64 / 8 > bytes {
        let message = format!("the graph is cut short: {bytes} bytes cannot hold {nodes} vertices");
        return Err(Error::corrupt(message));
    }

    let directed = job.direction(true);
    let mut graph = Collected::consecutive(job.scratch, nodes as u64, None, 0, directed)?;
    let numbers = RefCell::new(VecDeque::new());
    let (window, interval) = (flags.compression_window, flags.min_interval_length);
    let mut lists = NodeLabels::new(Replay(&numbers), nodes, window, interval);
    let mut checker = Checker {
        bits,
        bits_left: bytes.saturating_mul(8),
        flags,
        nodes: nodes as u64,
        degrees: vec![0; window + 1],
        numbers: &numbers,
    };
    for node in 0..nodes as u64 {
        let damaged = || {
            Error::corrupt(format!(
                "the graph is corrupt or cut short at vertex {node}, or {} is not its own",
                properties.name
            ))
        };
        checker.record(node, arcs - graph.arcs.listed()).ok_or_else(damaged)?;
        for &to in lists.next_successors().map_err(|_| damaged())? {
            graph.arcs.push(node, to as u64)?;
        }
        if node.is_multiple_of(1 << 14) {
            job.monitor.report(Phase::Reading, bytes - checker.bits_left / 8, bytes);
        }
    }
    job.monitor.report(Phase::Reading, bytes, bytes);
    if graph.arcs.listed() != arcs {
        let found = graph.arcs.listed();
        return Err(Error::corrupt(format!("the graph is corrupt: it has {found} of {arcs} arcs")));
    }
    Ok(graph)
}

/// The most zeros that start a code word whose value fits 64 bits, as far as 32 bits can show.
fn most_zeros(code: Codes) -> Option<u32> {
    match code.canonicalize() {
        Codes::Unary => Some(32),
        Codes::Gamma => Some(31),
        Codes::Delta => Some(5),
        Codes::Zeta(k) => Some(60 / k as u32 - 1),
        Codes::Pi(k) => Some((64 >> k) - 1),
        _ => None,
    }
}

/// Reads the numbers of one vertex after another. `None` means that they are impossible.
struct Checker<'a, R> {
    bits: R,
    bits_left: u64,
    flags: Flags,
    nodes: u64,
    /// Those of the vertices in the window, by vertex modulo its length.
    degrees: Vec<u64>,
    numbers: &'a RefCell<VecDeque<u64>>,
}

impl<R> Checker<'_, R> {
    fn number<E: Endianness>(&mut self, code: Codes, most: u64) -> Option<u64>
    where
        R: CodesRead<E> + BitRead<E, PeekWord = u64>,
    {
        let ahead = self.bits.peek_bits(32).ok()? as u32;
        let zeros = if E::IS_BIG { ahead.leading_zeros() } else { ahead.trailing_zeros() };
        most_zeros(code).filter(|&most| zeros <= most)?;
        let value = code.read(&mut self.bits).ok().filter(|&value| value <= most)?;
        self.bits_left = self.bits_left.checked_sub(code.len(value) as u64)?;
        self.numbers.borrow_mut().push_back(value);
        Some(value)
    }

    /// The next vertex of an ascending run: a gap after `least`, or at first a signed step from
    /// `node`.
    fn vertex<E: Endianness>(&mut self, code: Codes, node: u64, least: Option<u64>) -> Option<u64>
    where
        R: CodesRead<E> + BitRead<E, PeekWord = u64>,
    {
        let step = self.number(code, 2 * self.nodes)?;
        let vertex = match least {
            Some(least) => least + step,
            None if step % 2 == 0 => node + step / 2,
            None => node.checked_sub(step.div_ceil(2))?,
        };
        (vertex < self.nodes).then_some(vertex)
    }

    fn record<E: Endianness>(&mut self, node: u64, arcs_left: u64) -> Option<()>
    where
        R: CodesRead<E> + BitRead<E, PeekWord = u64>,
    {
        let (flags, slots) = (self.flags, self.degrees.len() as u64);
        let mut missing = self.number(flags.outdegrees, self.nodes.min(arcs_left))?;
        self.degrees[(node % slots) as usize] = missing;

        // Blocks of an earlier list are copied and skipped in turn, and the last is implied.
        if missing > 0 && slots > 1 {
            let back = self.number(flags.references, node.min(slots - 1))?;
            if back > 0 {
                let mut rest = self.degrees[((node - back) % slots) as usize];
                let blocks = self.number(flags.block_count, rest + 1)?;
                for block in 0..blocks {
                    let len = self.number(flags.blocks, rest)? + u64::from(block > 0);
                    rest = rest.checked_sub(len)?;
                    missing = missing.checked_sub(if block % 2 == 0 { len } else { 0 })?;
                }
                missing = missing.checked_sub(if blocks % 2 == 0 { rest } else { 0 })?;
            }
        }
        if missing > 0 && flags.min_interval_length > 0 {
            let mut least = None;
            for _ in 0..self.number(flags.intervals, missing)? {
                let start = self.vertex(flags.intervals, node, least)?;
                let len = self.number(flags.intervals, missing)?;
                let len = len.checked_add(flags.min_interval_length as u64)?;
                missing = missing.checked_sub(len)?;
                least = Some(Some(start + len).filter(|&end| end <= self.nodes)? + 1);
            }
        }
        let mut least = None;
        for _ in 0..missing {
            least = Some(self.vertex(flags.residuals, node, least)? + 1);
        }
        Some(())
    }
}

/// Gives the decoder the numbers that have been checked, in the order in which it asks.
struct Replay<'a>(&'a RefCell<VecDeque<u64>>);

macro_rules! replay {
    ($($method:ident)*) => {$(
        fn $method(&mut self) -> u64 {
            self.0.borrow_mut().pop_front().expect("the checker read the whole record")
        }
    )*};
}

impl Decode for Replay<'_> {
    replay! {
        read_outdegree read_reference_offset read_block_count read_block read_interval_count
        read_interval_start read_interval_len read_first_residual read_residual
    }
}
