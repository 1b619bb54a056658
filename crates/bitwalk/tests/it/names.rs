//! What vertices are called, which way arcs go, and what is said of a reading.

use serde_json::json;

use crate::Folder;

const CALLS: &str = "// f=(x)\ndigraph {\n n1 [label=main]; n2 [label=util]; n3 [label=util];\n \
                     n4 [label=init]; n1 -> n2 -> n4; n3 -> n4 }\n";

#[test]
fn a_vertex_goes_by_its_id_or_its_label() {
    let folder = Folder::new();
    folder.write("g.dot", CALLS);
    let path = |arguments: &str| folder.json(&format!("path {arguments}"))["vertices"].take();
    assert_eq!(path("g.dot main init"), json!(["n1", "n2", "n4"]));
    assert_eq!(path("g.dot n1 init --names id"), json!(["n1", "n2", "n4"]));
    assert_eq!(path("g.dot n1 n4 --names label"), json!(["main", "util (n2)", "init"]));
    folder.fails(
        "path g.dot main util",
        1,
        &["2 vertices are called \"util\"", "\"n2\" or \"n3\""],
    );
    folder.text("import g.dot g.bwg --names label");
    assert_eq!(path("g.bwg main init")[0], "main");
    folder.fails("info g.dot --names both", 2, &["id", "label"]);
    folder.text("info grid:2x2 --names id --reverse");
}

#[test]
fn reverse_is_the_graph_with_its_columns_swapped() {
    let folder = Folder::new();
    folder.text("import friends.csv g.bwg --directed");
    folder.text("import friends.csv back.bwg --directed --reverse");
    for command in ["bfs GRAPH --from Di --out -", "dfs GRAPH --out -", "export GRAPH - --to dot"] {
        let rows = |graph| folder.text(&command.replace("GRAPH", graph));
        let swapped = rows("friends.csv --directed --columns to,from");
        assert_ne!(rows("g.bwg"), swapped);
        for graph in ["friends.csv --directed --reverse", "g.bwg --reverse", "back.bwg"] {
            assert_eq!(rows(graph), swapped, "{command} on {graph}");
        }
    }
    assert_eq!(folder.json("path g.bwg Di Cy --reverse")["vertices"], json!(["Di", "Cy"]));
}

#[test]
fn a_direction_that_was_only_assumed_is_warned_of_where_it_matters() {
    let folder = Folder::new();
    for command in ["components friends.csv --strong", "bfs friends.csv --reverse"] {
        let warning = folder.run(command).err;
        assert_eq!(warning.matches("pass --directed").count(), 1, "{warning}");
        assert_eq!(folder.run(&format!("{command} --undirected")).err, "");
    }
    assert_eq!(folder.run("components friends.csv").err, "");
}

#[test]
fn weights_are_mentioned_once_where_they_would_matter() {
    let folder = Folder::new();
    folder.write("w.csv", "source,target,weight\na,b,2.5\nb,c,7\n");
    let mentions = |command: &str| folder.run(command).err.matches("weights were ignored").count();
    let measuring =
        ["bfs w.csv", "path w.csv a c", "diameter w.csv", "export w.csv -", "import w.csv g"];
    assert_eq!(measuring.map(mentions), [1; 5]);
    assert_eq!(["components w.csv", "order w.csv", "bfs friends.csv"].map(mentions), [0; 3]);
}
