//! `.bwg` files. A damaged one may give wrong answers, and one that `verify` passes may not.
//!
//! Each input is opened as it is, and again with the length and the checksums that its header
//! asks for, or else hardly any would get past them.

#![cfg_attr(fuzzing, no_main)]

use std::ops::ControlFlow;

use graphalgos::{Bfs, Memory};
use graphfile::{Format, Graph, GraphFile, Input, Options};

fuzz::target!(run, seeds);

const HEADER_BYTES: usize = 128;
const LONGEST_FILE: u64 = 1 << 13;

fn run(input: &[u8]) {
    for bytes in [Some(input), mended(input).as_deref()].into_iter().flatten() {
        let Some(graph) = open(bytes, None) else { continue };
        if exercise(&graph) {
            let turned = open(bytes, Some(!graph.is_directed())).expect("a sound graph turns");
            assert_eq!(turned.vertex_count(), graph.vertex_count());
            turned.verify(|_| ()).unwrap();
        }
    }
}

fn seeds() -> Vec<Vec<u8>> {
    let folder = tempfile::tempdir().unwrap();
    let import = |text: &str| {
        let (input, file) = (Input::reader("seed", text.as_bytes()), folder.path().join("g.bwg"));
        graphfile::import(input, &file, &Options::default(), |_| ()).unwrap();
        std::fs::read(file).unwrap()
    };
    let texts = [
        "p edge 0 0\n",
        "p edge 70 2\ne 1 2\ne 2 70\n",
        "p sp 3 2\na 1 2 5\na 2 3 5\n",
        "5 900\n900 12\n12 5\n",
        "# directed\n7 Zoë\nZoë Ann\nAnn 7\n7 900\n",
        "% bip\n1 1\n1 2\n2 7\n",
        r#"digraph { a [label="x\ny"]; b [label=z]; c [label=z]; a -> b -> c }"#,
        "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3\n",
    ];
    texts.map(import).into()
}

fn open(bytes: &[u8], directed: Option<bool>) -> Option<GraphFile> {
    let mut options = Options::default();
    (options.format, options.directed) = (Some(Format::Bwg), directed);
    graphfile::open(Input::reader("input", bytes), &options, |_| ())
        .inspect_err(|error| assert!(!error.to_string().contains(char::is_control)))
        .ok()
}

/// See `docs/file-formats.md` for the layout.
fn mended(input: &[u8]) -> Option<Vec<u8>> {
    let header = input.first_chunk::<HEADER_BYTES>()?;
    let count = |at: usize| u64::from_le_bytes(header.as_chunks().0[at / 8]).min(LONGEST_FILE);
    let [directed, wide, consecutive] = [1, 2, 8].map(|flag| u64::from(header[12] & flag != 0));
    let (vertices, edges, names, name_bytes) = (count(16), count(24), count(48), count(56));
    let labels = if consecutive == 1 { names } else { vertices };
    let words = labels + name_bytes.div_ceil(8) + (vertices << directed) + 1 + (edges << wide);
    let mut bytes = input.to_vec();
    bytes.resize(HEADER_BYTES + (8 * words).min(LONGEST_FILE) as usize, 0);
    for (at, covered) in [(120, HEADER_BYTES..bytes.len()), (124, 0..124)] {
        let checksum = crc32fast::hash(&bytes[covered]);
        bytes[at..at + 4].copy_from_slice(&checksum.to_le_bytes());
    }
    Some(bytes)
}

/// Does all that a user might, and returns whether the file is sound.
fn exercise(graph: &GraphFile) -> bool {
    let (sound, n) = (graph.verify(|_| ()).is_ok(), graph.vertex_count());
    for v in 0..n {
        let predecessors = graph.predecessors(v).into_iter().flatten();
        assert!(graph.successors(v).chain(predecessors).all(|neighbor| neighbor < n));
        let found = graph.label(v).and_then(|label| graph.vertex(&label.to_string()));
        if sound {
            assert_eq!(found.unwrap(), Some(v));
            let lists_v = |w| graph.predecessors(w).into_iter().flatten().any(|back| back == v);
            assert!(graph.successors(v).all(lists_v));
        }
    }
    for memory in [Memory::Fast, Memory::Tight, Memory::Least] {
        let summary = Bfs::new(graph).memory(memory).run(0..n, |_| ControlFlow::Continue(()));
        assert!(!sound || summary.unwrap().reached == n);
    }
    sound
}
