//! The measured parts of a page in docs/. Each stands between `<!-- NAME -->` and `<!-- end -->`.

use anyhow::{Context, Result};

use crate::workspace::root;

const END: &str = "<!-- end -->";

/// Replaces the part `name` of `docs/{page}`. A new part gets a section at the end of the page.
pub(crate) fn rewrite(page: &str, name: &str, text: &str) -> Result<()> {
    let path = root().join("docs").join(page);
    let spliced = splice(&std::fs::read_to_string(&path)?, name, text)
        .with_context(|| format!("in docs/{page}, the part for {name} has no {END}"))?;
    std::fs::write(path, spliced)?;
    eprintln!("wrote the part for {name} in docs/{page}");
    Ok(())
}

fn splice(page: &str, name: &str, text: &str) -> Option<String> {
    let mark = format!("<!-- {name} -->\n");
    let Some((before, rest)) = page.split_once(&mark) else {
        let (initial, others) = name.split_at_checked(1)?;
        return Some(format!(
            "{page}\n## {}{others}\n\n{mark}{text}{END}\n",
            initial.to_uppercase()
        ));
    };
    let after = &rest[rest.find("<!-- ")?..];
    after.starts_with(END).then(|| [before, &mark, text, after].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    const PAGE: &str = "<!-- a -->\n1\n<!-- end -->\n<!-- b -->\n2\n<!-- end -->\n";

    #[test]
    fn only_the_named_part_is_rewritten() {
        assert_eq!(splice(PAGE, "b", "3\n"), Some(PAGE.replace('2', "3")));
        assert_eq!(splice(&PAGE.replacen(END, "", 1), "a", "3\n"), None);
    }

    #[test]
    fn a_new_part_gets_one_section() {
        let longer = splice(PAGE, "puzzles", "3\n").unwrap();
        assert_eq!(longer, format!("{PAGE}\n## Puzzles\n\n<!-- puzzles -->\n3\n<!-- end -->\n"));
        assert_eq!(splice(&longer, "puzzles", "4\n"), Some(longer.replace('3', "4")));
    }
}
