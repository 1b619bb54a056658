//! Bad data gives status 1, bad usage status 2, and neither harms a file.

use crate::{FRIENDS, Folder};

#[test]
fn bad_data_is_named() {
    let folder = Folder::new();
    folder.write("bad.txt", "1 2\n2 3\n17\n3 4\n");
    folder.fails("bfs bad.txt", 1, &["bad.txt", "line 3", "17"]);
    folder.fails("info missing.txt", 1, &["missing.txt"]);
    folder.fails("bfs friends.csv --from Zed --out -", 1, &["friends.csv", "no vertex \"Zed\""]);
    folder.fails("bfs friends.csv --from Ann --from Zed", 1, &["no vertex \"Zed\""]);
    folder.fails("dfs friends.csv --from Zed", 1, &["no vertex \"Zed\""]);
    folder.fails("path friends.csv ann Di", 1, &["the nearest is \"Ann\""]);
    folder.fails("path friends.csv Ann Fol", 1, &["the nearest is \"Flo\""]);
    folder.write("gaps.txt", "10 20\n20 30\n");
    folder.fails("bfs gaps.txt --from 12", 1, &["the nearest are \"10\" and \"20\""]);
    folder.fails("path pancake:3 0 6", 1, &["no vertex \"6\"", "the last \"5\""]);
    folder.fails("clique grid:2x2 --from -1", 1, &["no vertex \"-1\""]);
    folder.fails("bfs grid:2x2 --out nowhere/rows.tsv", 1, &["nowhere/rows.tsv"]);
}

#[test]
fn a_size_that_cannot_be_had_is_an_error() {
    let folder = Folder::new();
    for command in [
        "bfs",
        "bfs --memory tight",
        "bfs --memory least",
        "components",
        "dfs",
        "order",
        "diameter",
    ] {
        folder.fails(&format!("{command} pancake:19"), 1, &["pancake:19", "cannot allocate"]);
    }
    folder.fails("shuffle 18446744073709551615 --take 1", 1, &["cannot allocate"]);
    for graph in
        ["pancake:21", "hanoi:32", "grid:99999999999x99999999999", "pancake:99999999999999999999"]
    {
        folder.fails(&format!("bfs {graph}"), 1, &[graph, "too large"]);
    }
}

#[test]
fn bad_usage_is_explained() {
    let folder = Folder::new();
    folder.fails("bfs pancake:0", 2, &["pancake:N"]);
    folder.fails("bfs cube:3", 2, &["cube:2"]);
    folder.fails("bfs grid:5", 2, &["grid:WxH"]);
    folder.fails("bfs grid:5x5 --directed", 2, &["built-in"]);
    folder.fails("bfs grid:5x5 --threads 0", 2, &["--threads"]);
    folder.fails("bfs grid:5x5 --threads 2 --memory least", 2, &["--memory fast"]);
    folder.fails("bfs friends.csv --max-depth 2", 2, &["--from"]);
    folder.fails("info friends.csv --directed --undirected", 2, &["--undirected"]);
    folder.fails("info friends.csv --format xml", 2, &["xml", "metis"]);
    folder.fails("import friends.csv g.bwg --ram lots", 2, &["64M"]);
    folder.fails("import friends.csv -", 2, &["standard output"]);
    folder.fails("export friends.csv g.png", 2, &["g.png", "graphml", "--to"]);
    folder.fails("shuffle 5 --take 6", 2, &["--take 6"]);
}

#[test]
fn a_misspelt_built_in_name_gets_its_form() {
    let folder = Folder::new();
    folder.fails("explore pancake", 1, &["pancake:N"]);
    folder.fails("solve Hanoi5 ab", 1, &["hanoi:N"]);
    folder.fails("bfs grid", 1, &["grid:WxH"]);
    folder.fails("info topspin:9", 1, &["pancake:N, burnt:N"]);
    folder.fails("explore grid:3x3", 2, &["no puzzle"]);
    folder.write("pancake", "1 2\n");
    assert_eq!(folder.json("info pancake")["edges"], 1);
}

#[test]
fn advice_names_flags_and_leaves_the_file_s_text_alone() {
    let folder = Folder::new();
    folder.write("odd.txt", "1 2\n2 3\nOptions::skip\n3 4\n");
    folder.fails("info odd.txt", 1, &["`Options::skip`"]);
    folder.fails("info friends.csv --columns x,y", 1, &["--columns"]);
    folder.fails("info friends.csv --inverses", 2, &["no --metric, --moves or --inverses"]);
    assert!(folder.run("info friends.csv --member x").err.contains("--member"));
}

#[test]
fn text_replaces_a_file_of_ours_only_by_force() {
    let folder = Folder::new();
    folder.text("import friends.csv g");
    folder.text("import friends.csv g.gz");
    folder.text("explore pancake:4 --table t --checkpoint c");
    let commands =
        ["bfs", "dfs", "order", "components"].map(|name| format!("{name} grid:1x1 --out"));
    for command in commands.iter().map(String::as_str).chain(["export grid:2x2 --to csv"]) {
        for (name, what) in [("g", ".bwg"), ("g.gz", ".bwg"), ("t", "table"), ("c", "checkpoint")] {
            let before = folder.read(name);
            folder.fails(&format!("{command} {name}"), 2, &[what, "--force"]);
            assert_eq!(folder.read(name), before);
            folder.text(&format!("{command} {name} --force"));
            assert_ne!(folder.read(name), before);
            folder.write(name, before);
        }
    }
    folder.fails("bfs g --out g --force", 2, &["overwrite the input"]);
}

#[test]
fn a_failure_leaves_the_files_as_they_were() {
    let folder = Folder::new();
    folder.write("kept", "precious");
    folder.write("bad.txt", "1 2\n2 3\n17\n");
    folder.fails("bfs friends.csv --from Zed --out kept", 1, &[]);
    folder.fails("import bad.txt kept --force", 1, &[]);
    folder.fails("components friends.csv --out ./friends.csv", 2, &["overwrite"]);
    folder.fails("import friends.csv friends.csv", 2, &[]);
    assert_eq!(
        [folder.read("kept"), folder.read("friends.csv")],
        [b"precious", FRIENDS.as_bytes()]
    );
    assert_eq!(std::fs::read_dir(&folder.0).unwrap().count(), 3);
}

#[test]
fn a_damaged_graph_file_is_refused() {
    let folder = Folder::new();
    folder.text("import grid:9x9 g.bwg");
    let mut bytes = folder.read("g.bwg");
    folder.write("cut.bwg", &bytes[..bytes.len() - 9]);
    folder.fails("bfs cut.bwg", 1, &["cut.bwg"]);
    let middle = bytes.len() * 3 / 4;
    bytes[middle..middle + 64].fill(0xff);
    folder.write("g.bwg", bytes);
    folder.fails("info g.bwg --verify", 1, &["g.bwg"]);
    for command in ["components", "dfs", "diameter"] {
        folder.fails(&format!("{command} g.bwg"), 1, &["g.bwg", "corrupt"]);
    }
}
