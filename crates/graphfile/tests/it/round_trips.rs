//! A random graph, written in each format and saved in each way, reads back as itself.

use std::fmt::Write;
use std::io::Read;

use graphfile::Input;
use rand::RngExt;
use testkit::TestRng;

use crate::model::{Model, gzip, options, read, xz, zstd};

fn pick<T: Copy>(rng: &mut TestRng, choices: &[T]) -> T {
    choices[rng.random_range(..choices.len())]
}

fn edge_list(rng: &mut TestRng, n: usize, edges: &[(usize, usize)]) -> (String, Model) {
    let names = rng.random_bool(0.5);
    let label = |v: usize| match rng.random_range(..8u8) {
        0 if names => format!("Zoë \"{v}\", é;\t\n€"),
        1 if names => format!("00{v}"),
        2..6 if names => format!("http://example/{v}"),
        _ => (rng.random::<u64>() >> rng.random_range(..64u32)).to_string(),
    };
    let labels: Vec<_> = (0..n).map(label).collect();
    let mut model = Model { directed: rng.random(), ..Model::default() };
    let separator = pick(rng, &[" ", "   ", "\t", ",", ", ", ";"]);
    let extra = pick(rng, &["", "0.5", "x"]);
    let mut text = String::from(if model.directed { "# directed\n" } else { "" });
    if names || rng.random() {
        let title = pick(rng, &["", "Export\n\n"]);
        writeln!(text, "{title}source{separator}target{separator}w").unwrap();
    }
    for &(from, to) in edges {
        for label in [&labels[from], &labels[to]] {
            if label.contains('"') || rng.random_bool(0.02) {
                write!(text, "\"{}\"{separator}", label.replace('"', "\"\"")).unwrap();
            } else {
                write!(text, "{label}{separator}").unwrap();
            }
        }
        text.truncate(text.len() - if extra.is_empty() { separator.len() } else { 0 });
        writeln!(text, "{extra}{}", pick(rng, &["", "", "", "", "\n", "\n% 1 2"])).unwrap();
        model.add(&labels[from], &labels[to]);
    }
    (text, model)
}

/// A file's name and text, and the graph in it.
pub(crate) fn random_file(rng: &mut TestRng) -> (&'static str, String, Model) {
    let n = rng.random_range(1..40usize);
    let m = rng.random_range(..3 * n);
    let edges: Vec<_> = (0..m).map(|_| (rng.random_range(..n), rng.random_range(..n))).collect();
    let banner = "%%MatrixMarket matrix coordinate real";
    let (header, tag, directed, sides) = match rng.random_range(..15u8) {
        0 => (format!("% asym unweighted\n% {m} {n} {n}"), "", true, None),
        1 => (format!("% bip unweighted\n% {m} {n} {n}"), "", false, Some(n)),
        2 => (format!("{banner} general\n{n} {n} {m}"), "", true, None),
        3 => (format!("{banner} symmetric\n{n} {n} {m}"), "", false, None),
        4 => (format!("{banner} general\n{n} {} {m}", n + 1), "", false, Some(n + 1)),
        5 => (format!("c é\np sp {n} {m}"), "a ", true, None),
        6 => (format!("p edge {n} {m}"), "e ", false, None),
        7 => (format!("p tw {n} {m}"), "", false, None),
        8 => (format!("{n} {m} 11"), "metis", false, None),
        _ => {
            let (text, model) = edge_list(rng, n, &edges);
            return ("g.txt", text, model);
        }
    };
    let [left, right] = if sides.is_some() { ["left:", "right:"] } else { ["", ""] };
    let mut model = Model { directed, ..Model::default() };
    model.vertices.extend((1..=n).map(|id| format!("{left}{id}")));
    model.vertices.extend((1..=sides.unwrap_or(n)).map(|id| format!("{right}{id}")));
    let mut lines = vec!["7".to_owned(); if tag == "metis" { n } else { 0 }];
    for (from, to) in edges.into_iter().map(|(from, to)| (from + 1, to + 1)) {
        model.add(&format!("{left}{from}"), &format!("{right}{to}"));
        if tag == "metis" {
            write!(lines[from - 1], " {to} 1").unwrap();
            write!(lines[to - 1], " {from} 1").unwrap();
        } else {
            lines.push(format!("{tag}{from}{}{to} 1", pick(rng, &[" ", "\t", "  "])));
        }
    }
    ("g.graph", format!("{header}\n{}\n", lines.join("\n")), model)
}

/// The text with random line ends, encoding and compression.
pub(crate) fn saved(rng: &mut TestRng, text: &str) -> Vec<u8> {
    let text = if rng.random() { text.strip_suffix('\n').unwrap_or(text) } else { text };
    let text = text.replace('\n', pick(rng, &["\n", "\r\n", "\r"]));
    let marked = format!("{}{text}", pick(rng, &["", "\u{feff}"]));
    let bytes = match rng.random_range(..5u8) {
        0 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        2 => encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
        _ => marked.into_bytes(),
    };
    let (first, second) = bytes.split_at(rng.random_range(..=bytes.len()));
    match rng.random_range(..12u8) {
        0 => [gzip(first), gzip(second)].concat(),
        1 => [xz(first), xz(second)].concat(),
        2 => [b"\x50\x2a\x4d\x18\x01\0\0\0?".to_vec(), zstd(first), zstd(second)].concat(),
        _ => bytes,
    }
}

