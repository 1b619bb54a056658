//! The formats that declare their vertices: GraphML, GEXF, GML, Pajek, DOT, JSON and graph6.

use graphfile::ErrorKind::{Corrupt, Limit, Malformed, Unsupported};
use graphfile::limits::{MAX_DEPTH, MAX_LINE_BYTES, MAX_NAME_BYTES};

use crate::model::{assert_reads, assert_refuses, read, sketch};

fn graphml(keys: &str, direction: &str, body: &str) -> String {
    format!("<graphml>{keys}\n<graph edgedefault='{direction}'>\n{body}</graph></graphml>")
}

#[test]
fn graphml_follows_its_directions_nesting_and_labels() {
    let undirected = |body: &str| graphml("", "undirected", body);
    let labelled = |first: &str, second: &str| {
        let nodes = format!(
            "<node id='a'><data key='k'>{first}</data></node><node id='b'><data key='k'>{second}\
             </data></node><edge source='a' target='b'/>"
        );
        graphml("<key id='k' for='node' attr.name='label'/>", "directed", &nodes)
    };
    let group = "<node id='g'><graph edgedefault='directed'><node id='x'/><node id='y'/>\
                 <edge source='x' target='y'/></graph></node><edge source='g' target='x'/>";
    let drawn = "<node id='n0'><data key='d'><y:Shape><y:NodeLabel>Ann<y:Model>no</y:Model>\n\
                 </y:NodeLabel></y:Shape></data></node>";
    assert_reads(
        "g",
        &[
            (
                &undirected("<edge source='b' target='a'/><node id='a'/><node id='b'/>"),
                "",
                "a-b",
                "",
            ),
            (
                &undirected(
                    "<node x=\"é\" id=\"a&lt;\" /><node\nid = \"é\"/><node idx=\"\" id=\"b\"/>",
                ),
                "",
                "a<|b|é",
                "",
            ),
            (&undirected(group), "", "g>x|x>g|x>y", ""),
            (&undirected("<edge source='1' target='2' directed='true'/>"), "", "1>2", ""),
            (&graphml("", "directed", "<edge source='1' target='2' directed='0'/>"), "", "1-2", ""),
            (&undirected("<node id='a'/><edge source='a' target='b'/>"), "", "a-b", "1 nodes"),
            (&undirected("<node id='a&amp;&#x62;&#10;'/><!-- <node id='c'/> -->"), "", "a&b\n", ""),
            (&undirected("<data key='x'><node id='no'/></data><node id='a'/>"), "", "a", ""),
            (&labelled("Z &lt;", "<![CDATA[<A&>]]>"), "", "Z <><A&>", ""),
            (&labelled("same", "same"), "", "a>b", ""),
            (&labelled("one", ""), "", "a>b", ""),
            (&labelled("one", "&unknown;"), "", "a>b", ""),
            (
                &graphml("<key id='d' yfiles.type='nodegraphics'/>", "directed", drawn),
                "",
                "Ann",
                "",
            ),
            (
                "<g:graphml xmlns:g='x'><g:graph><g:node id='a'/></g:graph><g:graph/></g:graphml>",
                "",
                "a",
                "first",
            ),
            (
                &undirected(&format!("<desc>{}</desc><node id='a'/>", "x".repeat(3 << 20))),
                "",
                "a",
                "",
            ),
        ],
    );
    let entities = "<!DOCTYPE graphml [<!ENTITY a 'b'><!ENTITY x SYSTEM 'secret.txt'>]>";
    assert_refuses(
        "g",
        &[
            (
                &format!("{entities}{}", undirected("<node id='&a;'/>")),
                "",
                Malformed,
                3,
                "not expanded",
            ),
            (
                &format!("{entities}{}", undirected("&amp;<!-- --> &a;")),
                "",
                Unsupported,
                3,
                "entity `a`",
            ),
            (&undirected("<edge source='a'/>"), "", Malformed, 3, "target"),
            (&undirected("<hyperedge/>"), "", Malformed, 3, "hyperedge"),
            (&undirected("<node id='a'></edge>"), "", Malformed, 3, "broken"),
            (&undirected(&"<x>".repeat(MAX_DEPTH)), "", Limit, 3, "nest"),
            (
                &undirected(&format!("<x y='{}'/>", "y".repeat(2 * MAX_LINE_BYTES))),
                "",
                Limit,
                3,
                "tag",
            ),
            (
                &undirected(&format!(
                    "<edge source='a' target='{}'/>",
                    "y".repeat(MAX_NAME_BYTES + 1)
                )),
                "",
                Limit,
                3,
                "name",
            ),
        ],
    );
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    for (label, name) in [
        ("ISO-8859-1", "Zoë"),
        ("windows-1251", "Зоя"),
        ("Shift_JIS", "表示"),
        ("ISO-2022-JP", "表示"),
    ] {
        let body = graphml("", "directed", &format!("<node id='{name}'/>"));
        let text = format!("<?xml version='1.0' encoding='{label}'?>{body}");
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
        let graph = read("g", encoding.encode(&text).0, "").unwrap();
        assert_eq!((&*sketch(&graph), &graph.report().warnings[..]), (name, &[][..]));
    }
}

