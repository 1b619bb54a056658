//! Each command gives the right answer.

use std::collections::HashMap;

use serde_json::{Value, json};

use crate::Folder;

const ENGINES: [&str; 5] = [
    "--memory fast",
    "--memory tight",
    "--memory least",
    "--threads 2",
    "--threads 2 --memory tight",
];

fn pick<const N: usize>(summary: &Value, keys: [&str; N]) -> Value {
    keys.iter().map(|&key| summary[key].clone()).collect()
}

#[test]
fn every_engine_finds_the_known_levels() {
    let folder = Folder::new();
    for engine in ENGINES {
        let levels =
            |graph| folder.json(&format!("bfs {graph} --from 0 {engine}"))["levels"].take();
        assert_eq!(
            levels("pancake:8"),
            json!([1, 7, 42, 251, 1191, 4281, 10561, 15011, 8520, 455])
        );
        assert_eq!(levels("grid:4x3"), json!([1, 2, 3, 3, 2, 1]));
        // Seven discs on four pegs take 25 moves.
        assert_eq!(levels("hanoi:7").as_array().unwrap().len(), 26);
        let forest = folder.json(&format!("bfs friends.csv {engine}"));
        assert_eq!(pick(&forest, ["reached", "trees", "levels"]), json!([6, 2, [2, 3, 1]]));
    }
}

#[test]
fn the_cube_is_searched_in_its_budget() {
    let summary = Folder::new().json("bfs cube:2");
    let levels = json!([1, 9, 54, 321, 1847, 9992, 50136, 227536, 870072, 1887748, 623800, 2644]);
    assert_eq!(pick(&summary, ["trees", "levels"]), json!([1, levels]));
    let bits = summary["working_bytes"].as_f64().unwrap() * 8.0;
    assert!((2.0 * 3_674_160.0..2.1 * 3_674_160.0 + 524_288.0).contains(&bits), "{bits}");
}

#[test]
fn rows_come_parents_first_on_any_number_of_threads() {
    let folder = Folder::new();
    for engine in ENGINES {
        let rows = folder.text(&format!("bfs pancake:8 --out - {engine}"));
        let mut depths = HashMap::from([("", -1)]);
        for row in rows.lines().skip(1) {
            let [vertex, parent, depth, "0"] = row.split('\t').collect::<Vec<_>>()[..] else {
                panic!("{row}")
            };
            assert_eq!(depth.parse(), Ok(depths[parent] + 1));
            assert_eq!(depths.insert(vertex, depths[parent] + 1), None);
        }
        assert_eq!(depths.len(), 40_321);
    }
}

#[test]
fn info_counts_and_follows_the_reading_options() {
    let folder = Folder::new();
    folder.write("wide.txt", "9 1 2\n9 2 1\n9 2 2\n");
    folder.write("odd.dat", "1::9\n1::2::5\n2::3::5\n");
    for (arguments, expected) in [
        ("odd.dat --separator :: --skip 1", json!([3, 2, false])),
        ("friends.csv", json!([6, 5, false])),
        ("- --directed --no-header", json!([8, 6, true])),
        ("wide.txt --columns 2,3 --undirected", json!([2, 1, false])),
        ("wide.txt --columns 2,3 --directed --format edges", json!([2, 2, true])),
        ("wide.txt --header", json!([2, 1, false])),
        ("pancake:12", json!([479_001_600, 2_634_508_800u64, false])),
    ] {
        let summary = folder.json(&format!("info {arguments}"));
        assert_eq!(pick(&summary, ["vertices", "edges", "directed"]), expected, "{arguments}");
    }
}

#[test]
fn an_imported_graph_gives_the_same_answers() {
    let folder = Folder::new();
    for (graph, from) in [("friends.csv --directed", "Bob"), ("hanoi:4", "7"), ("pancake:1", "0")] {
        assert_eq!(
            folder.json(&format!("import {graph} g.bwg --ram 16M"))["file_bytes"],
            folder.read("g.bwg").len()
        );
        assert_eq!(folder.json("info g.bwg --verify")["verified"], true);
        let [text, stored] =
            [graph, "g.bwg"].map(|graph| folder.json(&format!("bfs {graph} --from {from}")));
        assert_eq!(text["levels"], stored["levels"]);
    }
}

