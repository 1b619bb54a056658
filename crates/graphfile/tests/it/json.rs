//! JSON, in which the attributes stand among the keys that give the structure.

use graphfile::ErrorKind::{Ambiguous, Limit, Malformed, Unsupported};
use graphfile::limits::MAX_DEPTH;

use crate::model::{assert_reads, assert_refuses};

fn file(text: &str) -> String {
    text.replace('\'', "\"")
}

/// Checks rows of a text with `'` for `"`, and its graph.
#[track_caller]
fn assert_gives(cases: &[(&str, &str)]) {
    cases.iter().for_each(|&(text, graph)| assert_reads("g", &[(&file(text), "", graph, "")]));
}

#[test]
fn node_link_json() {
    let link = "'links':[{'source':1,'target':0}]";
    assert_reads(
        "g",
        &[
            (
                &file(&format!("{{{link},'nodes':[{{'id':'a'}},{{'id':'b'}}],'directed':true}}")),
                "",
                "b>a",
                "",
            ),
            (
                &file(&format!("{{'nodes':[{{'name':'a'}},{{'name':'b','w':NaN}}],{link}}}")),
                "",
                "a-b",
                "",
            ),
            (
                &file(&format!("{{'nodes':[{{'id':7}},{{'id':9,'w':-Infinity}}],{link}}}")),
                "",
                "7-9",
                "",
            ),
            (
                &file(&format!("{{'nodes':[{{'id':2}},{{'id':1}},{{'id':0}}],{link}}}")),
                "",
                "0-1|2",
                "",
            ),
            (
                &file(&format!("{{'graph':[],'nodes':[{{'id':2}},{{'id':1}},{{'id':0}}],{link}}}")),
                "",
                "0|1-2",
                "",
            ),
            (
                &file(
                    "{'nodes':[{'id':[0,1]},{'id':'N'}],'edges':[{'source':[0,1],'target':'N'}]}",
                ),
                "",
                "(0, 1)-N",
                "",
            ),
            (
                &file(
                    "{'elements':{'nodes':[{'data':{'id':'a'}},{'data':{'id':'b'}}],'edges':[{'data':{'source':'a','target':'b'}}]}}",
                ),
                "",
                "a-b",
                "",
            ),
            (
                &file(
                    "{'graph':{'directed':true,'nodes':{'x':{'label':'a'},'y':{'label':'b'}},'edges':[{'source':'y','target':'x'}]}}",
                ),
                "",
                "b>a",
                "",
            ),
            (&file("[{'source':'a','target':'b'}]"), "", "a-b", ""),
        ],
    );
    assert_refuses(
        "g",
        &[
            (&file("{'nodes':[{'id':1}]}"), "", Unsupported, 0, "`links`"),
            (&file("{'links':[\n{'source':1}]}"), "", Malformed, 2, "target"),
            (
                &file("{'links':[{'source':1,'target':99999999999999999999}]}"),
                "",
                Malformed,
                1,
                "string",
            ),
            (
                &file(&format!("{{'links':[],'x':{}", "[".repeat(2 * MAX_DEPTH))),
                "",
                Limit,
                1,
                "nest",
            ),
        ],
    );
}

#[test]
fn attributes_are_no_structure() {
    let nodes = "'nodes':[{'ID':1,'id':'a'},{'id':'b','ID':1,'key':2}]";
    for link in [
        "'source':'a','target':'b','Source':'x'",
        "'TARGET':'x','source':'a','target':'b','from':1990,'to':1995",
        "'source':'web','from':'a','to':'b'",
        "'Source':'a','Target':'b','id':123456789012345678901234",
        "'start':1,'end':2,'data':{'source':'a','target':'b'}",
    ] {
        assert_gives(&[(&format!("{{{nodes},'links':[{{{link}}}]}}"), "a-b")]);
    }
    assert_gives(&[
        ("{'graph':{'edges':[[7,8],9],'nodes':[5]},'links':[['a','b']]}", "a-b"),
        ("{'multigraph':false,'links':[{'source':1,'target':2,'directed':true}]}", "1-2"),
        (
            "{'elements':[{'group':'nodes','data':{'id':'a','source':'x','target':'y'}},{'data':{'source':'a','target':'a'}}]}",
            "a",
        ),
    ]);
}