#[test]
fn bytes_that_cannot_be_decoded_merge_no_names() {
    let file = |label: &str, name: &[u8]| {
        let head = format!("<?xml version='1.0' encoding='{label}'?><gexf><graph><node id='");
        read("g", [head.as_bytes(), name, b"'/></graph></gexf>"].concat(), "")
    };
    assert_eq!(file("Shift_JIS", b"\xff").unwrap_err().kind(), Corrupt);
    assert_eq!(file("cp437", b"\x81").unwrap_err().kind(), Unsupported);
    assert_eq!(sketch(&file("cp437", b"a").unwrap()), "a");
    assert_eq!(sketch(&file("latin_1", b"\xe9").unwrap()), "é");
}

#[test]
fn gexf() {
    let file = |graph: &str, edges: &str| {
        format!(
            "<gexf><meta/><graph {graph}><nodes><node id='0' label='a'><nodes><node id='1' \
             label='b'/></nodes></node><node id='2' label='c'/></nodes><edges>{edges}</edges>\
             </graph></gexf>"
        )
    };
    let mixed = "<edge source='1' target='0'/><edge source='1' target='2' type='mutual'/>";
    assert_reads(
        "g",
        &[
            (&file("", "<edge source='1' target='0'/>"), "", "a-b|c", ""),
            (&file("defaultedgetype='directed'", mixed), "", "b>a|b>c|c>b", ""),
        ],
    );
}

#[test]
fn gml() {
    let labelled = "Creator \"x [\"\nVersion 2\ngraph\n[ # note\n node [ id 1 label \"#Zo&euml;\" \
                    graphics [ id 9 ] ] node [ id 02 label \"&#65;&B\" ]\nedge [ source 2 target 1 ] \
                    directed 1 ]";
    assert_reads(
        "g",
        &[
            (labelled, "", "A&B>#Zoë", ""),
            ("graph[node[id 1 label\"a\"]node[id 2]edge[target 1 source 2]]", "", "1-2", ""),
            (
                "graph [ edge [ source 1 target 2 ] directed 1 edge [ source 2 target 3 ] ]",
                "",
                "1>2|2>3",
                "",
            ),
            ("graph [ edge [ Source 9 source 1 target 2 ] ]", "", "1-2", ""),
            (
                r#"graph [ node [ label "a \"b\" c\"" ] node [ label "d\" id "e" ] ]"#,
                "",
                r#"a "b" c"|d\"#,
                "",
            ),
            ("graph [ node [ ] node [ label \"a\" ] ]", "", "a|node 1", ""),
            ("graph [ node [ id 1 ] ] graph [ ]", "", "1", "first"),
        ],
    );
    assert_refuses(
        "g",
        &[
            ("graph [\nedge [ source 1 ] ]", "", Malformed, 2, "target"),
            (&format!("graph [ {}", "a [ ".repeat(2 * MAX_DEPTH)), "", Limit, 1, "nest"),
        ],
    );
}

#[test]
fn pajek() {
    assert_reads(
        "g",
        &[
            ("% x\n*Network n\n*VERTICES 3\n*Arcs\n*Edges\n1 2 0.5 c Red", "", "1-2|3", ""),
            ("*Vertices 2\n1 \"a b\" 0.1\n2 \"open\n*Arcs :2 \"r\"\n10: 2 1", "", "open>a b", ""),
            ("*Vertices 3\n1 a\n*Arcslist\n1 2 -3\n*Edgeslist\n2 3", "", "1>2|1>3|2>3|3>2", ""),
            ("*Network\n*Date today\n*Vertices 2\n*Author x\n*Arcs\n1 2", "", "1>2", ""),
            ("*Vertices\n1 a\n2 b\n5 c\n*Arcs\n1 2", "", "a>b|c", ""),
            ("*Vertices 2\n*Matrix\n0 0\n2.5 0", "", "2>1", ""),
            ("*Vertices 3 1\n*Matrix\n0 1", "", "1-3|2", ""),
            ("*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7", "", "1-2", ""),
            ("*Vector v\n*Vertices 1\n7\n*Network\n*Vertices 2\n*Arcs\n1 2", "", "1>2", ""),
            ("*Vertices 1\n*Arcs\n*Network b\n*Vertices 9", "", "1", "first"),
        ],
    );
    assert_refuses(
        "g",
        &[
            ("*Vertices 2\n*Arcs\n1 3", "", Malformed, 3, "from 1 to 2"),
            ("*Vertices 2\n*Matrix\n0 1\n1", "", Corrupt, 4, "matrix"),
            ("*Vertices 2\n*Links\n1 2", "", Malformed, 3, "heading"),
            ("*Vertices 3\n1 a\n2 b", "", Corrupt, 3, "3 vertices"),
            ("*Vertices 99999999999\n*Arcs", "", Limit, 0, "limit"),
        ],
    );
}

