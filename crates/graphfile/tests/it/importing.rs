//! What an import promises: its progress and the safety of the target.

use std::fmt::Write;
use std::fs;
use std::io::ErrorKind::NotFound;

use graphfile::{ErrorKind, Input, Phase, Progress};
use rand::RngExt;

use crate::model::{options, sketch};

/// A path through `edges + 1` scattered ids.
fn scattered_path(edges: usize) -> String {
    let mut rng = testkit::rng(3);
    let ids: Vec<u64> = (0..=edges).map(|_| rng.random()).collect();
    let mut text = String::new();
    ids.array_windows().for_each(|[from, to]| writeln!(text, "{from} {to}").unwrap());
    text
}

#[test]
fn each_phase_rises_to_its_total() {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("g.txt");
    fs::write(&source, scattered_path(20_000)).unwrap();
    let mut steps: Vec<Progress> = Vec::new();
    let graph = graphfile::open(&source, &options(""), |step| steps.push(step)).unwrap();
    graph.verify(|step| steps.push(step)).unwrap();
    let phases = steps.chunk_by(|a, b| a.phase == b.phase).map(|steps| {
        let last = steps[steps.len() - 1];
        assert!(steps.is_sorted_by_key(|step| step.done) && last.total == Some(last.done));
        last.phase
    });
    let expected =
        [Phase::Reading, Phase::Numbering, Phase::Sorting, Phase::Writing, Phase::Verifying];
    assert_eq!(phases.collect::<Vec<_>>(), expected);
}

#[test]
fn a_failure_leaves_the_target_and_its_folder_as_they_were() {
    let folder = tempfile::tempdir().unwrap();
    let (source, target) = (folder.path().join("g.txt"), folder.path().join("g.bwg"));
    let import = |target: &_| graphfile::import(&source, target, &options(""), |_| ());
    assert_eq!(import(&target).unwrap_err().kind(), ErrorKind::Io(NotFound));
    fs::write(&source, "1 2").unwrap();
    let first = import(&target).unwrap();
    let before = fs::read(&target).unwrap();

    fs::write(&source, "3 4\n5").unwrap();
    assert_eq!(import(&target).unwrap_err().line(), Some(2));
    fs::write(&source, "3 4").unwrap();
    testkit::panic_message(|| {
        let stop = |step: Progress| assert_ne!(step.phase, Phase::Writing);
        graphfile::import(&source, &target, &options(""), stop)
    });
    assert_eq!(import(&source).unwrap_err().kind(), ErrorKind::Usage);
    assert_eq!(import(&folder.path().to_owned()).unwrap_err().kind(), ErrorKind::Usage);
    let astray = import(&folder.path().join("none/g.bwg")).unwrap_err();
    assert!(astray.to_string().contains("g.bwg: cannot write"), "{astray}");
    assert_eq!((fs::read(&target).unwrap(), fs::read(&source).unwrap()), (before, b"3 4".to_vec()));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);

    if cfg!(unix) {
        assert_eq!(sketch(&import(&target).unwrap()), "3-4");
        assert_eq!(sketch(&first), "1-2");
        let permissions = |path| fs::metadata(path).unwrap().permissions();
        assert_eq!(permissions(&target), permissions(&source));
    }
}

#[test]
fn only_a_large_graph_needs_the_temporary_folder() {
    let folder = tempfile::tempdir().unwrap();
    let mut options = options("ram=1000000");
    options.temp_dir = Some(folder.path().join("missing"));
    let open =
        |text: String| graphfile::open(Input::reader("g", text.as_bytes()), &options, |_| ());
    assert_eq!(open(scattered_path(100)).unwrap().edge_count(), 100);
    assert!(open(scattered_path(20_000)).unwrap_err().to_string().contains("missing"));
}

#[test]
fn an_error_of_the_system_is_the_source() {
    let folder = tempfile::tempdir().unwrap();
    let missing = folder.path().join("none/g");
    let unread = graphfile::open(&missing, &options(""), |_| ()).unwrap_err();
    let unwritten = graphfile::Destination::new(&missing).create().unwrap_err();
    for error in [unread, unwritten] {
        let source = std::error::Error::source(&error).unwrap().downcast_ref::<std::io::Error>();
        assert_eq!((error.kind(), source.unwrap().kind()), (ErrorKind::Io(NotFound), NotFound));
    }
}
