//! The `.bwg` file, whose version 1 must stay readable for ever.

use graphfile::{ErrorKind, Format, Graph, Input};

use crate::model::{gzip, options, read, sketch};

pub(crate) const VERSION_1: &[u8] = include_bytes!("version-1.bwg");
const VERSION_1_TEXT: &str = "# directed\n7 900\n7 Zoë\nZoë Ann\nAnn 7\n7 900\n900 900\n";

pub(crate) fn imported(text: impl AsRef<[u8]>, words: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("g.bwg");
    graphfile::import(Input::reader("g", text.as_ref()), &target, &options(words), |_| ()).unwrap();
    std::fs::read(target).unwrap()
}

/// Makes both checksums right.
pub(crate) fn reseal(bytes: &mut [u8]) {
    let body = crc32fast::hash(&bytes[128..]);
    bytes[120..124].copy_from_slice(&body.to_le_bytes());
    let header = crc32fast::hash(&bytes[..124]);
    bytes[124..128].copy_from_slice(&header.to_le_bytes());
}

#[test]
fn version_1_is_read_and_written() {
    for bytes in [VERSION_1.to_vec(), gzip(VERSION_1)] {
        let graph = read("g", bytes, "").unwrap();
        assert_eq!(sketch(&graph), "7>900|7>Zoë|Ann>7|Zoë>Ann");
        let report = graph.report();
        assert_eq!((report.format, report.self_loops, report.repeats), (Format::Bwg, 1, 1));
    }
    assert_eq!(imported(VERSION_1_TEXT, ""), VERSION_1);
}

#[test]
fn a_later_version_is_refused_as_such() {
    let mut bytes = VERSION_1.to_vec();
    bytes[8] = 2;
    let error = read("g", bytes, "").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert!(error.to_string().contains("version 2"));
}

#[test]
fn options_turn_a_stored_graph() {
    let undirected = imported(VERSION_1, "undirected");
    assert_eq!(sketch(&read("g", &undirected, "").unwrap()), "7-900|7-Ann|7-Zoë|Ann-Zoë");
    let assumed = imported("5 6", "");
    assert!(read("g", imported(&assumed, ""), "").unwrap().report().assumed_undirected);
    let directed = read("g", &assumed, "directed").unwrap();
    assert_eq!((&*sketch(&directed), directed.report().assumed_undirected), ("5>6|6>5", false));

    let mut damaged = VERSION_1.to_vec();
    damaged[128] = 8;
    assert_eq!(read("g", damaged, "undirected").unwrap_err().kind(), ErrorKind::Corrupt);
}

#[test]
fn a_vertex_out_of_range_panics() {
    let graph = read("g", VERSION_1, "").unwrap();
    assert_eq!(testkit::panic_message(|| graph.degree(4)), "vertex 4 is out of range 0..4");
    assert_eq!(testkit::panic_message(|| graph.label(4)), "vertex 4 is out of range 0..4");
}
