//! No command harms a file, or leaves one behind.

use std::fs;

use crate::{FRIENDS, Folder};

/// Each way to write a file, with `{in}` for the graph and `{out}` for the file.
const WRITERS: [&str; 4] = [
    "bfs {in} --out {out}",
    "components {in} --out {out}",
    "export {in} {out} --to edges",
    "import {in} {out} --force",
];

fn writers(input: &str, output: &str) -> [String; 4] {
    WRITERS.map(|command| command.replace("{in}", input).replace("{out}", output))
}

impl Folder {
    fn files(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }
}

#[test]
fn an_import_replaces_only_a_graph_file_unless_it_is_forced() {
    let folder = Folder::new();
    folder.write("b.csv", "precious");
    folder.fails("import friends.csv b.csv", 2, &["b.csv", "--force"]);
    assert_eq!(folder.read("b.csv"), b"precious");
    folder.text("import friends.csv b.csv --force");
    folder.text("import grid:2x2 b.csv");
    folder.write("empty", "");
    folder.text("import b.csv empty");
    assert_eq!(folder.json("info empty")["vertices"], 4);

    folder.text("import empty empty");
    folder.fails("import empty empty --directed", 2, &["overwrite", "--force"]);
    assert_eq!(folder.json("import empty empty --directed --force")["edges"], 8);
}

#[test]
fn no_output_replaces_an_input() {
    let folder = Folder::new();
    let kept = ["x.e", "x.v", "x.properties", "w.graph", "w.properties", "w.offsets"];
    kept.iter().for_each(|name| folder.write(name, "1 2\n"));
    fs::hard_link(folder.path("friends.csv"), folder.path("hard")).unwrap();
    for (input, output) in [
        ("friends.csv", "./friends.csv"),
        ("friends.csv", "hard"),
        ("-", "friends.csv"),
        ("x.e", "x.v"),
        ("x.e", "x.properties"),
        ("w.graph", "w.offsets"),
        ("w.properties", "w.graph"),
        ("w --format webgraph", "w.properties"),
    ] {
        writers(input, output).iter().for_each(|command| folder.fails(command, 2, &["overwrite"]));
    }
    assert!(kept.iter().all(|name| folder.read(name) == b"1 2\n"));
    assert_eq!((folder.read("friends.csv"), folder.files()), (FRIENDS.into(), 8));
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = Folder::new();
    folder.write("kept", "precious");
    let mut permissions = fs::metadata(folder.path("kept")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("kept"), permissions).unwrap();
    writers("-", "kept").iter().for_each(|command| folder.fails(command, 1, &["read-only"]));
    assert_eq!(folder.read("kept"), b"precious");
}

#[test]
fn the_extension_chooses_the_compression() {
    let folder = Folder::new();
    for (end, magic) in [("gz", 0x1f), ("zst", 0x28), ("xz", 0xfd), ("bz2", b'B')] {
        // The second import finds its own compressed file there.
        for (command, name) in [("export", "g.txt"), ("import", "g.bwg"), ("import", "g.bwg")] {
            folder.text(&format!("{command} grid:9x9 {name}.{end}"));
            assert_eq!(folder.read(&format!("{name}.{end}"))[0], magic);
            assert_eq!(folder.json(&format!("info {name}.{end}"))["edges"], 144);
        }
        folder.text(&format!("bfs grid:9x9 --out rows.{end}"));
        assert_eq!(folder.read(&format!("rows.{end}"))[0], magic);
    }
}

#[cfg(unix)]
mod unix {
    use std::io::Read;
    use std::os::unix::fs::{FileTypeExt, MetadataExt, PermissionsExt, chown, symlink};
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};

    use super::*;

    /// Runs `bitwalk` with the arguments and redirections in `line`, and returns its status.
    fn shell(folder: &Folder, line: &str) -> Option<i32> {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("\"$0\" {line}"), env!("CARGO_BIN_EXE_bitwalk")]);
        shell.current_dir(&folder.0).output().unwrap().status.code()
    }

    #[test]
    fn a_redirected_stream_is_appended_to() {
        let folder = Folder::new();
        for (output, redirection) in [
            ("/dev/stdout", ">> log"),
            ("/dev/stderr", "2>> log"),
            ("/dev/fd/3", "3>> log"),
            ("log", ">> log"),
        ] {
            for command in writers("friends.csv", output) {
                folder.write("log", "earlier\n");
                let status = shell(&folder, &format!("{command} {redirection}"));
                let log = String::from_utf8(folder.read("log")).unwrap();
                assert!(log.starts_with("earlier\n"), "{command}: {log}");
                let is_text = !command.starts_with("import");
                assert_eq!((status == Some(0), log.contains("Flo")), (is_text, is_text));
            }
        }
        assert_eq!(shell(&folder, "bfs friends.csv --out - >> friends.csv"), Some(2));
        assert_eq!(shell(&folder, "bfs grid:2x2 --out /dev/stdin < friends.csv"), Some(1));
        assert_eq!(folder.read("friends.csv"), FRIENDS.as_bytes());
    }

    #[test]
    fn links_owner_and_permissions_stay() {
        for command in writers("friends.csv", "link") {
            let folder = Folder::new();
            fs::create_dir(folder.path("sub")).unwrap();
            symlink("sub/next", folder.path("link")).unwrap();
            symlink("real", folder.path("sub/next")).unwrap();
            folder.text(&command);
            let real = folder.path("sub/real");
            fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
            // Only root may give a file away.
            _ = chown(&real, Some(4321), Some(4322));
            let before = fs::metadata(&real).unwrap();
            folder.text(&command);
            let after = fs::metadata(&real).unwrap();
            let access = |file: &fs::Metadata| (file.uid(), file.gid(), file.mode());
            assert!(access(&before) == access(&after) && before.ino() != after.ino());
            assert!(folder.path("link").is_symlink() && folder.path("sub/next").is_symlink());
        }
    }

    #[test]
    fn a_pipe_and_a_device_are_written_in_place() {
        let folder = Folder::new();
        let pipe = folder.path("pipe");
        assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        folder.fails("import friends.csv pipe", 2, &["regular file"]);
        folder.fails("bfs pipe --out pipe", 2, &["overwrite"]);
        let mut child = folder.command("components friends.csv --out pipe").spawn().unwrap();
        assert!(fs::read_to_string(&pipe).unwrap().ends_with("Flo\t1\n"));
        assert!(child.wait().unwrap().success());
        assert!(fs::metadata(&pipe).unwrap().file_type().is_fifo());
        folder.text("bfs friends.csv --out /dev/null");
    }

    #[test]
    fn a_signal_leaves_nothing_behind() {
        let folder = Folder::new();
        folder.write("kept", "precious");
        let signals = if cfg!(target_os = "linux") { &[15, 9][..] } else { &[15] };
        for &signal in signals {
            // The warning of the stored zero comes once the output is open.
            let banner = "%%MatrixMarket matrix coordinate real general";
            folder.write("long.mtx", format!("{banner}\n4000000 4000000 1\n1 2 0\n"));
            let mut command = folder.command("bfs long.mtx --out kept");
            let mut child = command.stdout(Stdio::null()).spawn().unwrap();
            child.stderr.as_mut().unwrap().read_exact(&mut [0; 7]).unwrap();
            let kill = format!("kill -{signal} {}", child.id());
            assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
            assert_eq!(child.wait().unwrap().signal(), Some(signal));
            assert_eq!((folder.read("kept"), folder.files()), (b"precious".into(), 3));
        }
    }
}
