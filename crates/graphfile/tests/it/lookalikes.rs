//! Files whose first two columns are not their edges, and edge lists that resemble them.

use graphfile::ErrorKind::{Ambiguous, Corrupt, Malformed, Unsupported};

use crate::model::{assert_reads, assert_refuses, read};

#[test]
fn a_header_names_the_ends() {
    assert_reads(
        "g",
        &[
            ("w,:END_ID(P),:START_ID(P)\n1,a,b", "", "b>a", ""),
            ("node1\tlabel\tnode2\na\tis\tb", "", "a-b", ""),
            ("subject,predicate,object\na,is,b", "", "a-b", ""),
            ("id,gene_a,gene_b\n1,a,b\n2,b,c", "", "a-b|b-c", ""),
            ("hash,from_address,to_address\nx,a,b", "", "a-b", ""),
            ("who,whom,from_date,to_date\n1,2,1990,1995", "", "1-2", ""),
            ("user_id,item_id,q1,q2\n1,2,3,4", "", "1-2", ""),
            ("#Row ID\tPartner A\tPartner B\n7\ta\tb\n8\tb\tc", "", "a-b|b-c", ""),
            ("# when to from\n99 1 2", "directed", "2>1", ""),
            ("id,node1,node2", "", "", "no vertices"),
            (",a,b\n0,5,6", "", "5-6", ""),
            ("Unnamed: 0,x,y\n0,a,b", "", "a-b", ""),
            ("\"x\" \"y\"\n\"1\" 5 6\n\"3\" 6 7", "", "5-6|6-7", ""),
            ("\"to\" \"from\"\n\"1\" \"a\" \"b\"", "directed", "b>a", ""),
            ("from to\n1 2 7\n2 3 7\n3 4 7", "", "1-2|2-3|3-4", "more columns"),
            ("BRCA1 BRCA2\nTP53 MDM2", "", "BRCA1-BRCA2|MDM2-TP53", "--header"),
            ("Source;Target;Type\na;b;directed\nb;c;Undirected", "", "a>b|b>c|c>b", ""),
            ("Source,Target,Type\na,b,friend", "", "a-b", ""),
            ("from,to\n#a,#b\nc,d\n# e,f", "", "#a-#b|c-d", ""),
            ("from,to\n#a,b\nc,d", "", "c-d", "line 2: `#a,b` was taken for a comment"),
            ("Source Target Type when\na b Directed \"[1, 2]\"", "", "a>b", ""),
        ],
    );
}

#[test]
fn bars_and_any_given_text_separate() {
    assert_reads(
        "g",
        &[
            ("1|2|2010-01-01 10:00", "", "1-2", ""),
            ("Ann Lee|Bob Ray\nBob Ray|Cy Fox", "", "Ann Lee-Bob Ray|Bob Ray-Cy Fox", ""),
            ("a | b\nb | c", "", "a-b|b-c", ""),
            ("s|1 s|2\ns|2 s|3", "", "s|1-s|2|s|2-s|3", ""),
            ("a,b,x|y\nb,c,x|y", "", "a-b|b-c", ""),
            ("a b::c::5\nc::d::5", "separator=::", "a b-c|c-d", ""),
            ("9 9\n8 8\n1 2", "skip=2", "1-2", ""),
        ],
    );
}

#[test]
fn triples_and_sif() {
    let triples = "# c\n<a#1> <p> <\\u00e9>.\n_:b <p> \"x \\\" <y> .\"@en . # c\n<c> <p> _:d <g> .";
    assert_reads(
        "g",
        &[
            ("a is b\nb is c\nc has d\nd is a", "", "a-b|a-d|b-c|c-d", "--columns 1,2"),
            ("a b x\nb c y\nc d z", "", "a-b|b-c|c-d", ""),
            ("a pp b c\nb pd c\nd", "", "a-b|a-c|b-c|d", ""),
            (triples, "", "_:b|a#1>é|c>_:d", ""),
            (&format!("<a> <p> \"{}\" .\n<b> <p> <c> .", "x ".repeat(1 << 20)), "", "a|b>c", ""),
        ],
    );
    assert_reads("g.sif", &[("a b\tbinds to\tc d\te\nf g", "", "a b-c d|a b-e|f g", "")]);
    assert_refuses("g.sif", &[("a pp b\nc pp", "", Malformed, 2, "no target")]);
    assert_refuses("g", &[("<a> <p> <b> .\n<a> <p> <c", "", Malformed, 2, "cut short")]);
}

