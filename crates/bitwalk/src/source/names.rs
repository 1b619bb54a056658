//! From a vertex to what its user calls it, and back.

use graphfile::{GraphFile, Label};
use puzzlespace::Puzzle;

use super::opened::Source;
use crate::error::{Error, ErrorKind, Result};

/// How many labels are offered in place of one that is unknown or ambiguous.
const OFFERED: usize = 3;

impl Source {
    /// The file's own id or name for `vertex`, or its number if the graph is computed.
    ///
    /// # Errors
    /// If the file is damaged.
    ///
    /// # Panics
    /// It may, if `vertex` is out of range.
    #[inline]
    pub fn label(&self, vertex: usize) -> Result<Label<'_>> {
        match self.file() {
            Some(file) => file.label(vertex).map_err(Error::of_file),
            None => Ok(Label::Number(vertex as u64)),
        }
    }

    /// The vertex that a user calls `text`: by a file's id or label, by its number if the graph is
    /// computed, or by a puzzle's [position](Puzzle::arrange).
    ///
    /// # Errors
    /// [`ErrorKind::UnknownVertex`] if there is none, or more than one. The message offers others.
    pub fn vertex(&self, text: &str) -> Result<usize> {
        if let Some(file) = self.file() {
            return self.in_file(file, text);
        }
        let number = text.parse().ok().filter(|&vertex| vertex < self.vertex_count());
        match (number, self.puzzle()) {
            (Some(vertex), _) => Ok(vertex),
            (None, Some(puzzle)) => self.at_position(puzzle, text),
            (None, None) => Err(self.unknown(text, &[])?),
        }
    }

    fn in_file(&self, file: &GraphFile, text: &str) -> Result<usize> {
        if let Some(vertex) = file.vertex(text).map_err(Error::of_file)? {
            return Ok(vertex);
        }
        let called = file.vertices_called(text).map_err(Error::of_file)?;
        if called.is_empty() {
            let nearest = file.nearest(text, OFFERED).map_err(Error::of_file)?;
            return Err(self.unknown(text, &nearest)?);
        }
        let such_as = if called.len() > OFFERED { "such as " } else { "" };
        let offered = self.listed(&called[..called.len().min(OFFERED)], "or")?;
        let fault = format!("{} vertices are called \"{text}\"", called.len());
        Err(self.not_found(format!("{fault}: name one, {such_as}{offered}")))
    }

    fn at_position(&self, puzzle: &Puzzle, text: &str) -> Result<usize> {
        let cause = match puzzle.arrange(text).and_then(|position| puzzle.number(&position)) {
            Ok(vertex) => return Ok(vertex),
            Err(cause) => cause,
        };
        let is_number = text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
        if is_number {
            return Err(self.unknown(text, &[])?);
        }
        let subject = format!("{}: \"{text}\" is no state", self.name);
        Err(Error::of_puzzle(cause).with_kind(ErrorKind::UnknownVertex).about(subject))
    }

    fn unknown(&self, text: &str, nearest: &[usize]) -> Result<Error> {
        let known = match (self.vertex_count(), nearest) {
            (0, _) => "the graph is empty".to_owned(),
            (n, []) => {
                format!("the first is {} and the last {}", self.quoted(0)?, self.quoted(n - 1)?)
            }
            (_, &[one]) => format!("the nearest is {}", self.quoted(one)?),
            (_, several) => format!("the nearest are {}", self.listed(several, "and")?),
        };
        Ok(self.not_found(format!("there is no vertex \"{text}\": {known}")))
    }

    fn not_found(&self, message: String) -> Error {
        Error::new(ErrorKind::UnknownVertex, message).about(&self.name)
    }

    fn quoted(&self, vertex: usize) -> Result<String> {
        self.label(vertex).map(|label| format!("\"{label}\""))
    }

    /// Such as `"a", "b" and "c"`.
    fn listed(&self, vertices: &[usize], conjunction: &str) -> Result<String> {
        let labels = vertices.iter().map(|&vertex| self.quoted(vertex));
        Ok(match &labels.collect::<Result<Vec<_>>>()?[..] {
            [most @ .., last] if !most.is_empty() => {
                format!("{} {conjunction} {last}", most.join(", "))
            }
            few => few.concat(),
        })
    }
}
