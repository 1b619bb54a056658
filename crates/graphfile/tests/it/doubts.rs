//! Where a text can be read in several ways: the likeliest is taken, or it is refused.

use std::fmt::Write;

use graphfile::ErrorKind::{Ambiguous, Corrupt, Malformed};
use graphfile::{Format, Graph};

use crate::model::{assert_reads, assert_refuses, read, said, sketch};

#[test]
fn the_likeliest_columns_are_taken() {
    assert_reads(
        "g",
        &[
            ("date,sender,recipient\n2024-03-01,a,b\n2024-03-02,c,d", "", "a-b|c-d", "2 and 3"),
            ("topic,recipient,sender\nlunch,a,b\nlunch,c,d", "directed", "b>a|d>c", "3 and 2"),
            ("day,x,y\n2020-01-01,a,b\n2020-01-01,c,d", "", "a-b|c-d", "--columns 1,2"),
            ("0.5 1 2\n0.5 3 4", "", "1-2|3-4", "times or weights"),
            ("actor,year,film\nann,1990,up\nbo,1991,it", "", "ann-up|bo-it", "1 and 3"),
            ("90 1 2\n91 2 3\n92 3 1", "", "1-2|1-3|2-3", "2 and 3"),
            ("0,0,1\n1,0,2\n2,1,2\n3,1,3\n4,2,3", "", "0-1|0-2|1-2|1-3|2-3", "counts the rows"),
            ("  source target\n0  a  b\n4  b  c", "", "a-b|b-c", ""),
            ("~ init_node term_node cap\n1 2 9", "", "1-2", ""),
            ("_id,name,_start,_end\n0,a,,\n1,b,,\n2,c,,\n,,0,1", "", "0>1|2", ""),
            ("2024-01-01,0,7,2\n2024-01-02,0,2,3\n2024-01-03,0,3,7", "", "0-2|0-3|0-7", "2 and 3"),
            ("source target w\n0 a b 7\n1 a c 8\n2 a d 0", "", "a-b|a-c|a-d", ""),
            ("_id\tname\t_start\t_end\n0\ta\n1\tb\n\t\t0\t1", "", "0>1", ""),
            // These only resemble the others.
            ("1 0 2\n2 0 1\n3 1 2\n4 1 3\n5 2 1", "", "0-1|0-2|1-3|1-4|2-5", ""),
            ("0 1 2\n1 2 3\n2 3 1\n3 4 2\n4 0 4", "", "0-1|0-4|1-2|2-3|3-4", ""),
            ("a x {'w': 2}\na y {'w': 3}\nb x {'w': 4}\nb y {'w': 5}", "", "a-x|a-y|b-x|b-y", ""),
            ("a b {'Source': 'x', 'Target': 'y'}\nb c {}", "", "a-b|b-c", ""),
            ("graph a {}\na b {}", "", "a-b|a-graph", ""),
        ],
    );
}

