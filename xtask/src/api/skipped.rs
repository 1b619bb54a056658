//! The released tests that need not pass. `xtask/released/skipped.txt` lists them, and says why.

use std::path::Path;

use anyhow::{Result, bail, ensure};

const LIST: &str = include_str!("../../released/skipped.txt");

/// The `content` of `file` in the release `commit`, with its listed tests turned off.
pub(super) fn remove(commit: &str, file: &Path, content: Vec<u8>) -> Result<Vec<u8>> {
    remove_listed(LIST, commit, file, content)
}

fn remove_listed(list: &str, commit: &str, file: &Path, mut content: Vec<u8>) -> Result<Vec<u8>> {
    for line in list.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let [commits, path, test, _reason] = line.splitn(4, ' ').collect::<Vec<_>>()[..] else {
            bail!("skipped.txt: a line needs releases, a file, a test and a reason: {line}");
        };
        if file != Path::new(path) || !commits.split(',').any(|short| commit.starts_with(short)) {
            continue;
        }
        // Unlike `#[ignore]`, this also serves a test that does not compile.
        let (source, head) = (String::from_utf8(content)?, format!("fn {test}("));
        content = if test == "*" {
            format!("#![cfg(false)] {source}").into()
        } else {
            ensure!(source.contains(&head), "skipped.txt: {path} has no test {test} at {commit}");
            source.replace(&head, &format!("#[cfg(false)] {head}")).into()
        };
    }
    Ok(content)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_reaches_only_its_own_test_and_needs_a_reason() {
        let left = |list, commit, file| {
            let content = remove_listed(list, commit, Path::new(file), "fn a() fn ab()".into());
            content.ok().map(|content| String::from_utf8(content).unwrap())
        };
        let list = "# Why.\n12,34 x.rs a It was wrong.";
        assert_eq!(left(list, "345", "x.rs").unwrap(), "#[cfg(false)] fn a() fn ab()");
        assert_eq!(left(list, "567", "x.rs").unwrap(), "fn a() fn ab()");
        assert_eq!(left(list, "345", "y.rs").unwrap(), "fn a() fn ab()");
        assert_eq!(left("34 x.rs a", "345", "x.rs"), None);
        assert_eq!(left("34 x.rs c It was wrong.", "345", "x.rs"), None);
    }
}