#[test]
fn every_format_reads_back_however_it_is_saved() {
    fn property(seed: u64) {
        let mut rng = testkit::rng(seed);
        let (name, text, model) = random_file(&mut rng);
        let graph = read(name, saved(&mut rng, &text), pick(&mut rng, &["", "ram=0"]));
        assert_eq!(Model::of(&graph.unwrap_or_else(|e| panic!("{e}\n{text}"))), model, "{text}");
    }
    testkit::check(400, property as fn(u64));
}

#[test]
fn many_parts_and_passes_give_the_same_graph() {
    fn property(seed: u64) {
        let mut rng = testkit::rng(seed);
        let mut skewed = || rng.random_range(..1500usize) >> rng.random_range(..3u32).pow(3);
        let edges: Vec<_> = (0..2500).map(|_| (skewed(), skewed())).collect();
        let (text, model) = edge_list(&mut rng, 1500, &edges);
        let graph = read("g", &text, pick(&mut rng, &["ram=0", "ram=150000"])).unwrap();
        assert!(graph.report().temporary_file);
        assert_eq!(Model::of(&graph), model);
        let dropped = graph.report().self_loops + graph.report().repeats;
        assert_eq!(graph.edge_count() + dropped, 2500);
    }
    testkit::check(8, property as fn(u64));
}

#[test]
fn a_stream_may_come_a_byte_at_a_time() {
    struct Trickle<'a>(&'a [u8]);
    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }
    let mut rng = testkit::rng(2);
    for _ in 0..20 {
        let (name, text, model) = random_file(&mut rng);
        let bytes = saved(&mut rng, &text);
        let graph = graphfile::open(Input::reader(name, Trickle(&bytes)), &options(""), |_| ());
        assert_eq!(Model::of(&graph.unwrap()), model);
    }
}

/// Were CR and LF split by the end of the buffer and taken for two ends, there would be a vertex
/// too many.
#[test]
fn line_ends_survive_the_end_of_the_buffer() {
    for shift in ["", " "] {
        let text = format!("600002 1{shift}\r\n600002\r\n{}1\r\n", "\r\n".repeat(600_000));
        assert_eq!(read("g.graph", text, "").unwrap().edge_count(), 1);
    }
}

/// The fast paths take over after the first rows, on several threads, and must give way to any row
/// that is not simple.
#[test]
fn a_long_list_reads_the_same_on_the_fast_paths() {
    fn property(seed: u64) {
        let mut rng = testkit::rng(seed);
        let (prefix, scale) = pick(&mut rng, &[("", 1), ("", 1 << 40), ("é", 1), ("v", 1)]);
        let (separator, end) =
            (pick(&mut rng, &[" ", "\t", ","]), pick(&mut rng, &["\n", "\r\n", "\r"]));
        let mut model = Model { directed: true, ..Model::default() };
        let mut text = ["from", "to", "note"].join(separator) + end;
        for _ in 0..40_000 {
            let [from, to] =
                [(); 2].map(|()| format!("{prefix}{}", scale * rng.random_range(..5000u64)));
            let rows = format!("1{separator}2{end}").repeat(if rng.random_bool(1e-4) {
                20_000
            } else {
                0
            });
            let note = if rows.is_empty() { "x".into() } else { format!("\"{end}{rows}\"") };
            write!(text, "{from}{separator}{to}{separator}{note}{end}").unwrap();
            model.add(&from, &to);
        }
        let graph =
            read("g", &text, pick(&mut rng, &["directed", "directed ram=7000000"])).unwrap();
        assert!(Model::of(&graph) == model);
        assert_eq!(graph.edge_count() + graph.report().self_loops + graph.report().repeats, 40_000);
    }
    testkit::check(5, property as fn(u64));
}

#[test]
fn a_long_numbered_file_reads_the_same_on_the_fast_paths() {
    let (n, m) = (3000, 30_000);
    let mut model = Model { directed: true, ..Model::default() };
    let edges: Vec<_> = (0..m).map(|edge| (edge % n + 1, edge * edge / 7 % n + 1)).collect();
    edges.iter().for_each(|(from, to)| model.add(&from.to_string(), &to.to_string()));
    for (header, tag) in [
        (format!("%%MatrixMarket matrix coordinate real general\n{n} {n} {m}"), ""),
        (format!("% asym\n% {m} {n} {n}"), ""),
        (format!("p sp {n} {m}"), "a "),
    ] {
        let rows: String =
            edges.iter().map(|(from, to)| format!("{tag}{from} {to} 0.5\n")).collect();
        let graph = read("g", format!("{header}\n{rows}"), "").unwrap();
        assert!(Model::of(&graph) == model && graph.report().warnings.is_empty());
        let beyond = read("g", format!("{header}\n{rows}{tag}1 3001 1\n{rows}"), "").unwrap_err();
        assert_eq!(beyond.line(), Some(m + header.lines().count() as u64 + 1));
    }
}