#[test]
fn links_name_the_nodes_by_whatever_fits() {
    let cytoscape = |nodes: [&str; 2], ends: &str| {
        let [one, other] = nodes.map(|node| format!("{{'data':{{{node}}}}}"));
        let elements = format!("'nodes':[{one},{other}],'edges':[{{'data':{{{ends}}}}}]");
        format!("{{'directed':true,'multigraph':false,'elements':{{{elements}}}}}")
    };
    assert_gives(&[
        (&cytoscape(["'id':'1','value':1", "'id':'0','value':0"], "'source':1,'target':0"), "1>0"),
        (
            &cytoscape(
                ["'id':'x','value':[1,'a']", "'id':'x','value':0"],
                "'source':[1,'a'],'target':0",
            ),
            "(1, a)>0",
        ),
        ("{'directed':true,'nodes':[{'id':'1'},{'id':'0'}],'links':[[1,0]]}", "1>0"),
        ("{'directed':true,'nodes':[{'id':'8'},{'id':'7'}],'links':[[1,0]]}", "7>8"),
        ("{'nodes':[{'id':1,'name':'a'},{'id':2,'name':'b'}],'links':[['a','b']]}", "a-b"),
    ]);
    let named = file("{'nodes':[{'id':1,'name':'a'},{'id':2,'name':'b'}],'links':[[1,2]]}");
    assert_reads("g", &[(&named, "", "1-2", ""), (&named, "names=label", "a-b", "")]);
}

#[test]
fn other_shapes() {
    assert_gives(&[
        (
            "{'adjacency':[[{'id':0}],[]],'directed':true,'graph':[],'nodes':[{'id':1},{'id':0}]}",
            "1>0",
        ),
        ("{'a':['b'],'b':[['c',2.5]],'d':[]}", "a-b|b-c|d"),
        ("{'a':{'b':{},'c':0},'b':{'a':{'id':7}},'c':{}}", "a-b|c"),
        ("{'source':'a','target':'b'}\n{'id':'c'}\n{'id':'a'}\n{'id':'b'}", "a-b|c"),
        ("{'vertices':[{'_id':1},{'_id':2}],'edges':[{'_id':7,'_outV':2,'_inV':1}]}", "2>1"),
        ("{'outE':{'knows':[{'inV':{'@type':'g:Int32','@value':2}}]},'id':1}\n{'id':2}", "1>2"),
        ("{'graphs':[{'edges':[{'sub':'a','pred':'is_a','obj':'b'}]}]}", "a>b"),
    ]);
    for text in
        ["{'graphs':[{'edges':[[1,2]]},{'edges':[[3,4]]}]}", "{'edges':[[1,2]]}\n{'edges':[[3,4]]}"]
    {
        assert_reads("g", &[(&file(text), "", "1-2", "first")]);
    }
    assert_reads("g", &[(&file("{'a':['x','y']}"), "format=json", "a-x|a-y", "")]);
    assert_refuses(
        "g",
        &[
            (&file("{'a':['x','y']}"), "", Ambiguous, 0, "--format json"),
            (&file("{'0':[0,1],'1':[1,0]}"), "", Ambiguous, 0, "neighbours"),
            (&file("{'source':{'0':1},'target':{'0':2}}"), "", Unsupported, 0, "records"),
            (&file("{'a':['type'],'type':['b'],'b':[]}"), "", Unsupported, 0, "`links`"),
            (&file("{'nodes':[1],'adjacency':[[],[1]]}"), "", Malformed, 0, "more lists"),
        ],
    );
}