/// In the first rows of a large graph, no vertex comes at both ends.
#[test]
fn a_large_graph_is_not_judged_by_chance() {
    type Row = fn(u64, u64) -> String;
    let rows: [Row; 6] = [
        |row, random| format!("{} {} {}", row / 20, 10_000 + row, random % 50),
        |row, random| format!("{random} {} {} {}", 10_000 + row, row % 40, random % 37),
        |row, random| format!("u{random},v{row},c{},c{}", row % 40, random % 37),
        |row, random| {
            format!("{random} {} 7{row} {} {} {}", 10_000 + row, row % 5, row % 7, row % 9)
        },
        |row, random| {
            format!("555-100-{row:04},556-{:03}-{row:04},{},{}", random % 999, row, row + 9000)
        },
        |row, random| format!("1704.{row:04}1 1705.{random}1 {} {}", 1990 + row % 30, row % 12),
    ];
    for make in rows {
        let lines: Vec<_> = (0..3000u64)
            .map(|row| make(row, (row + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 24))
            .collect();
        let guessed = read("g", lines.join("\n"), "").expect(&lines[0]);
        assert!(
            sketch(&guessed) == sketch(&read("g", lines.join("\n"), "columns=1,2").unwrap()),
            "{}",
            lines[0]
        );
    }
    // A mesh may start with many vertices of one degree.
    let mut mesh = String::from("3000 2999\n");
    (1..=3000).for_each(|v| match v {
        1 => mesh.push_str("2 2999\n"),
        2999 => mesh.push_str("1 2998\n"),
        3000 => mesh.push('\n'),
        _ => writeln!(mesh, "{} {}", v - 1, v + 1).unwrap(),
    });
    assert_eq!(read("g.graph", mesh, "").unwrap().report().format, Format::Metis);
}

#[test]
fn a_header_of_unknown_words_shows_by_the_rows_below() {
    assert_reads(
        "g",
        &[
            ("giver,taker\nn1,n2\nn3,n4\nn5,n6", "", "n1-n2|n3-n4|n5-n6", "--no-header"),
            ("giver,taker\nAl,Bo\nCy,Di\nEd,Flo", "", "Al-Bo|Cy-Di|Ed-Flo", "--no-header"),
            ("giver,taker,kind\na,b,x\nc,d,x\ne,f,x", "", "a-b|c-d|e-f", "--no-header"),
            (
                "ant,bee\ncat,dog\ndog,eel\neel,cat",
                "",
                "ant-bee|cat-dog|cat-eel|dog-eel",
                "--header",
            ),
        ],
    );
}

#[test]
fn only_a_dense_graph_shows_that_a_lone_first_edge_is_a_header() {
    for (size, vertices) in [(7, 9), (12, 12)] {
        let letters = || ('a'..='z').take(size);
        let rows = letters()
            .flat_map(|a| letters().filter(move |&b| a < b).map(move |b| format!("{a} {b}\n")));
        let graph = read("g", format!("giver taker\n{}", rows.collect::<String>()), "").unwrap();
        assert_eq!(graph.vertex_count(), vertices);
    }
}

#[test]
fn a_first_row_of_counts_is_no_edge() {
    assert_reads(
        "g",
        &[
            ("4 3\n1 2\n2 3\n3 4", "", "1-2|2-3|3-4", "line 1: `4 3` was skipped"),
            ("9 3\n1 2\n2 3\n3 1", "", "1-2|1-3|2-3", "only 3"),
            ("% x\n4 4 3\n1 2\n2 3\n3 4", "", "1-2|2-3|3-4", "line 2"),
            ("4 3\n1 2\n2 3\n1 3", "no-header", "1-2|1-3|2-3|3-4", ""),
            ("4 3\n4 2\n2 3\n1 3", "", "1-3|2-3|2-4|3-4", ""),
        ],
    );
    // Beyond the sample, only the end of the file tells.
    for (count, edges) in [(5000, 5000), (5001, 5001)] {
        let mut text = format!("9000 {count}\n");
        (0..5000).for_each(|v| writeln!(text, "{v} {}", v + 1).unwrap());
        let graph = read("g", text, "").unwrap();
        assert_eq!(graph.edge_count(), edges);
        assert_eq!(graph.report().warnings.len(), usize::from(count == 5000));
    }
}

#[test]
fn numbers_that_a_program_has_respelt_or_lost() {
    assert_reads(
        "g",
        &[
            ("from,to\n1,2.0\n2,3.0", "", "1-2|2-3", "`2.0`"),
            ("1e+05 2\n100000 3", "", "2-100000|3-100000", "`1e+05`"),
            ("from,to\n1,2\n3,NA\nNA,NA", "", "1-2|3", "3 in all"),
            ("1.0,2.0\n3.0,nan", "", "1.0-2.0|3.0", "`nan`|`1.0`"),
            ("1 2.0\n2 NA", "format=edges", "1-2.0|2-NA", "`NA`|`2.0`"),
            ("1e+05 2\n2 x\nx y", "", "2-1e+05|2-x|x-y", "`1e+05`"),
            ("from,to\nZA,NA", "", "NA-ZA", "`NA`"),
        ],
    );
    let mut long = String::new();
    (0..5000).for_each(|v| writeln!(long, "{v},{}.0\n{v},NA", v + 1).unwrap());
    let graph = read("g", long, "").unwrap();
    assert_eq!((graph.vertex_count(), graph.edge_count()), (5001, 5000));
}

#[test]
fn names_may_hold_what_separates_other_files() {
    assert_reads(
        "g",
        &[
            ("a,x b,y 2\nb,y c,x 3", "", "a,x-b,y|b,y-c,x", ""),
            ("(0, 0) (0, 1) {}\n(0, 1) ('a', (2,)) {}", "", "('a', (2,))-(0, 1)|(0, 0)-(0, 1)", ""),
            ("(0, 0),(0, 1)\n(0, 1),(1, 1)", "", "(0, 0)-(0, 1)|(0, 1)-(1, 1)", ""),
            ("[((0, 0), (0, 1))]", "", "(0, 0)-(0, 1)", ""),
            ("from,to\nAnn\u{a0}Lee,Bo", "", "Ann\u{a0}Lee-Bo", ""),
            ("#x\n# GMT today\n#\na b\tc\nc\nd e", "", "a b-c|d e", ""),
        ],
    );
    let mut grid = String::new();
    (0..5000).for_each(|v| writeln!(grid, "({v}, 0) ({}, 0) 1.5", v + 1).unwrap());
    assert_eq!(read("g", grid, "").unwrap().vertex_count(), 5001);
}

#[test]
fn a_refusal_gives_advice_that_works() {
    let lists = "1 4 3 2\n2 1 4 3\n3 2 1 4\n4 3 2 1";
    let found_in = "x,y,source,target\na,b,web,all\nb,c,web,all\nc,a,web,all";
    for (text, piece, advice, edges) in [
        ("3\n2\n1 2\n2 3", "--skip 2", "skip=2", "1-2|2-3"),
        ("a b c\nb c", "--format adjlist", "format=adjlist", "a-b|a-c|b-c"),
        ("a b c {}\nd e {}", "--format edges", "format=edges", "a-b|d-e"),
        ("3 2\n2\n1 3\n2", "--format metis", "format=metis", "1-2|2-3"),
        ("a is b\nc is d", "--columns 1,3", "columns=1,3", "a-b|c-d"),
        (found_in, "--columns 1,2", "columns=1,2", "a-b|a-c|b-c"),
        (lists, "--format adjlist", "format=adjlist", "1-2|1-3|1-4|2-3|2-4|3-4"),
        ("1::2\n2::3", "--separator", "separator=::", "1-2|2-3"),
        ("1 One\n2 Two\n#\n1 2", "--skip 3", "skip=3", "1-2"),
        ("a: x y\nb: z", "--format adjlist", "format=adjlist", "a-x|a-y|b-z"),
        (",x,y,z\na,0,1,0\nb,0,0,2", "--format matrix", "format=matrix", "a-y|b-z|x"),
        ("from,to\na,b\nDoe, J,c", "--columns", "columns=1,2", "Doe-J|a-b"),
        ("a b,c\na\u{a0}b,c", "no-break", "format=edges", "a b-c|a\u{a0}b-c"),
        ("1,2\n1,1.23457E+11", "rounded", "format=edges", "1-2|1-1.23457E+11"),
        ("0,0,1,2,4\n1,2,2,3,5", "two rows", "format=edges", "0|1-2"),
    ] {
        let refusal = said(&read("g", text, "").expect_err(text));
        assert!(refusal.contains(piece), "{text:?} gave {refusal:?}");
        assert_eq!(sketch(&read("g", text, advice).unwrap()), edges);
    }
    let cut = "  source target\n0 a b\n.. ... ...\n99 c d";
    assert_refuses("g", &[(cut, "", Ambiguous, 3, "left out")]);
}

#[test]
fn an_extension_only_breaks_a_tie() {
    use Format::{AdjacencyList, AdjacencyMatrix, EdgeList, Metis, MultilineAdjacencyList};
    for (name, text, format, edges) in [
        ("g.adj", "0 1 0\n1 0 0\n0 0 0", AdjacencyMatrix, "1-2|3"),
        ("g.adj", "0,1,2\n0,1,0\n1,0,0\n0,0,0", AdjacencyMatrix, "0-1|2"),
        ("g.adj", "1 2 7\n1 3 7", EdgeList, "1-2|1-3"),
        ("g.adjlist", "a b 0.5\nb c 2", EdgeList, "a-b|b-c"),
        ("g.adjlist", "1 2 3\n4 5 6", AdjacencyList, "1-2|1-3|4-5|4-6"),
        ("g.adjlist", "0:1:2:\n1:\n3:", AdjacencyList, "0-1|0-2|3"),
        ("g.adjlist", "GO:1\nGO:2", AdjacencyList, "GO:1|GO:2"),
        ("g.adjlist", "a b 1\nc {'w': 1}\nd 0", MultilineAdjacencyList, "a b-c|d"),
        ("g.graph", "a b\nb c", EdgeList, "a-b|b-c"),
        ("g.graph", "1 2\n2 3\n3 1", EdgeList, "1-2|1-3|2-3"),
        ("g.graph", "3 3\n2 3\n1 3\n1 2", Metis, "1-2|1-3|2-3"),
        ("g.sif", "a b 0.5\nb c 2", EdgeList, "a-b|b-c"),
        ("g.sif", "a,b\nb,c", EdgeList, "a-b|b-c"),
        ("g.lgl", "# two edges\na b\nb c", EdgeList, "a-b|b-c"),
        ("g.nt", "a b\nb c", EdgeList, "a-b|b-c"),
        ("g.g6", "a b\nb c", EdgeList, "a-b|b-c"),
    ] {
        let graph = read(name, text, "").expect(text);
        assert_eq!((graph.report().format, &*sketch(&graph)), (format, edges), "{text:?}");
    }
    assert_refuses(
        "g.graph",
        &[
            ("5 5\n2 5\n1 3", "", Corrupt, 3, "cut short"),
            ("3 3\n2 3\n1 9\n1 2", "", Malformed, 3, "`9`"),
        ],
    );
    assert_refuses("g", &[("a 2\nb {}", "", Corrupt, 2, "cut short")]);
}

#[test]
fn weights_other_than_one_are_noticed() {
    for text in [
        "1 2 W",
        "a b {'kind': 3, 'weight': W}",
        "from,to,year,cost\na,b,1990,W",
        "a -> b W",
        "[(1, 2, {'weight': W})]",
        "a 1\nb {'weight': W}",
        "# a\nb W\nc\n# b\nc",
        "0 W 0\nW 0 0\n0 0 0",
        "p sp 2 1\na 1 2 W",
        "%%MatrixMarket matrix coordinate real general\n2 2 2\n2 1 1\n1 2 W",
        "%%MatrixMarket matrix array real general\n1 1\nW",
        "*Vertices 2\n*Arcs\n1 2 W",
        "graph [ node [ id 1 value 5 ] edge [ source 1 target 1 value W ] ]",
        "graph { a [weight=5]; a -- b [weight=W] }",
        "<gexf><graph><edges><edge source='a' target='b' weight='W'/></edges></graph></gexf>",
        "<graphml><key id='k' for='edge' attr.name='weight'/><graph><edge source='a' target='b'>\
         <data key='k'>W</data></edge></graph></graphml>",
        r#"{"links":[{"source":1,"target":2,"value":W}]}"#,
        r#"{"a":{"b":{"weight":W}},"b":{}}"#,
    ] {
        let has_weights = |weight| {
            let text = text.replace('W', weight);
            read("g", &text, "").expect(&text).report().has_weights
        };
        assert_eq!(["1", "1.0", "2.5"].map(has_weights), [false, false, true], "{text}");
    }
    for (name, text, has_weights) in [
        ("g", "% sym posweighted\n1 2 3", true),
        ("g", "% sym unweighted\n1 2 1 1990", false),
        ("g.graph", "2 1 1\n2 5\n1 5", true),
        ("g.graph", "2 1 10\n5 2\n5 1", false),
        ("g", "1 -> 2, 3", false),
    ] {
        assert_eq!(read(name, text, "").unwrap().report().has_weights, has_weights, "{text}");
    }
}