#[test]
fn dot() {
    let group = |letter| (0..3000).map(|v| format!("{letter}{v} ")).collect::<String>();
    assert_reads(
        "g",
        &[
            ("/* a */ // b\n# c\nSTRICT Digraph \"G\" { a->b->c; d }", "", "a>b|b>c|d", ""),
            ("graph{node[shape=box];rankdir=LR;a:p:n--b:q[w=1,x=\"]\"][y=<<b>>]}", "", "a-b", ""),
            (
                "digraph { a -> {b; c} -> subgraph s { d -> e } }",
                "",
                "a>b|a>c|b>d|b>e|c>d|c>e|d>e",
                "",
            ),
            ("digraph { subgraph s { a } z; subgraph s { b } -> c }", "", "a>c|b>c|z", ""),
            (
                "digraph { subgraph p { subgraph s { a } } { x -> subgraph s { b } } }",
                "",
                "a|x>b",
                "",
            ),
            (
                "digraph { subgraph p { subgraph s { a } } subgraph p { x -> subgraph s { } } }",
                "",
                "x>a",
                "",
            ),
            ("digraph { a, b -> c; d -> {} }", "", "a>c|b>c|d", ""),
            (
                "graph { \"a\\\"\" + \"b\\\nc\" -- -1.5; \"node\" -- \"\" }",
                "",
                "\"\"-node|-1.5-a\"bc",
                "",
            ),
            ("digraph { 1 [label=b]; 2 [label=\"a\"]; 1 -> 2 [label=c] }", "", "b>a", ""),
            ("digraph { 1 [label=b]; 1 -> 2 }", "", "1>2", ""),
            ("digraph { 1 [label=a]; 1 [label=b]; 1 -> 2 }", "", "1>2", ""),
            ("digraph G{\ngraph [size=1]\n1->2}", "", "1>2", ""),
            ("graph\u{a0}{\u{a0}µm°\u{a0}--\u{a0}b}", "", "b-µm°", ""),
            ("graph { a } graph { b }", "", "a", "first"),
        ],
    );
    assert_refuses(
        "g",
        &[
            (
                &format!("graph {{ {} a -- subgraph s {{ b }} }}", "subgraph s { c }".repeat(3000)),
                "",
                Limit,
                1,
                "262144",
            ),
            ("graph {\na -- ;\n}", "", Malformed, 2, "`;`"),
            (
                &format!("graph {{ {{{}}} -- {{{}}} }}", group('a'), group('b')),
                "",
                Limit,
                1,
                "4194304",
            ),
            (&format!("graph {}", "{".repeat(2 * MAX_DEPTH)), "", Limit, 1, "nest"),
        ],
    );
}

#[test]
fn graph6_and_its_kin() {
    assert_reads(
        "g",
        &[
            ("Cl", "", "0-1|0-3|1-2|2-3", ""),
            (">>graph6<<A_\nA?\n", "directed", "0>1|1>0", "first"),
            (":Cda\n", "", "0-1|0-3|1-2|2-3", ""),
            ("&AG", "", "1>0", ""),
        ],
    );
    let large = read("g", format!("~??~_{}", "?".repeat(325)), "").unwrap();
    assert_eq!((graphfile::Graph::vertex_count(&large), large.edge_count()), (63, 1));
    assert_refuses(
        "g.g6",
        &[("DQ", "", Corrupt, 1, "cut short"), ("A__", "", Malformed, 1, "end")],
    );
}

#[test]
fn a_document_that_is_cut_short_is_an_error() {
    for (whole, known) in [
        (&*graphml("", "directed", "<node id='a'/><!-- c --><edge source='a' target='b'/>"), 9),
        ("<gexf><graph><nodes><node id='a'/></nodes></graph></gexf>", 6),
        ("graph [ node [ id 1 label \"a\" ] edge [ source 1 target 1 ] ]", 7),
        ("digraph { a -> \"b\" [x=<y>] /* c */ { d } }", 9),
        ("{\"nodes\": [{\"id\": 1}], \"links\": [{\"source\": 1, \"target\": 2}]}", 9),
        ("[(1, 2), ('a', 'b', {'w': 1})]", 7),
    ] {
        read("g", whole, "").unwrap();
        for len in known..whole.len() {
            let cut = read("g", &whole[..len], "").map(|graph| sketch(&graph));
            assert!(cut.is_err(), "{} gave {cut:?}", &whole[..len]);
        }
    }
}
