//! A WebGraph's `.properties` file. The `webgraph` crate passes over its `zetak`, and fails on some
//! of the flags that the Java library writes.

use dsi_bitstream::prelude::{BE, Codes, Endianness, LE};

use crate::Input;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::formats::properties;

/// The decoder keeps this many lists, and the usual window is 7.
const MOST_WINDOW: usize = 1 << 16;

/// What the `.properties` file says about the codes.
#[derive(Clone, Copy)]
pub(super) struct Flags {
    pub(super) outdegrees: Codes,
    pub(super) references: Codes,
    pub(super) block_count: Codes,
    pub(super) blocks: Codes,
    pub(super) intervals: Codes,
    pub(super) residuals: Codes,
    pub(super) compression_window: usize,
    pub(super) min_interval_length: usize,
}

pub(super) struct Properties {
    pub(super) name: String,
    pub(super) nodes: usize,
    pub(super) arcs: u64,
    pub(super) is_little_endian: bool,
    pub(super) flags: Flags,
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
    pub(super) fn read(input: Input) -> Result<Self> {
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
