//! The rules of the formats that have a header.

use std::fs;

use graphfile::ErrorKind::{Ambiguous, Corrupt, Limit, Malformed, Unsupported};
use graphfile::limits::MAX_LINE_BYTES;
use graphfile::{Format, Graph};

use crate::model::{assert_reads, assert_refuses, gzip, options, read, sketch};

#[test]
fn konect() {
    assert_reads(
        "g",
        &[
            ("% asym positive\n% 1 3 3\n2 1 0.5", "", "2>1|3", ""),
            ("% sym\n20 10", "", "10-20", ""),
            ("% sym\n% 4\n2 1", "", "1-2", "declares 4 edges"),
            ("% bip\n% 1 1 2\n1 1", "", "left:1-right:1|right:2", ""),
            ("% bip\n5 5\n5 1", "directed", "left:5>right:1|left:5>right:5", ""),
            ("% sym dynamic\n1 2 +1 5\n2 1 -1 6\n3 4 -1 8\n3 4 +1 7\n5 6 1", "", "1|2|3|4|5-6", ""),
            ("% asym dynamic\n% 4 3 3\n1 2 1\n1 2 -1\n1 2 1\n2 1 -1", "", "1>2|3", ""),
            ("% bip dynamic\n1 1 1\n1 2 1\n1 1 -1", "", "left:1-right:2|right:1", ""),
            ("% bip\n1 1", "format=edges", "1", ""),
        ],
    );
    assert_refuses(
        "g",
        &[
            ("% bip\n% 1 1 2\n2 1", "", Malformed, 3, "from 1 to 1"),
            ("% sym\n% 1 99999999999999 1\n1 1", "", Limit, 2, "limit"),
            ("1 2", "format=konect", Malformed, 1, "% sym"),
        ],
    );
    let graph = read("g", "% bip\n3 3\n4 3", "").unwrap();
    let found = ["3", "left:4", "right:3", "right:4", "x"].map(|id| graph.vertex(id).unwrap());
    assert_eq!((graph.sides(), found), (Some((2, 1)), [Some(0), Some(1), Some(2), None, None]));
}

#[test]
fn matrix_market() {
    let file = |kind, rest| format!("%%MatrixMarket matrix coordinate {kind}\n{rest}");
    assert_reads(
        "g",
        &[
            (&file("real general", "%\n\n3 3 1\n2 1 1e-400"), "", "2>1|3", ""),
            (&file("integer skew-symmetric", "2 2 1\n2 1 -4"), "directed", "1>2|2>1", ""),
            (
                &file("complex hermitian", "2 2 2\n2 1 0 1\n2 2 -0.0 0e5"),
                "",
                "1-2",
                "line 4: a stored zero",
            ),
            (&file("pattern general", "1 2 1\n1 1"), "", "left:1-right:1|right:2", ""),
            (&file("pattern general", "2 2 1\n1 2\n2 1"), "", "1>2|2>1", "declares 1 entries"),
            (&file("pattern general", "2 2 1\n1 2"), "columns=2,1", "1>2", "no effect"),
            (
                "Title\n%matrixMARKET\u{a0}Matrix Coordinate Pattern Symmetric\n2 2 1\n2 1",
                "",
                "1-2",
                "",
            ),
        ],
    );
    assert_reads("g.mtx", &[("1 2", "", "1-2", "no Matrix Market banner")]);
    assert_refuses(
        "g",
        &[
            (&file("real general", "3 3 2\n2 1 1\n"), "", Corrupt, 3, "entry 2 of the 2"),
            (&file("real general", "30 30 2\n2 1 1\n2 2"), "", Malformed, 4, "cut short"),
            (&file("real general", "3 3 99999999999999999\n"), "", Corrupt, 2, "cut short"),
            (&file("real general", "3 3 1\n0 1 1"), "", Malformed, 3, "`0`"),
            (&file("real symmetric", "3 2 0"), "", Malformed, 2, "square"),
            (&file("real", "3 3 0"), "", Malformed, 1, "banner"),
            (&file("real general", ""), "", Corrupt, 1, "rows, columns"),
        ],
    );
}

#[test]
fn dense_matrix_market() {
    let file = |kind, rest: &str| {
        let (sizes, cells) = rest.split_once(':').unwrap();
        format!("%%MatrixMarket matrix array {kind}\n{sizes}\n{}", cells.replace(',', "\n"))
    };
    assert_reads(
        "g",
        &[
            (&file("integer general", "2 2:0,0,5,0"), "", "1>2", ""),
            (&file("real symmetric", "3 3:0,0,1D-1,0,0.0,7"), "", "1-3|2", ""),
            (&file("real skew-symmetric", "3 3:0,0,-1"), "directed", "1|2>3|3>2", ""),
            (&file("complex general", "1 2:0 0,0 1"), "", "left:1-right:2|right:1", ""),
        ],
    );
    assert_refuses(
        "g",
        &[
            (&file("real general", "2 2:0,1,0"), "", Corrupt, 5, "row 2 of column 2"),
            (&file("real general", "1 1:0,1"), "", Malformed, 4, "beyond"),
            (&file("real general", "1 1:x"), "", Malformed, 3, "no number"),
        ],
    );
}

