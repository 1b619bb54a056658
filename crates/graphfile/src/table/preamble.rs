//! What the comments above an edge list's first edge say.

use super::delimiter::Delimiter;
use super::row::is_no_row;
use super::separator;
use crate::error::Result;
use crate::input::Lines;
use crate::report::Declared;

#[derive(Default)]
pub(crate) struct Preamble {
    pub(crate) directed: Option<bool>,
    pub(crate) edges: Option<Declared>,
    pub(crate) separator: Option<Delimiter>,
    pub(crate) last_comment: String,
    first_comment: Option<String>,
    pub(crate) is_escaped: bool,
    /// NetworkX writes the time above its adjacency lists.
    pub(crate) is_from_networkx: bool,
}

impl Preamble {
    /// Whether the comments are those of an exported edge list.
    pub(super) fn is_exported(&self) -> bool {
        let first = self.first_comment.as_deref();
        matches!(first, Some(" Directed edge list" | " Undirected edge list"))
            && self.last_comment == " source target"
    }

    /// Reads up to the next row.
    pub(crate) fn read(&mut self, lines: &mut Lines) -> Result<()> {
        while let skipped @ 1.. = lines.look_ahead(|lines| self.scan(lines))? {
            (0..skipped).try_for_each(|_| lines.next().map(drop))?;
        }
        Ok(())
    }

    /// Returns the number of lines before the next row.
    fn scan(&mut self, lines: &mut Lines) -> usize {
        let mut skipped = 0;
        while let Ok(Some(line)) = lines.next() {
            if let Some(separator) = separator::announced(line.text) {
                self.separator = Some(separator);
            } else if !is_no_row(line) {
                break;
            } else if let Some(comment) = line.text.trim().strip_prefix(['#', '%']) {
                self.note(comment, line.number);
            }
            skipped += 1;
        }
        skipped
    }

    fn note(&mut self, comment: &str, line: u64) {
        comment.clone_into(&mut self.last_comment);
        self.first_comment.get_or_insert_with(|| comment.chars().take(32).collect());
        self.is_from_networkx |= line == 2 && comment.starts_with(" GMT ");
        self.is_escaped |= comment.trim() == crate::escape::NOTICE;
        let comment = comment.to_lowercase();
        let words = comment.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let words: Vec<_> = [""].into_iter().chain(words.take(256)).chain([""]).collect();
        for &[before, word, after] in words.array_windows() {
            if !matches!(word, "directed" | "digraph" | "undirected" | "edges") {
                continue;
            }
            let assigned = comment.contains(&format!("{word}: {after}"))
                || comment.replace(' ', "").contains(&format!("{word}={after}"));
            let denied = matches!(before, "not" | "non" | "un")
                || after == "false"
                || assigned && matches!(after, "no" | "0");
            match word {
                "directed" | "digraph" => self.directed = self.directed.or(Some(!denied)),
                "undirected" => self.directed = self.directed.or(Some(denied)),
                "edges" if assigned && comment.trim_end().ends_with(after) => {
                    self.edges = after.parse().ok().map(|count| Declared { count, line });
                }
                _ => {}
            }
        }
    }
}
