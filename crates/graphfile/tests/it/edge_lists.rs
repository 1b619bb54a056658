//! Edge lists as people and spreadsheets write them.

use graphfile::ErrorKind::{Ambiguous, Corrupt, Limit, Malformed, Usage};
use graphfile::limits::{MAX_LINE_BYTES, MAX_NAME_BYTES};
use graphfile::{Columns, Compression, Encoding, Format, Label, Separator};

use crate::model::{assert_reads, assert_refuses, gzip, read, sketch};

#[test]
fn ids_are_labels() {
    let big = "18446744073709551615 18446744073709551616\n0 18446744073709551615";
    let big_edges = "0-18446744073709551615|18446744073709551615-18446744073709551616";
    assert_reads(
        "g",
        &[
            ("10 2\n900 10", "", "2-10|10-900", ""),
            ("7 007\n7 8", "", "7-8|7-007", "line 1: `007` is no plain number"),
            ("1.0 2.0\n2.0 3.0", "", "1.0-2.0|2.0-3.0", "`1.0`"),
            ("-1 +1\n-1 1", "", "1--1|+1--1", ""),
            (big, "", big_edges, "`18446744073709551616`"),
            ("5 5\n1 2\n2 1", "", "1-2|5", ""),
            ("a #b\n#c d\n % e f\n\"#g\" a", "", "#b-a|#g-a", ""),
            ("c a\nc b\np a", "", "a-c|a-p|b-c", ""),
            ("Zoe\u{308} a\nZo\u{eb} b\na b", "", "Zo\u{eb}-a|Zo\u{eb}-b|a-b", "accents"),
            ("", "", "", "no vertices"),
        ],
    );
}

#[test]
fn the_separator_is_told_from_the_rows() {
    assert_reads(
        "g.csv",
        &[
            ("  1 \t 2  \n\n \n2   3 x", "", "1-2|2-3", ""),
            ("1\t2\n2 3\n3\t\t4\n\t4\t5\n5\t6\n6\t7\n7\t8", "", "1-2|2-3|3-4|4-5|5-6|6-7|7-8", ""),
            ("1 2\t9\n2 3\t9", "", "1-2|2-3", ""),
            ("1 , 2,\n2, 3,\n,,\n", "", "1-2|2-3", ""),
            ("1 2 0,5\n2 3 1,5", "", "1-2|2-3", ""),
            ("a b 0,5\nb c 1,5", "", "a-b|b-c", ""),
            ("a;b;0,5\nb;c;1,5", "", "a-b|b-c", ""),
            ("a,b,x;y\nb,c,x;y", "", "a-b|b-c", ""),
            ("a b {'w': 1, 'c': 2}\nb c {'w': 1, 'c': 2}", "", "a-b|b-c", ""),
            ("New York,Los Angeles\nNew York,Rome", "", "Los Angeles-New York|New York-Rome", ""),
            ("Doe, J;Roe, K\nDoe, J;Poe, E", "", "Doe, J-Poe, E|Doe, J-Roe, K", ""),
            ("Doe, J\tRoe, K\nDoe, J\tPoe, E", "", "Doe, J-Poe, E|Doe, J-Roe, K", ""),
            ("\"Doe, J\" \"Roe, K\"\n\"Doe, J\" x", "", "Doe, J-Roe, K|Doe, J-x", ""),
            ("sep=;\na,b;c\nc;d,e", "", "a,b-c|c-d,e", ""),
            ("```csv\n1,2\n```", "", "1-2", ""),
        ],
    );
}

#[test]
fn fields_are_quoted_as_in_csv() {
    assert_reads(
        "g",
        &[
            ("\"1\", \"2\"\n2,\"3\"", "", "1-2|2-3", ""),
            ("\"a,\"\"b\"\"\",c\nc,d", "", "a,\"b\"-c|c-d", ""),
            ("\"a\r\n#b\",c\nc,\"d\te\"", "", "a\n#b-c|c-d\te", ""),
            ("\"Al\" Smith\tc\nc\t5\" disk", "", "\"Al\" Smith-c|5\" disk-c", ""),
            (&format!("1,2,\"x\n3,4\"\n{}", "2,5,\"x\n6,7\"\n".repeat(9)), "", "1-2|2-5", ""),
        ],
    );
}