#[test]
fn an_export_goes_to_a_file_or_alone_to_standard_output() {
    let folder = Folder::new();
    assert_eq!(folder.text("export grid:2x1 - --to dot"), "graph {\n  0 -- 1;\n}\n");
    assert_eq!(folder.json("export friends.csv g.csv --directed")["edges"], 5);
    assert!(folder.read("g.csv").starts_with(b"source,target,type\nAnn,Bob,Directed\n"));
}

#[test]
fn components_are_weak_ones() {
    let folder = Folder::new();
    folder.write("in.txt", "1 2\n3 2\n4 4\n");
    let summary = folder.json("components in.txt --directed --out c.tsv");
    assert_eq!(pick(&summary, ["components", "largest"]), json!([2, 3]));
    assert_eq!(folder.read("c.tsv"), b"vertex\tcomponent\n1\t0\n2\t0\n3\t0\n4\t1\n");
}

#[test]
fn a_clique_is_maximal() {
    let folder = Folder::new();
    let mut found = folder.json("clique friends.csv --from Bob")["vertices"].take();
    found.as_array_mut().unwrap().sort_by_key(Value::to_string);
    assert_eq!(found, json!(["Ann", "Bob", "Cy"]));
    assert_eq!(folder.json("clique friends.csv --from Di")["vertices"], json!(["Di", "Cy"]));
    assert_eq!(folder.json("clique friends.csv")["vertices"][0], "Cy");
    assert_eq!(folder.json("clique hanoi:1")["vertices"].as_array().unwrap().len(), 4);
}

#[test]
fn a_path_is_a_shortest_one() {
    let folder = Folder::new();
    let path = |arguments: &str| {
        folder.json(&format!("path {arguments}")).get("vertices").unwrap().clone()
    };
    assert_eq!(path("friends.csv Ann Di"), json!(["Ann", "Cy", "Di"]));
    assert_eq!(path("friends.csv Ann Di --directed"), json!(["Ann", "Bob", "Cy", "Di"]));
    assert_eq!(path("friends.csv Ann Ann"), json!(["Ann"]));
    assert_eq!(path("friends.csv Ann Flo"), Value::Null);
    for engine in ENGINES {
        let cells: Vec<String> =
            serde_json::from_value(path(&format!("grid:300x250 74999 0 {engine}"))).unwrap();
        let cells: Vec<usize> = cells.iter().map(|cell| cell.parse().unwrap()).collect();
        assert_eq!((cells.len(), cells[0], cells[548]), (549, 74999, 0));
        assert!(cells.windows(2).all(|step| [1, 300].contains(&(step[0] - step[1]))));
    }
}

#[test]
fn a_path_needs_no_temporary_file_and_no_bit_for_each_state() {
    let folder = Folder::new();
    let mut command = folder.command("path pancake:12 0 1 --json");
    let output = command.env("TMPDIR", folder.path("missing")).output().unwrap();
    let summary: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(summary["vertices"].is_array(), "{summary}");
    assert!(summary["working_bytes"].as_u64().unwrap() < 1 << 20, "{summary}");
}

#[test]
fn a_search_starts_from_several_vertices_and_stops_at_a_depth() {
    let folder = Folder::new();
    for engine in ENGINES {
        for (arguments, expected) in [
            ("friends.csv --from Di --from Ed --from Di", json!([6, 1, [2, 2, 2]])),
            ("friends.csv --from Di --from Ed --max-depth 1", json!([4, 1, [2, 2]])),
            ("friends.csv --from Di --max-depth 0", json!([1, 1, [1]])),
            ("pancake:8 --max-depth 2", json!([50, 1, [1, 7, 42]])),
            ("pancake:3 --from 0 --from 1 --from 2 --from 3 --from 4", json!([6, 1, [5, 1]])),
        ] {
            let summary = folder.json(&format!("bfs {arguments} {engine}"));
            assert_eq!(pick(&summary, ["reached", "trees", "levels"]), expected, "{arguments}");
        }
    }
}