#[test]
fn arrows_and_tuples() {
    assert_reads(
        "g",
        &[
            ("a -> b -> c;\nd <- c 0.5\ne", "", "a>b|b>c|c>d|e", ""),
            ("a--b\nb--c", "", "a-b|b-c", ""),
            ("New York -> Area 51\nx -- \"y, z\"", "", "New York>Area 51|x>y, z|y, z>x", ""),
            ("0 -> 1,2\n1 -> 2 [w=1]", "", "0>1|0>2|1>2", ""),
            ("a,->,b,5", "", "a>b", ""),
            ("a--b c\nc d--e", "", "a--b-c|c-d--e", ""),
            ("1,2,a -> b", "", "1-2", ""),
            ("(1, 2)\n(2, 3, 0.5),", "", "1-2|2-3", ""),
            ("[('a', \"b'\", {'w': [1]}), (u'c', 'a')]", "", "a-b'|a-c", ""),
            ("[[1, 2],\n [2, 3]]", "", "1-2|2-3", ""),
            ("(0, 0)\t(0, 1)\n(0, 1)\t(1, 1)", "", "(0, 0)-(0, 1)|(0, 1)-(1, 1)", ""),
        ],
    );
    assert_refuses(
        "g",
        &[
            ("a -> b\nb -> ", "", Malformed, 2, "arrow"),
            ("[[0,1,0],[1,0,1],[0,1,0]]", "", Malformed, 1, "matrix"),
            ("[0, 0] [0, 1] {}", "", Ambiguous, 1, "--separator"),
        ],
    );
}

#[test]
fn lists_and_matrices() {
    assert_reads(
        "g",
        &[
            ("a: b c\nb: a\n\nd:", "", "a-b|a-c|d", ""),
            (
                "New York: [Rome, Los Angeles]\nRome: []",
                "",
                "Los Angeles-New York|New York-Rome",
                "",
            ),
            ("1 2 3 4\n2 3 4\n3 4\n5", "", "1-2|1-3|1-4|2-3|2-4|3-4|5", "adjacency lists"),
            ("a;b\nb;c;d\ne\nf;a;g;h", "", "a-b|a-f|b-c|b-d|e|f-g|f-h", "adjacency lists"),
            ("# a\nb 0.5\nc\n# b\nc\n# d", "", "a-b|a-c|b-c|d", ""),
            ("# one\n1 2\n# two\n2 3", "", "1-2|2-3", ""),
            ("0 1 0\n1 0 0\n0 0 0", "", "1-2|3", ""),
            ("3\n0 1 0\n2 0 0\n0 0 0\n", "format=matrix", "1>2|2>1|3", ""),
            ("x;a;b;c\nc;0,5;;\na;;;0,5\nb;;;", "", "a-c|b", ""),
            ("a.b c d\n\"a b\" 0 1 0\nc 0 0 0\nd 0 0 0", "", "a b>c|d", ""),
            ("a,b,c\n0,1,0\n0,0,1\n0,0,0", "", "a>b|b>c", ""),
            ("a 0 1 1\nb 1 0 0\nc 1 0 0", "", "a-b|a-c", ""),
            ("1 2 5\n2 3 1\n3 1 2", "", "1-2|1-3|2-3", ""),
            ("0 1\n1 0", "", "0-1", ""),
        ],
    );
    let star: String = (1..300_000).map(|v| format!(" {v}")).collect();
    assert_eq!(read("g.adjlist", format!("0{star}\n1 2"), "").unwrap().edge_count(), 300_000);
    assert_refuses(
        "g",
        &[
            (",a,b,c\na,0,1,0\nb,1,0,1", "", Corrupt, 3, "row 3"),
            (",a,b,c\na,0,1,0\nb,1,0,?\nc,0,1,0", "", Malformed, 3, "numbers"),
            ("0 1 0 0 1\n1 0 1 0 0\n0 1 0 0 0", "", Ambiguous, 1, "not square"),
        ],
    );
}

#[test]
fn other_kinds_of_file_are_refused_by_name() {
    assert_refuses(
        "g",
        &[
            ("<!DOCTYPE html>\n<p>a b</p>", "", Unsupported, 1, "HTML"),
            ("<?xml version=\"1.0\"?>\n<a b>", "", Unsupported, 1, "XML"),
            ("Id,Label\n1,a", "", Ambiguous, 1, "table of nodes"),
            ("DL n=5\nformat = edgelist1", "", Unsupported, 1, "UCINET"),
            ("format-version: 1.2\n[Term]\nid: a", "", Unsupported, 1, "OBO"),
            ("@startuml\na --> b\n@enduml", "", Unsupported, 1, "PlantUML"),
            ("{1: [2], 2: []}", "", Unsupported, 1, "Python"),
            ("@prefix a: <b> .", "", Unsupported, 1, "Turtle"),
            ("{\n\"a\": 1\n}", "", Unsupported, 0, "JSON"),
            ("PAR1\x15\x04", "", Unsupported, 0, "Parquet"),
            ("\x01\x02\x03\x04\x05\x06 \x07\x01", "", Unsupported, 0, "binary"),
        ],
    );
    assert_reads("g", &[("PAR1 F2\nF2 DL", "", "DL-F2|F2-PAR1", "")]);
}
