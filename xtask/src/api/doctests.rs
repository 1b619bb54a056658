//! The examples in a crate's docs, without the code that they document.

use std::path::Path;

/// The source of an empty module whose doctests are the examples in `text`, the content of `file`.
pub(super) fn as_module(file: &Path, text: &str) -> String {
    let examples = if file.extension().is_some_and(|extension| extension == "md") {
        fenced(text.lines())
    } else {
        fenced(text.lines().filter_map(doc_comment))
    };
    let docs: String = examples.iter().flat_map(|line| ["/// ", line, "\n"]).collect();
    let name = file.to_string_lossy().replace(|letter: char| !letter.is_alphanumeric(), "_");
    format!("{docs}pub mod {name} {{}}\n")
}

fn doc_comment(line: &str) -> Option<&str> {
    let text = ["///", "//!"].iter().find_map(|mark| line.trim_start().strip_prefix(mark))?;
    Some(text.strip_prefix(' ').unwrap_or(text))
}

/// The blocks of code in Markdown, with their fences, which tell rustdoc the language.
fn fenced<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut inside = false;
    let is_code = |line: &&str| {
        let is_fence = line.trim_start().starts_with("```");
        inside ^= is_fence;
        inside || is_fence
    };
    lines.filter(is_code).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_examples_are_kept() {
        let code =
            "//! Prose.\n//! ```\n//! a();\n//! ```\nfn f() {\n    /// ```text\n    /// ```\n}";
        assert_eq!(
            as_module(Path::new("src/a.rs"), code),
            "/// ```\n/// a();\n/// ```\n/// ```text\n/// ```\npub mod src_a_rs {}\n"
        );
        assert_eq!(
            as_module(Path::new("b.md"), "Prose.\n```\nb\n```\nMore."),
            "/// ```\n/// b\n/// ```\npub mod b_md {}\n"
        );
    }
}
