//! What the name of an input stands for: a built-in graph, standard input, or a file.

use std::io;
use std::path::Path;

use graphfile::Input;
use puzzlespace::Puzzle;

use crate::error::{Error, ErrorKind, Result};

/// How the built-in graphs are written. All but the last are puzzles.
const FORMS: [&str; 6] = ["pancake:N", "burnt:N", "cube:2", "hanoi:N", "slide:WxH", "grid:WxH"];

pub(crate) fn is_standard_stream(argument: &Path) -> bool {
    argument.as_os_str() == "-"
}

pub(super) fn is_builtin_puzzle(argument: &Path) -> bool {
    argument.to_str().is_some_and(Puzzle::is_builtin)
}

/// What follows `grid:`.
pub(super) fn grid_size(argument: &Path) -> Option<&str> {
    argument.to_str()?.strip_prefix("grid:")
}

/// Whether it names a built-in graph, and so no file.
pub(crate) fn is_builtin(argument: &Path) -> bool {
    is_builtin_puzzle(argument) || grid_size(argument).is_some()
}

pub(crate) fn input(argument: &Path) -> Input<'static> {
    if is_standard_stream(argument) { Input::stdin() } else { argument.into() }
}

/// What messages call the input.
pub(crate) fn name_of(argument: &Path) -> String {
    match is_standard_stream(argument) {
        true => "standard input".into(),
        false => argument.display().to_string(),
    }
}

/// Refuses a word that is no file and was probably meant as a built-in name, such as `pancake`,
/// `Pancakes:9` or `hanoi5`.
pub(super) fn refuse_misspelt_builtin(argument: &Path) -> Result<()> {
    let word = argument.to_string_lossy().to_lowercase();
    let is_bare = !word.contains(['.', '/', '\\']);
    if !is_bare || is_builtin(argument) || argument.symlink_metadata().is_ok() {
        return Ok(());
    }
    let is_meant = |form: &&str| form.split(':').next().is_some_and(|name| word.starts_with(name));
    let advice = match FORMS.into_iter().find(is_meant) {
        Some(form) => format!("the built-in one is written {form}"),
        None if word.contains(':') => format!("the built-in ones are {}", FORMS.join(", ")),
        None => return Ok(()),
    };
    let message = format!("no file has this name, and {advice}");
    Err(Error::new(ErrorKind::Io(io::ErrorKind::NotFound), message).about(argument.display()))
}