#[test]
fn dimacs_and_pace() {
    assert_reads(
        "g.graph",
        &[
            ("c x\nc\np sp 3 1\nc y\na 2 1 7", "", "2>1|3", ""),
            ("p col 3 2\nn 1 9\ne 2 1\ne 1 2", "", "1-2|3", ""),
            (
                "p edge 2 9\ne 2 1",
                "",
                "1-2",
                "line 1: the header declares 9 edges, and the file has 1",
            ),
            ("p edge 2 1\nd 2 L2\nv 0.5 0.5\nx MIN 1\ne 1 2", "", "1-2", ""),
            ("p ocr 1 2 1\n1 3", "", "1-3|2", ""),
            ("p ocr 1 2 1 1\n2\n1\n3\n1 3", "", "1-3|2", ""),
            ("p tww 3 1\n3 1", "", "1-3|2", ""),
        ],
    );
    assert_refuses(
        "g",
        &[
            ("p edge 2 1\ne 1 3", "", Malformed, 2, "`e 1 3` has `3`"),
            ("p tw 2 1\n1", "", Malformed, 2, "second vertex"),
            ("p tw 2 1\np tw 2 1", "", Malformed, 2, "second problem"),
            ("p edge -2 1", "", Malformed, 1, "problem line"),
            ("p cnf 2 1\n1 2 0", "", Unsupported, 1, "DIMACS"),
            ("e 1 2\ne 2 3", "", Unsupported, 1, "--columns 2,3"),
            ("p edge 99999999999999999999999 1", "", Limit, 1, "limit"),
            ("p edge 300000000 1\ne 1 2", "", Limit, 0, "limit"),
        ],
    );
    assert_eq!(read("g.gr", "p td 1 0", "").unwrap().report().format, Format::Pace);
}

#[test]
fn metis() {
    assert_reads(
        "g.METIS.gz",
        &[
            ("% x\n\n4 1\n\n% y\n3\n2\n\n\n", "", "1|2-3|4", ""),
            ("3 1 1\n2 3\n1 3\n\n", "", "1-2|3", ""),
            ("3 1 10\n3 2\n3 1\n3", "", "1-2|3", ""),
            ("3 1 111 2\n3 3 3 2 3\n3 3 3 1 3\n3 3 3", "", "1-2|3", ""),
            ("2 5\n2\n1", "", "1-2", "declares 5 edges"),
            ("2 1\n2\n\n", "", "1-2", "only one of their ends"),
            ("2 1\n2\n\n", "directed", "1>2", ""),
        ],
    );
    assert_refuses(
        "g",
        &[
            ("3 2\n2\n1 3\n", "format=metis", Corrupt, 3, "vertex 3 of the 3"),
            ("4000000000 2\n2\n1", "format=metis", Corrupt, 3, "cut short"),
            ("2 1\n2\n1\n1", "format=metis", Malformed, 4, "--format edges"),
            ("2 1 1\n2 5\n1", "format=metis", Malformed, 3, "weight"),
            ("2 1 2\n2\n1", "format=metis", Malformed, 1, "header"),
            ("2 1\n2\n1", "", Ambiguous, 1, "--format metis"),
        ],
    );
    assert_eq!(read("g.graph", "2 1\n2\n1", "").unwrap().report().repeats, 0);
}

#[test]
fn a_metis_line_may_be_of_any_length() {
    let padding = " ".repeat(MAX_LINE_BYTES - 2);
    let text = format!("3 2 1\n%{padding} 9 9\n2{padding}7 3 7\n1 7\n1 7");
    assert_eq!(sketch(&read("g.graph", text, "").unwrap()), "1-2|1-3");
}

#[test]
fn files_beside_the_input_count() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, bytes: &[u8]| fs::write(folder.path().join(name), bytes).unwrap();
    let open = |name: &str| graphfile::open(folder.path().join(name), &options(""), |_| ());

    write("a.b.e", b"10 30 0.5\n");
    assert_eq!(open("a.b.e").unwrap().vertex_count(), 2);
    write("a.b.v.gz", &gzip(b"10\n20\n30\n"));
    let graph = open("a.b.e").unwrap();
    assert_eq!((&*sketch(&graph), graph.report().format), ("10-30|20", Format::Ldbc));
    assert_eq!(graph.report().warnings, []);
    write("a.b.properties", b"graph.other.directed = false\ngraph.a.b.directed = true\n");
    assert_eq!(sketch(&open("a.b.e").unwrap()), "10>30|20");
    write("a.b.v", b"10\n");
    assert!(open("a.b.e").unwrap().report().warnings[0].to_string().contains("1 rows"));
    write("a.b.v", b"10\n\"30\n");
    assert!(open("a.b.e").unwrap_err().to_string().contains("a.b.v, line 2"));

    write("m.graph", b"2 1\n2\n1\n");
    write("m.properties", b"owner=us\n");
    assert_eq!(open("m.graph").unwrap().report().format, Format::Metis);
    if cfg!(not(feature = "webgraph")) {
        write("m.properties", b"nodes=2\narcs=1\n");
        assert!(open("m.graph").unwrap_err().to_string().contains("--features webgraph"));
    }
}
