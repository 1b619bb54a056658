//! WebGraph's BV format, decoded by the `webgraph` crate.
//!
//! That crate trusts its input: on a damaged file it panics, or allocates whatever a degree says.
//! So each vertex's numbers are read and checked here first, and only then replayed to it.

mod settings;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, BufReader, Read};

use dsi_bitstream::prelude::{
    BE, BitRead, BufBitReader, CodeLen, Codes, CodesRead, Endianness, LE, WordAdapter,
};
use webgraph::graphs::bvgraph::Decode;
use webgraph::graphs::bvgraph::sequential::NodeLabels;

use self::settings::{Flags, Properties};
use super::job::Job;

use crate::Phase;
use crate::build::Collected;
use crate::error::{Error, ErrorKind, Result};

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

    let direction = job.direction(true);
    let mut graph = Collected::consecutive(job.scratch, nodes as u64, None, 0, direction)?;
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