#[test]
fn titles_and_headers_are_no_edges() {
    assert_reads(
        "g",
        &[
            ("u v\n1 2", "", "1-2", ""),
            ("Source,Target\na,b", "", "a-b", ""),
            ("weight,target,source\n1,a,b", "directed", "b>a", ""),
            (",src,dst\n0,5,6", "", "5-6", ""),
            ("id1,id2,from,to\n1,2,1990,1995", "", "1-2", ""),
            ("From Node  To Node\n1 2", "", "1-2", ""),
            ("My friends, 2024\n\nsource;target\na;b", "", "a-b", ""),
            ("Survey,,\nBy:,Ann,\n,,\nwho,whom,times\na,b,3", "", "a-b", ""),
            ("Roads of the north\nx y\n1 2", "", "1-2", ""),
            ("Trips from A to B\nsource target\na b", "", "a-b", ""),
            ("Trips from A to B\nperson,friend\na,b", "", "a-b", ""),
            ("from,to,2024\n1,2,3", "", "1-2", ""),
            ("Roads\n1 2", "", "1-2", "line 1: `Roads` was skipped"),
            ("Roads of the north\n\na b\nb c", "", "a-b|b-c", "line 1: `Roads of the north`"),
            ("person,friend\na,b", "", "a-b", ""),
            ("gene_a,gene_b\nx,y", "", "x-y", ""),
            ("source,target,km\n-,-,-\n1,2,3", "", "1-2", "line 2: `-,-,-` was skipped"),
            ("source,target\n1,2\n\u{feff}source,target\n2,3", "", "1-2|2-3", ""),
            ("from,to\nDoe, J,Roe", "", "Doe-J", "line 2: `Doe,J,Roe` has more columns"),
            ("1,2\n3,4", "header", "3-4", ""),
            ("2\n1 2", "header", "1-2", ""),
            ("from,to\na,b", "no-header", "a-b|from-to", ""),
        ],
    );
}

#[test]
fn edges_that_resemble_a_header_stay() {
    assert_reads(
        "g",
        &[
            ("a,b\nb,c", "", "a-b|b-c", ""),
            ("node1,node2\nnode3,node4", "", "node1-node2|node3-node4", "use --header"),
            ("start,end\nstart,a", "", "a-start|end-start", ""),
            ("a,b,n/a\nc,d,1", "", "a-b|c-d", "use --header"),
            ("x 1\n1 2", "", "1-2|1-x", "`x`"),
            ("a b\nb 1\n1 2\n2 3", "", "1-2|1-b|2-3|a-b", "`a`"),
            ("3 2\n2 3\n3 1 7", "", "1-3|2-3", "--format adjlist"),
        ],
    );
}

#[test]
fn columns_are_chosen_by_position_or_name() {
    let rows = "1,2,3\n".repeat(30);
    assert_reads(
        "g",
        &[
            (&rows, "columns=2,1 directed", "2>1", ""),
            (&rows, "columns=3,1 directed", "3>1", ""),
            ("when,a,b\nmay,1,2", "columns=2,3", "1-2", ""),
            ("Calls\nWho,Whom,x\na,b,c", "columns=whom,1 directed", "b>a", ""),
            ("# t\tFrom\tTo\n9\t1\t2", "columns=From,To", "1-2", ""),
        ],
    );
    for bad in ["1", "0,1", "1,1", "1,2,3", "a,"] {
        assert_eq!(bad.parse::<Columns>().unwrap_err().kind(), Usage);
    }
    assert!("png".parse::<Format>().unwrap_err().to_string().contains("edges, konect, mtx"));
    assert!(Format::ALL.iter().all(|&format| format.name().parse().ok() == Some(format)));
}

