//! What is printed, and where.

use std::io::Read;

use serde_json::json;

use crate::Folder;

#[test]
fn the_summary_says_what_was_read_and_found() {
    let outcome = Folder::new().run("bfs friends.csv --from Di");
    for part in [
        "friends.csv (edge list, UTF-8, separated by commas, columns \"from\" and \"to\")",
        "6 vertices, 5 edges, assumed undirected",
        "4 vertices from Di",
        &format!(" 1              1  {}\n", "█".repeat(20)),
        &format!(" 2              2  {}\n", "█".repeat(40)),
    ] {
        assert!(outcome.out.contains(part), "{}", outcome.out);
    }
    assert_eq!(outcome.err, "", "there is no progress bar without a terminal");
}

#[test]
fn bits_a_vertex_are_shown_only_where_they_outweigh_the_buffers() {
    let folder = Folder::new();
    assert!(!folder.text("bfs friends.csv").contains("bits a"));
    assert!(!folder.text("explore pancake:4").contains("bits a"));
    assert!(folder.text("components grid:600x600").contains("bits a vertex"));
}

#[test]
fn a_deep_search_shares_its_bars_and_keeps_its_counts() {
    let folder = Folder::new();
    let text = folder.text("bfs grid:1000x1");
    assert!(
        text.contains(" 0-15             16  █") && text.contains(" 992-999              8  █"),
        "{text}"
    );
    assert_eq!(folder.json("bfs grid:1000x1")["levels"], json!(vec![1; 1000]));
}

#[test]
fn rows_on_standard_output_send_the_summary_to_standard_error() {
    let outcome = Folder::new().run("bfs friends.csv --from Ed --out - --json");
    assert_eq!(outcome.out, "vertex\tparent\tdepth\ttree\nEd\t\t0\t0\nFlo\tEd\t1\t0\n");
    assert!(outcome.err.starts_with("{\"reached\":2,"), "{}", outcome.err);
}

#[test]
fn a_name_stays_text() {
    let folder = Folder::new();
    let names = [
        "a",
        "t\tab",
        "line\nbreak",
        "\u{1b}[2J\u{9b}",
        "\u{202e}x",
        "b\\t",
        "=1+1",
        "@SUM(1)",
        "@ann",
        "-2+3",
        "-2.5",
        "z",
    ];
    let edges: String =
        names.windows(2).map(|pair| format!("\"{}\",\"{}\"\n", pair[0], pair[1])).collect();
    folder.write("odd.csv", format!("from,to\n{edges}"));

    let rows = folder.text("bfs odd.csv --from a --out -");
    let written = [
        r"a",
        r"t\tab",
        r"line\nbreak",
        r"\u{1b}[2J\u{9b}",
        r"\u{202e}x",
        r"b\\t",
        r"\=1+1",
        r"\@SUM(1)",
        "@ann",
        r"\-2+3",
        "-2.5",
        "z",
    ];
    assert!(rows.lines().skip(1).map(|row| row.split('\t').next().unwrap()).eq(written), "{rows}");
    assert!(rows.lines().all(|row| row.split('\t').count() == 4));

    assert_eq!(folder.json("path odd.csv a z")["vertices"], json!(names));
    let printed = [
        folder.text("path odd.csv a z"),
        folder.text("path odd.csv a z --json"),
        folder.run("path odd.csv a \u{1b}").err,
    ];
    assert!(
        printed.iter().all(|text| !text.contains(['\t', '\u{1b}', '\u{9b}', '\u{202e}'])),
        "{printed:?}"
    );
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::new();
    for arguments in [
        "shuffle 100000000",
        "bfs pancake:11 --out -",
        "components grid:9000x9000 --out -",
        "dfs grid:9000x9000 --out -",
    ] {
        let mut child = folder.command(arguments).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{arguments}");
    }
}

#[test]
fn a_closed_pipe_costs_no_file() {
    let folder = Folder::new();
    for arguments in [
        "explore pancake:7 --table FILE",
        "explore pancake:7 --checkpoint FILE",
        "bfs pancake:7 --out FILE",
        "dfs pancake:5 --out FILE",
        "components friends.csv --out FILE",
        "order grid:1x1 --out FILE",
        "import friends.csv FILE",
        "export friends.csv FILE",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = folder.command(&arguments.replace("FILE", "unread"));
        let status = command.stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert_eq!(status.code(), Some(0), "{arguments}");
        folder.text(&arguments.replace("FILE", "read"));
        assert!(folder.read("unread") == folder.read("read"), "{arguments}");
        ["unread", "read"].iter().for_each(|name| std::fs::remove_file(folder.path(name)).unwrap());
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_standard_output_is_an_error_that_costs_no_file() {
    let folder = Folder::new();
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let output = folder.command("explore pancake:5 --table t").stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(folder.json("solve pancake:5 F3 --table t")["moves"], json!(["F3"]));
}

#[test]
fn help_has_examples_and_completions_know_the_options() {
    let folder = Folder::new();
    assert!(folder.text("--help").contains("bitwalk explore pancake:11"));
    assert!(folder.text("path --help").contains("<GRAPH> <A> <B>"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(folder.text(&format!("completions {shell}")).contains("no-header"));
    }
}
