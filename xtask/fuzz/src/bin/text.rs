//! Every reader of graph files, with decompression and decoding. An input gives a sound graph, or
//! an error that is safe to print.
//!
//! An input is a file's content, so any sample can be copied into the corpus. If it starts with
//! `NAMED`, the dice for the options and a line with the file's name come first.

#![cfg_attr(fuzzing, no_main)]

use fuzz::Dice;
use graphfile::{Format, Graph, Input, Names, Options};

fuzz::target!(run, seeds);

const NAMED: u8 = 1;
/// Parts a named input into the file, and the `.v` and `.properties` files beside it.
const NEXT_FILE: u8 = 0x1c;

/// A small file of each kind, under a name that suits it.
const SAMPLES: &[(&str, &[u8])] = &[
    ("g.txt", b"# directed\n# from to\n1 2\n2 30\n30 1\n"),
    ("g.txt", b"a -> b\nb -> c\n"),
    ("g.csv", b"\xef\xbb\xbfid,source,target,Type\r\n0,\"a, \"\"b\"\"\",c,Directed\r\n1,c,d,Directed\r\n"),
    ("g.csv", b",a,b\na,0,1\nb,1,0\n"),
    ("g.tsv", b"\xff\xfea\0\t\0\xe9\0\n\0"),
    ("g.txt", b"[(1, 2), (2, 'c')]\n"),
    ("g.adjlist", b"a: b c\nb: c\nd\n"),
    ("out.g", b"% bip unweighted\n% 2 2 2\n1 1\n2 2\n"),
    ("out.g", b"% sym dynamic\n1 2 +1 5\n1 2 -1 6\n"),
    ("g.mtx", b"%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1.5\n3 2 0\n"),
    ("g.gr", b"c a road\np sp 3 2\na 1 2 7\na 2 3 7\n"),
    ("g.col", b"p edge 3 1\nn 1 4\ne 1 2\n"),
    ("g.gr", b"p tw 3 2\n1 2\n2 3\n"),
    ("g.gr", b"p ocr 1 1 1 1\n1\n2\n1 2\n"),
    ("g.graph", b"3 1 011 1\n5 2 9\n5 1 9\n5\n"),
    ("g.e", b"1 2 0.5\n\x1c1\n2\n3\n\x1cgraph.g.directed = true\n"),
    ("g.graphml", br#"<?xml version="1.0"?><graphml><key id="d" for="node" attr.name="label"/><graph edgedefault="directed"><node id="a"><data key="d">A &amp; B</data></node><node id="b"/><edge source="a" target="b" directed="false"/></graph></graphml>"#),
    ("g.gexf", br#"<gexf><graph defaultedgetype="directed"><nodes><node id="0" label="a"/><node id="1"/></nodes><edges><edge source="0" target="1" type="undirected"/></edges></graph></gexf>"#),
    ("g.gml", b"Creator \"x\"\ngraph [ directed 1 node [ id 1 label \"a#\" ] node [ id 2 ] edge [ source 1 target 2 ] ]\n"),
    ("g.net", b"*Vertices 3\n1 \"a b\"\n*Arcs :2 \"r\"\n1 2 1\n*Edgeslist\n1 2 3\n*Matrix\n0 1 0\n0 0 1\n0 0 0\n"),
    ("g.dot", b"/* x */ strict digraph g { node [shape=box]; a:p -> {b; \"c d\"} -> e [label=<<b>x</b>>]; subgraph s { f } }"),
    ("g.g6", b">>graph6<<Bw\n"),
    ("g.s6", b":An\n"),
    ("g.d6", b"&AO\n"),
    ("g.json", br#"{"directed":true,"nodes":[{"id":"a"},{"id":2}],"links":[{"source":"a","target":2}]}"#),
    ("g.sif", b"a binds b c\nd\n"),
    ("g.nt", b"<x:a> <x:p> _:b .\n_:b <x:p> \"t\\u00e9\"@fr .\n"),
    ("g.lgl", b"# a\nb 1.5\nc\n# b\nc\n"),
    // Where the name, the first columns or the first lines mislead.
    ("g.csv", b"day,payer,payee\n2020-01-02,u,v\n2020-01-03,v,w\n"),
    ("g.txt", b"4 3\n1 2\n2 3\n3 4.0\n"),
    ("g.adj", b"0 1 1\n1 0 0\n1 0 0\n"),
    ("g.graph", b"x/a x/b@2\nx/b@2 x/c\n"),
    ("g.txt", b"  from to\n0    u  v\n1    v  w\n"),
    ("g.txt", b"u 1\nv {}\nv 0\n"),
    ("g.csv", b"0,1,1,2,3\n1,2,3,0,0\n"),
    ("g.edgelist", b"(1, 'u') (2, 'v') 0.5\n(2, 'v') (3, (4, 5)) 2\n"),
    ("g.tntp", b"<NUMBER OF NODES> 2\n<END OF METADATA>\n~\tinit_node\tterm_node\t;\n\t1\t2\t;\n"),
    ("g.obo", b"format-version: 1.4\n[Term]\nid: T:2\nis_a: T:1\n"),
    ("g.puml", b"@startuml\nu --> v\n@enduml\n"),
    ("g.net", b"*Date \"May\"\n*Vertices\n1 \"u\"\n2 \"v\"\n*Edges\n2 1\n"),
    ("g.mtx", b"%%MatrixMarket matrix array real symmetric\n2 2\n0\n1.5\n0\n"),
    // Scopes, escapes, late settings, entities, encodings, and labels that repeat.
    ("g.dot", br#"// k=(v)
        graph { subgraph m { subgraph i { u } } subgraph n { v -- subgraph i { w } }
        u [label="top\n1"]; v [label=same]; w [label=same] }"#),
    ("g.gml", br#"graph [ node [ id 4 label "\"q\"" ] node [ id 5 ] edge [ source 5 target 4 weight 2 ] directed 1 ]"#),
    ("g.graphml", br#"<!DOCTYPE graphml [<!ENTITY n "v"><!ENTITY m '<node id="w"/>'>]><graphml><graph><node id="&n;"/>&m;</graph></graphml>"#),
    ("g.graphml", b"<?xml version='1.0' encoding='KOI8-R'?><graphml><graph><node id='\xc1'/><node id='\xc2'/></graph></graphml>"),
    // The shapes of JSON.
    ("g.json", br#"{"nodes":[{"id":[0,1]},{"id":"v"}],"adjacency":[[{"id":"v","weight":2}],[{"id":[0,1]}]]}"#),
    ("g.json", br#"{"u":["v","w"],"v":[],"w":{"u":{}}}"#),
    ("g.jsonl", b"{\"source\":1,\"target\":2,\"Source\":\"x\"}\n{\"source\":2,\"target\":3}\n"),
    ("g.json", br#"{"vertices":[{"_id":5},{"_id":6}],"edges":[{"_id":1,"_outV":6,"_inV":5}]}"#),
    ("g.json", br#"{"graphs":[{"nodes":[{"id":"u","lbl":"U"},{"id":"v"}],"edges":[{"sub":"v","pred":"p","obj":"u"}]}]}"#),
    ("g.json", br#"{"id":3,"label":"v","outE":{"k":[{"inV":{"@type":"g:Int32","@value":4}}]}}"#),
    ("g.cyjs", br#"{"elements":{"nodes":[{"data":{"id":"7","value":7}},{"data":{"id":"0","value":0}}],"edges":[{"data":{"source":7,"target":0}}]}}"#),
];

/// The line `1 2` as gzip, xz, zstd, bzip2, zip, and tar in gzip.
const WRAPPED: [&[u8]; 6] = [
    b"\x1f\x8b\x08\0\0\0\0\0\x02\x033T0\xe2\x02\0W\xbb;\x5c\x04\0\0\0",
    b"\xfd7zXZ\0\0\0\xff\x12\xd9A\x02\0\x21\x01\x0c\0\0\0\x8f\x98A\x9c\x01\0\x031\x202\x0a\0\0\
      \x01\x14\x04g\xa6E\x09\x06r\x9ez\x01\0\0\0\0\0YZ",
    b"\x28\xb5\x2f\xfd\x20\x04\x21\0\0\x31\x202\x0a",
    b"BZh11AY\x26SY\x7d\xf4\xa6m\0\0\x01X\0\0\x10@\0\x30\0\x20\0\x21\x9ah3M\x17<]\xc9\x14\xe1BA\
      \xf7\xd2\x99\xb4",
    b"PK\x03\x04\x14\0\0\0\0\0\0\0\x21\0W\xbb;\x5c\x04\0\0\0\x04\0\0\0\x01\0\0\0g1\x202\x0aPK\
      \x01\x02\x14\x03\x14\0\0\0\0\0\0\0\x21\0W\xbb;\x5c\x04\0\0\0\x04\0\0\0\x01\0\0\0\0\0\0\0\0\
      \0\0\0\x80\x01\0\0\0\0gPK\x05\x06\0\0\0\0\x01\0\x01\0\x2f\0\0\0\x23\0\0\0\0\0",
    b"\x1f\x8b\x08\0\0\0\0\0\x02\x03Kg\xa0=0\0\x023\x13\x130\x0d\x04\xe84\x10\x98\x20\xb1A\xe2f\
      \x86\x86\x06\x0c\x0a\x06tp\x1bCiqIb\x11\xd0J\x86\x91\x09\x0c\x15\x8c\xb8\x18F\xc1\x28\x18\
      \x05\xa3`\x14\x8c8\0\0\xb6\x7e_o\0\x08\0\0",
];

fn run(input: &[u8]) {
    let mut options = Options::default();
    // A line can declare millions of vertices. Without a folder to spill to, that fails at once.
    (options.ram, options.temp_dir) = (Some(1 << 20), Some("/dev/null/none".into()));
    let [NAMED, rest @ ..] = input else { return check(Input::reader("input", input), &options) };
    let mut dice = Dice(rest);
    options.format = Format::ALL.get(dice.below(256)).copied();
    options.directed = dice.pick(&[None, Some(false), Some(true)]);
    options.header = dice.pick(&[None, Some(false), Some(true)]);
    options.columns = dice.pick(&["", "2,1", "1,3", "source,target"]).parse().ok();
    options.names = dice.pick(&[None, Some(Names::Id), Some(Names::Label)]);
    options.reverse = dice.pick(&[false, true]);
    let mut lines = dice.0.splitn(2, |&byte| byte == b'\n');
    let name = String::from_utf8_lossy(lines.next().unwrap_or_default());
    let content = lines.next().unwrap_or_default();
    if content.contains(&NEXT_FILE) && name.ends_with(".e") {
        let folder = tempfile::tempdir().unwrap();
        let parts = content.split(|&byte| byte == NEXT_FILE);
        for (name, part) in ["g.e", "g.v", "g.properties"].into_iter().zip(parts) {
            std::fs::write(folder.path().join(name), part).unwrap();
        }
        check(folder.path().join("g.e").into(), &options);
    } else {
        check(Input::reader(&name, content), &options);
    }
}

/// Each sample without a name, with its name, and as each format; and in each wrapping.
fn seeds() -> Vec<Vec<u8>> {
    let mut seeds = Vec::new();
    for &(name, content) in SAMPLES {
        seeds.push(content.to_vec());
        for format in 0..=Format::ALL.len() as u8 {
            seeds.push([&[NAMED, format, 0, 0, 0, 0, 0], name.as_bytes(), b"\n", content].concat());
        }
    }
    seeds.extend(WRAPPED.map(<[u8]>::to_vec));
    seeds
}

fn check(input: Input<'_>, options: &Options) {
    let printable = |text: String| assert!(!text.contains(char::is_control), "{text:?}");
    let graph = match graphfile::open(input, options, |_| ()) {
        Ok(graph) => graph,
        Err(error) => return printable(error.to_string()),
    };
    graph.report().warnings.iter().for_each(|warning| printable(warning.to_string()));
    // A `.bwg` file is opened unchecked, and has a target of its own.
    if graph.report().format != Format::Bwg {
        graph.verify(|_| ()).unwrap();
        for v in (0..graph.vertex_count()).take(100) {
            assert_eq!(graph.vertex(&graph.label(v).unwrap().to_string()).unwrap(), Some(v));
        }
    }
}
