//! The puzzles that need no file.

pub(crate) mod cube;
pub(crate) mod hanoi;
pub(crate) mod pancake;
pub(crate) mod slide;

use std::num::IntErrorKind;

use crate::definition::MOST_POINTS;
use crate::error::{Error, Result, quoted};

pub(crate) enum Builtin {
    Pancake(usize),
    Burnt(usize),
    Cube,
    Hanoi(usize),
    Slide { width: usize, height: usize },
}

const FORMS: [(&str, &str); 5] = [
    ("pancake", "pancake:N, with N from 1"),
    ("burnt", "burnt:N, with N from 1"),
    ("cube", "cube:2"),
    ("hanoi", "hanoi:N, with N from 1"),
    ("slide", "slide:WxH, with W and H from 2"),
];

/// The family that `text` names, how it is written, and the size after the colon.
pub(crate) fn family(text: &str) -> Option<(&str, &'static str, &str)> {
    let (name, size) = text.split_once(':')?;
    FORMS.iter().find(|(known, _)| *known == name).map(|&(_, form)| (name, form, size))
}

impl Builtin {
    pub(crate) fn parse(text: &str) -> Result<Self> {
        let wrong = |forms: &str| {
            Error::invalid(format!("{} is no built-in puzzle: {forms}", quoted(text)))
        };
        let (name, form, size) = family(text)
            .ok_or_else(|| wrong("there are pancake:N, burnt:N, cube:2, hanoi:N and slide:WxH"))?;
        let number = |digits: &str, least| match digits.parse::<usize>() {
            Err(error) if *error.kind() == IntErrorKind::PosOverflow => Some(usize::MAX),
            parsed => parsed.ok().filter(|&number| number >= least),
        };
        let found = match name {
            "pancake" => number(size, 1).map(|count| (Self::Pancake(count), count)),
            "burnt" => number(size, 1).map(|count| (Self::Burnt(count), count.saturating_mul(2))),
            "cube" => (size == "2").then_some((Self::Cube, 0)),
            "hanoi" => number(size, 1).map(|discs| (Self::Hanoi(discs), discs)),
            _ => size.split_once(['x', 'X']).and_then(|(width, height)| {
                let (width, height) = number(width, 2).zip(number(height, 2))?;
                Some((Self::Slide { width, height }, width.saturating_mul(height)))
            }),
        };
        match found.ok_or_else(|| wrong(&format!("the form is {form}")))? {
            (builtin, ..=MOST_POINTS) => Ok(builtin),
            _ => Err(Error::too_large(format!(
                "it is too large: it has more than {MOST_POINTS} points"
            ))),
        }
    }
}