#[test]
fn comments_give_the_direction_and_the_count() {
    assert_reads(
        "g",
        &[
            ("# Directed graph: x\n2 1", "", "2>1", ""),
            ("Title\n% directed\nfrom to\n2 1", "", "2>1", ""),
            ("# Directed graph\n2 1", "undirected", "1-2", ""),
            ("# Undirected, from a directed one\n2 1", "", "1-2", ""),
            ("# not directed\n2 1", "", "1-2", ""),
            ("# directed: no\n2 1", "", "1-2", ""),
            ("# redirected pages\n2 1\n# directed", "", "1-2", ""),
            ("# Nodes: 2 Edges: 5\n2 1", "", "1-2", "line 1: the header declares 5 edges"),
        ],
    );
    let assumed = |text, options| read("g", text, options).unwrap().report().assumed_undirected;
    assert!(
        assumed("1 2", "") && !assumed("# undirected\n1 2", "") && !assumed("1 2", "undirected")
    );
}

#[test]
fn errors_name_the_line_the_text_and_the_option() {
    let late = format!("{}3\n", "1 2\r\n".repeat(300_000));
    let long_line = format!("1 2\n3 4 {}", "x".repeat(MAX_LINE_BYTES));
    let long_name = format!("1 2\n3 {}", "x".repeat(MAX_NAME_BYTES + 1));
    assert_refuses(
        "g",
        &[
            ("1 2\n\n3\n4 5", "", Malformed, 3, "`3` has no vertex in column 2"),
            (&late, "", Malformed, 300_001, "`3`"),
            ("7\n1 2", "", Malformed, 1, "--skip 1"),
            ("a\nb\nc", "", Malformed, 1, "--separator"),
            (",2\n2,3\n3,4", "", Malformed, 1, "column 1"),
            ("1\t2\t5\n3\t\t5\n4\t5\t5", "", Malformed, 2, "`3\\t\\t5`"),
            ("1,2\n#N/A,3", "", Malformed, 2, "spreadsheet"),
            ("1,2\n2,3\nTotal,5", "", Ambiguous, 3, "totals"),
            ("a,b\nb,c\n\"c,d\ne,f", "", Malformed, 3, "quote"),
            ("a,b\nb,c\n\"c,d\ne,\"f\"", "", Malformed, 3, "quote"),
            ("1 2\n\x1b[2J\u{202e}", "", Malformed, 2, "`\\u{1b}[2J\\u{202e}`"),
            ("go,up\nfrom,to\nup,to", "", Ambiguous, 2, "--no-header"),
            ("a,,b\n0,5,6", "header", Ambiguous, 1, "--columns"),
            ("a,b\n1,2", "columns=a,c", Malformed, 1, "`a` and `c`"),
            ("1,2", "columns=1,3", Malformed, 1, "column 3"),
            (&long_line, "", Limit, 2, "1048576"),
            (&long_name, "", Limit, 2, "65536"),
        ],
    );
    assert_eq!(read("g", b"\xff\xfe1\0 \x002\0\n", "").unwrap_err().kind(), Corrupt);
}

#[test]
fn the_report_says_what_was_read() {
    let text = b"Title\r\nfrom;to\r\nZo\xeb;Zo\xc3\xab\r\nZo\xeb;\x80\r\n\x80;Zo\xeb\r\n\x1a";
    let graph = read("g", gzip(text), "").unwrap();
    let report = graph.report();
    assert_eq!(sketch(&graph), "Zoë-€");
    assert_eq!((report.format, report.compression), (Format::EdgeList, Some(Compression::Gzip)));
    assert_eq!(report.encoding, Some(Encoding::Windows1252));
    assert_eq!(report.separator, Some(Separator::Semicolon));
    assert_eq!(report.header, Some(["from".into(), "to".into()]));
    assert_eq!((report.title_lines, report.self_loops, report.repeats), (1, 1, 1));
    assert_eq!(report.warnings[0].line(), Some(3));
    assert!(!report.temporary_file);
    assert_eq!(graph.label(0).unwrap(), Label::Name("Zoë"));
    assert_eq!(graph.vertex("Zoe\u{308}").unwrap(), Some(0));
    assert_eq!(graph.vertex("Zoe").unwrap(), None);
}