#[test]
fn the_diameter_is_the_greatest_finite_distance() {
    let folder = Folder::new();
    folder.write("in.txt", "8 9\n1 2\n3 2\n3 4\n");
    let summary = folder.json("diameter in.txt --directed");
    assert_eq!(pick(&summary, ["diameter", "vertices"]), json!([3, ["1", "4"]]));
    assert_eq!(folder.json("diameter grid:40x30")["diameter"], 68);
    // Every stack of pancakes is as far from the rest as any other, unlike the towers.
    assert_eq!(pick(&folder.json("diameter pancake:7"), ["diameter", "searches"]), json!([8, 1]));
    assert_eq!(folder.json("diameter hanoi:4")["diameter"], 9);
}

#[test]
fn a_depth_first_search_lists_its_vertices_in_preorder() {
    let folder = Folder::new();
    folder.write("in.txt", "1 2\n1 3\n1 4\n2 4\n5 1\n");
    let summary = folder.json("dfs in.txt --directed --out d.tsv");
    assert_eq!(pick(&summary, ["reached", "trees", "depth"]), json!([5, 2, 2]));
    let rows = "vertex parent depth tree\n1  0 0\n2 1 1 0\n4 2 2 0\n3 1 1 0\n5  0 1\n";
    assert_eq!(folder.read("d.tsv"), rows.replace(' ', "\t").as_bytes());
    assert_eq!(folder.json("dfs friends.csv --from Ed")["reached"], 2);
    assert_eq!(folder.json("dfs grid:50000x1")["depth"], 49_999);
}

#[test]
fn an_order_is_written_only_if_there_is_no_cycle() {
    let folder = Folder::new();
    folder.write("steps.txt", "eat wash\ncook eat\nshop cook\nshop eat\nwash wash\n");
    let outcome = folder.run("order steps.txt --directed --out - --json");
    assert_eq!(outcome.out, "vertex\nshop\ncook\neat\nwash\n");
    for part in ["self-loops were dropped", "{\"acyclic\":true,\"cycle\":null,"] {
        assert!(outcome.err.contains(part), "{}", outcome.err);
    }

    folder.write("kept", "precious");
    folder.write("loop.txt", "1 2\n2 3\n3 4\n4 2\n");
    let summary = folder.json("order loop.txt --directed --out kept");
    let cycle: Vec<String> = serde_json::from_value(summary["cycle"].clone()).unwrap();
    assert!(cycle.len() == 3 && "23423".contains(&cycle.concat()), "{cycle:?}");
    assert_eq!((&summary["acyclic"], &folder.read("kept")[..]), (&json!(false), &b"precious"[..]));
    assert_eq!(folder.text("order loop.txt --directed --out -"), "");
    assert!(folder.run("order steps.txt").err.contains("pass --directed"));
}

#[test]
fn strong_components_follow_the_arcs() {
    let folder = Folder::new();
    let summary = folder.json("components friends.csv --directed --strong --out c.tsv");
    assert_eq!(pick(&summary, ["components", "largest"]), json!([4, 3]));
    let rows = String::from_utf8(folder.read("c.tsv")).unwrap();
    let of: HashMap<_, _> = rows.lines().filter_map(|row| row.split_once('\t')).collect();
    assert!(of["Ann"] == of["Bob"] && of["Ann"] == of["Cy"], "{rows}");
    assert!(of["Di"] < of["Cy"] && of["Flo"] < of["Ed"], "{rows}");
    assert_eq!(folder.json("components friends.csv --strong")["components"], 2);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn vertices_may_exceed_32_bits() {
    let summary = Folder::new().json("path grid:100000x50000 4999999999 4999699999");
    assert_eq!(
        summary["vertices"],
        json!(["4999999999", "4999899999", "4999799999", "4999699999"])
    );
}

#[test]
fn a_shuffle_is_a_permutation_and_a_seed_repeats_it() {
    let folder = Folder::new();
    let all = folder.text("shuffle 1000 --seed 7");
    let mut numbers: Vec<usize> = all.lines().map(|line| line.parse().unwrap()).collect();
    assert!(!numbers.is_sorted());
    numbers.sort_unstable();
    assert!(numbers.into_iter().eq(0..1000));
    assert!(folder.text("shuffle 1000 --seed 7 --take 10").lines().eq(all.lines().take(10)));
    assert_ne!(folder.text("shuffle 1000 --seed 8"), all);
    assert_ne!(folder.text("shuffle 1000"), folder.text("shuffle 1000"));
    assert_eq!(folder.text("shuffle 0"), "");
}
