use std::error::Error;
use std::io::Write;
use std::{fs, io};

use hostio::{Destination, Spelling};

#[test]
fn only_a_commit_replaces_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    fs::write(&path, "old").unwrap();
    for (commits, expected) in [(false, "old"), (true, "new")] {
        let mut output = Destination::new(&path).create().unwrap();
        output.write_all(b"new").unwrap();
        if commits {
            output.commit().unwrap()
        } else {
            drop(output)
        }
        assert_eq!(fs::read_to_string(&path).unwrap(), expected);
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}

#[test]
fn a_refusal_names_its_setting_and_a_failure_keeps_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes");
    fs::write(&path, "notes").unwrap();
    let table = Destination::new(&path).of_kind("a table", b"TABLE");
    let refusal = table.clone().force(false).check().unwrap_err();
    assert_eq!(refusal.io_kind(), None);
    assert!(refusal.spelled(Spelling::Shell).to_string().ends_with("use --force to replace it"));
    table.clone().recognizing(|_, _| true).check().unwrap();
    assert!(Destination::new(&path).protecting("notes", b"note").check().is_err());
    Destination::new(&path).protecting("a table", b"TABLE").check().unwrap();
    table.clone().force(true).check().unwrap();
    assert!(table.force(true).sparing(&path).check().is_err());

    let failure = Destination::new(folder.path().join("no/file")).check().unwrap_err();
    assert_eq!(failure.io_kind(), Some(io::ErrorKind::NotFound));
    assert!(failure.source().unwrap().is::<io::Error>());
}
