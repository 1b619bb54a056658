//! Damaged files give an error or some sound graph, and never a panic.

use std::ops::ControlFlow;

use graphalgos::Bfs;
use graphfile::{ErrorKind, Graph, GraphError, GraphFile};
use rand::RngExt;
use testkit::TestRng;

use crate::model::{gzip, read, xz, zstd};
use crate::round_trips::{random_file, saved};
use crate::stored::{VERSION_1, reseal};

pub(crate) fn damage(rng: &mut TestRng, bytes: &mut Vec<u8>) {
    const MARKS: &[u8] = b"\"\n\r\t ,;#%0\0\xff";
    if bytes.is_empty() {
        return;
    }
    let at = rng.random_range(..bytes.len());
    match rng.random_range(..8u8) {
        0 => bytes.truncate(at),
        1 => drop(bytes.remove(at)),
        2 => bytes.insert(at, MARKS[rng.random_range(..MARKS.len())]),
        3 => drop(bytes.splice(at..at, *b"99999999999")),
        4 => bytes[at] = rng.random(),
        _ => bytes[at] ^= 1 << rng.random_range(..8u32),
    }
}

fn search(graph: &GraphFile) -> Result<(), GraphError> {
    Bfs::new(graph).run(0..graph.vertex_count(), |_| ControlFlow::Continue(())).map(drop)
}

/// Does all that a user might, whatever the answers are.
fn exercise(graph: &GraphFile) {
    assert_eq!(search(graph), graph.check_source());
    for v in 0..graph.vertex_count() {
        let neighbors = graph.successors(v).chain(graph.predecessors(v).unwrap());
        assert!(neighbors.max() < Some(graph.vertex_count()));
        if let Ok(label) = graph.label(v) {
            drop(graph.vertex(&label.to_string()));
        }
    }
}

#[test]
fn damaged_text_gives_a_sound_graph_or_a_printable_error() {
    fn property(seed: u64) {
        let mut rng = testkit::rng(seed);
        let (name, text, _) = random_file(&mut rng);
        let mut bytes = saved(&mut rng, &text);
        (0..rng.random_range(1..4)).for_each(|_| damage(&mut rng, &mut bytes));
        match read(name, bytes, "") {
            Ok(graph) => graph.verify(|_| ()).unwrap(),
            Err(error) => assert!(!error.to_string().contains(char::is_control)),
        }
    }
    testkit::check(600, property as fn(u64));
}

#[test]
fn a_cut_or_altered_stream_is_refused() {
    for compress in [gzip, xz, zstd] {
        let whole = compress(b"10 20\n20 30\n30 40\n");
        for len in 6..whole.len() {
            assert_eq!(read("g", &whole[..len], "").unwrap_err().kind(), ErrorKind::Corrupt);
        }
        let mut altered = whole.clone();
        altered[whole.len() / 2] ^= 1;
        assert_eq!(read("g", altered, "").unwrap_err().kind(), ErrorKind::Corrupt);
    }
}

#[test]
fn a_stored_file_of_another_length_does_not_open() {
    for len in 0..VERSION_1.len() {
        assert!(
            read("g.bwg", &VERSION_1[..len], "").unwrap_err().to_string().contains("cut short")
        );
    }
    assert_eq!(read("g", [VERSION_1, b"\0"].concat(), "").unwrap_err().kind(), ErrorKind::Corrupt);
}

#[test]
fn every_flipped_bit_is_found_and_none_does_harm() {
    for bit in 0..8 * VERSION_1.len() {
        let mut bytes = VERSION_1.to_vec();
        bytes[bit / 8] ^= 1 << (bit % 8);
        if let Ok(graph) = read("g.bwg", &bytes, "") {
            assert!(bit / 8 >= 128, "the header is checked at once");
            exercise(&graph);
            assert!(graph.verify(|_| ()).unwrap_err().to_string().contains("checksum"));
        }
        // With checksums to match, only the structure can show it, and in the rows it must.
        reseal(&mut bytes);
        if let Ok(graph) = read("g.bwg", &bytes, "") {
            let sound = graph.verify(|_| ()).is_ok();
            assert!(!sound || bit / 8 < 128 + 16 + 16 + 7, "bit {bit}");
            exercise(&graph);
        }
    }
}

#[test]
fn a_search_reports_a_damaged_list() {
    let mut bytes = VERSION_1.to_vec();
    let first_target = bytes.len() - 32;
    bytes[first_target] = 200;
    let graph = read("g.bwg", bytes, "").unwrap();
    assert!(matches!(search(&graph), Err(GraphError::Corrupt { vertex: 0, .. })));
}

#[test]
fn overlapping_lists_are_not_read_again_and_again() {
    let path: String = (0..2000).map(|v| format!("{v} {}\n", v + 1)).collect();
    let mut bytes = crate::stored::imported(&path, "");
    for (row, offset) in bytes[128..][..8 * 2002].as_chunks_mut().0.iter_mut().enumerate() {
        *offset = (row as u64 % 2 * 4000).to_le_bytes();
    }
    let graph = read("g.bwg", bytes, "").unwrap();
    assert_eq!((0..2000).step_by(2).map(|v| graph.successors(v).count()).sum::<usize>(), 0);
    assert!(graph.check_source().is_err());
}
