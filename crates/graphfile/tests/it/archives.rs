//! zip and tar archives, and padded streams.

use std::io::{Cursor, Write};

use graphfile::ErrorKind::{Ambiguous, Corrupt, Limit, Unsupported, Usage};
use zip::write::SimpleFileOptions;

use crate::model::{gzip, read, said, sketch};

type Files<'a> = &'a [(&'a str, &'a [u8])];

fn zip(files: Files) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn tar(files: Files) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, bytes) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        archive.append_data(&mut header, name, *bytes).unwrap();
    }
    archive.into_inner().unwrap()
}

const PACKERS: [fn(Files) -> Vec<u8>; 3] = [zip, tar, |files| gzip(&tar(files))];

#[test]
fn the_one_graph_is_read_and_its_descriptions_are_passed_over() {
    let (edges, packed) = (&b"1 2\n"[..], gzip(b"1 2\n"));
    let array = b"%%MatrixMarket matrix array real general\n1 1\n1";
    for (files, member, graph) in [
        (
            &[("README", &b"3 4"[..]), ("__MACOSX/._g", b"5 6"), ("d/g.txt", edges)][..],
            "d/g.txt",
            "1-2",
        ),
        (&[("about.txt", b"It is a small graph\nof ours."), ("g.gz", &packed)], "g.gz", "1-2"),
        (&[("nodes.csv", b"id,name\n1,a\n2,b"), ("rel.csv", b"from,to\n1,2")], "rel.csv", "1-2"),
        (&[("meta.json", br#"{"tags":["a"]}"#), ("g", edges)], "g", "1-2"),
        (&[("g_coord.mtx", array), ("g", edges)], "g", "1-2"),
        (
            &[("g.v", b"1\n2\n3"), ("g.e", edges), ("g.properties", b"graph.g.directed=true")],
            "g.e",
            "1>2|3",
        ),
    ] {
        for pack in PACKERS {
            let read = read("download", pack(files), "").unwrap();
            assert_eq!((read.report().member.as_deref(), &*sketch(&read)), (Some(member), graph));
        }
    }
}

#[test]
fn several_graphs_need_a_choice_and_errors_name_the_member() {
    for pack in PACKERS {
        let archive = pack(&[("d/one.txt", b"1 2"), ("d/two.txt", b"3 4\n5 6\n7")]);
        let error = |options| read("a", &archive, options).unwrap_err();
        assert_eq!(error("").kind(), Ambiguous);
        assert!(said(&error("")).contains("--member chooses among `d/one.txt`, `d/two.txt`"));
        assert_eq!(sketch(&read("a", &archive, "member=one.txt").unwrap()), "1-2");
        assert!(error("member=d/two.txt").to_string().starts_with("a (d/two.txt), line 3: `7`"));
        assert_eq!(error("member=three").kind(), Usage);
    }
    let sheet = read("a", zip(&[("xl/workbook.xml", b"")]), "").unwrap_err();
    assert!(sheet.kind() == Unsupported && sheet.to_string().contains("spreadsheet"));
}

#[test]
fn an_archive_that_is_cut_short_or_altered_is_refused() {
    let files: Files = &[("g.txt", b"10 20\n20 30\n"), ("README", b"About it")];
    // The second of a tar archive's two closing blocks is padding.
    for (whole, known, padding) in [(zip(files), 4, 0), (tar(files), 512, 512)] {
        for len in known..whole.len() - padding {
            assert_eq!(read("a", &whole[..len], "").unwrap_err().kind(), Corrupt, "{len}");
        }
    }
    let mut altered = zip(files);
    let at = altered.windows(5).position(|bytes| bytes == b"20 30").unwrap();
    altered[at] = b'4';
    assert_eq!(read("a", altered, "").unwrap_err().kind(), Corrupt);
}

#[test]
fn gzip_may_be_padded_with_zeros_alone() {
    let padded = [gzip(b"1 2\n"), vec![0; 70_000], gzip(b"2 3\n"), vec![0; 9]].concat();
    assert_eq!(sketch(&read("g", &padded, "").unwrap()), "1-2|2-3");
    assert_eq!(read("g", [&padded[..], b"x"].concat(), "").unwrap_err().kind(), Corrupt);
}

fn entry(archive: &mut tar::Builder<Vec<u8>>, kind: u8, name: &str, bytes: &[u8]) {
    let mut header = tar::Header::new_gnu();
    header.set_entry_type(tar::EntryType::new(kind));
    header.set_size(bytes.len() as u64);
    match kind {
        b'1' => header.set_link_name(str::from_utf8(bytes).unwrap()).unwrap(),
        b'V' => header.as_old_mut().size = [0; 12],
        b'S' => {
            let gnu = header.as_gnu_mut().unwrap();
            gnu.set_real_size(1 << 32);
            gnu.sparse[0].set_offset((1 << 32) - bytes.len() as u64);
            gnu.sparse[0].set_length(bytes.len() as u64);
        }
        _ => {}
    }
    let data = if kind == b'1' { &[] } else { bytes };
    if kind == b'1' {
        header.set_size(0);
    }
    archive.append_data(&mut header, name, data).unwrap();
}

#[test]
fn tar_has_more_than_plain_files() {
    let mut archive = tar::Builder::new(Vec::new());
    entry(&mut archive, b'V', "volume", b"");
    entry(&mut archive, b'S', "disk.img", b"end");
    entry(&mut archive, b'0', "g.txt", b"8 9");
    entry(&mut archive, b'0', "./g.txt", b"1 2");
    entry(&mut archive, b'1', "copy.txt", b"g.txt");
    let archive = archive.into_inner().unwrap();
    for options in ["", "member=g.txt", "member=copy.txt"] {
        assert_eq!(sketch(&read("a", &archive, options).unwrap()), "1-2");
    }
    assert!(said(&read("a", &archive, "member=disk.img").unwrap_err()).contains("sparse"));

    let mapped = [&b"2\n0\n4\n4\n3\n"[..], &[0; 502], b"1 2\n3 4"].concat();
    for (keys, data) in [
        (&[("major", "1"), ("realsize", "7")][..], &mapped[..]),
        (&[("size", "7"), ("map", "0,4,4,3")], b"1 2\n3 4"),
    ] {
        let mut archive = tar::Builder::new(Vec::new());
        let keys = keys.iter().chain(&[("name", "g.txt")]);
        let keys: Vec<_> = keys.map(|(key, value)| (format!("GNU.sparse.{key}"), *value)).collect();
        archive
            .append_pax_extensions(keys.iter().map(|(key, value)| (&**key, value.as_bytes())))
            .unwrap();
        entry(&mut archive, b'0', "GNUSparseFile.0/x", data);
        let graph = read("a", archive.into_inner().unwrap(), "member=g.txt").unwrap();
        assert_eq!(sketch(&graph), "1-2|3-4");
    }
}

#[test]
fn an_encrypted_member_stops_only_itself() {
    let mut archive = zip(&[("secret.txt", b"8 9"), ("g.txt", b"1 2")]);
    let listed = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    for flags in [6, listed + 8] {
        archive[flags] |= 1;
    }
    assert_eq!(sketch(&read("a", &archive, "member=g.txt").unwrap()), "1-2");
    assert_eq!(read("a", &archive, "").unwrap_err().kind(), Ambiguous);
    assert!(said(&read("a", &archive, "member=secret.txt").unwrap_err()).contains("encrypted"));
}

#[test]
fn a_window_beyond_the_limit_is_named() {
    // A zstd frame that asks for 2 GiB.
    let error = read("g", b"\x28\xb5\x2f\xfd\x00\xa8\x21\0\x001 2\n", "").unwrap_err();
    assert!(error.kind() == Limit && said(&error).contains("257 MiB"), "{error}");
}
