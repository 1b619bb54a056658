//! What the three kinds of puzzle have in common: cells, moves, and a number for each state.
//!
//! The *cells* of a position are the colours of a group's points, the peg of each disc, or the tile
//! in each square.

mod group;

pub(crate) use group::{Group, Scheme};

use crate::Count;
use crate::builtin::hanoi::{self, Hanoi};
use crate::builtin::slide::{self, Slide};
use crate::definition::{Algebra, Spacing, check_length, evaluate};
use crate::error::{Error, ErrorKind, Result, quoted, unknown};
use crate::group::{Perm, Point, carried};
use crate::numbering::{self, ProductWalker};

#[derive(Debug)]
pub(crate) enum Rules {
    Group(Box<Group>),
    Hanoi(Hanoi),
    Slide(Slide),
}

/// Whether moves are made or taken back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub(crate) fn reversed(self) -> Self {
        if self == Self::Forward { Self::Backward } else { Self::Forward }
    }
}

/// Sequences as lists of moves, for the puzzles in which a move is not always possible.
struct Steps(fn(usize) -> usize);

impl Algebra for Steps {
    type Element = Vec<usize>;

    fn nothing(&self) -> Vec<usize> {
        Vec::new()
    }

    fn then(&self, mut first: Vec<usize>, second: &Vec<usize>) -> Result<Vec<usize>> {
        const MOST_STEPS: usize = 50_000;
        if first.len() + second.len() > MOST_STEPS {
            return Err(Error::too_large(format!("the scramble has more than {MOST_STEPS} moves")));
        }
        first.extend(second);
        Ok(first)
    }

    fn inverse(&self, steps: &Vec<usize>) -> Vec<usize> {
        steps.iter().rev().copied().map(self.0).collect()
    }
}

/// The words of a position, without what people and programs put round and between them.
pub(crate) fn position_words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| c.is_whitespace() || ",;|/[](){}'\"".contains(c));
    words.filter(|word| !word.is_empty())
}

pub(crate) fn unreachable() -> Error {
    Error::new(ErrorKind::Unreachable, "the moves cannot reach this position from the solved one")
}

impl Rules {
    pub(crate) fn states(&self) -> Count {
        match self {
            Self::Group(group) => group.pattern.images(),
            Self::Hanoi(hanoi) => hanoi.states(),
            Self::Slide(slide) => slide.states(),
        }
    }

    pub(crate) fn solved(&self) -> Perm {
        match self {
            Self::Group(group) => group.pattern.colors.clone(),
            Self::Hanoi(hanoi) => vec![0; hanoi.discs].into(),
            Self::Slide(slide) => slide.solved(),
        }
    }

    /// `None` if the move cannot be made.
    pub(crate) fn turned(
        &self,
        cells: &[Point],
        index: usize,
        direction: Direction,
    ) -> Option<Perm> {
        match self {
            Self::Group(group) => Some(carried(cells, &group.moves[direction as usize][index])),
            Self::Hanoi(_) => Hanoi::turned(cells, index),
            Self::Slide(slide) => slide.turned(cells, index ^ direction as usize),
        }
    }

    /// The cells after the moves that `text` names.
    pub(crate) fn after(&self, cells: &[Point], text: &str) -> Result<Perm> {
        let (names, steps): (&[&str], _) = match self {
            Self::Group(group) => {
                return Ok(carried(
                    cells,
                    &group.points.permutation(&group.definition.sequence(text)?),
                ));
            }
            Self::Hanoi(_) => (&hanoi::MOVES, Steps(|index| index)),
            Self::Slide(_) => (&slide::MOVES, Steps(|index| index ^ 1)),
        };
        let steps = evaluate(&steps, &names, &|index| vec![index], Spacing::Free, text)?;
        (1..).zip(steps).try_fold(cells.into(), |cells: Perm, (count, index)| {
            self.turned(&cells, index, Direction::Forward).ok_or_else(|| {
                let name = quoted(names[index]);
                Error::invalid(format!("move {count} of the scramble, {name}, has nothing to move"))
            })
        })
    }

    pub(crate) fn check_reachable(&self, cells: &[Point]) -> Result<()> {
        let is_reachable = match self {
            Self::Group(group) => group.pattern.reach(cells)?.is_some(),
            Self::Hanoi(hanoi) => cells.len() == hanoi.discs && cells.iter().all(|&peg| peg < 4),
            Self::Slide(slide) => slide.is_reachable(cells),
        };
        is_reachable.then_some(()).ok_or_else(unreachable)
    }

    /// Uniform among the states, if `below(n)` is uniform in `0..n`.
    pub(crate) fn random(&self, mut below: impl FnMut(usize) -> usize) -> Perm {
        match self {
            Self::Group(group) => {
                carried(&group.pattern.colors, &group.pattern.chain.element(below))
            }
            Self::Hanoi(hanoi) => (0..hanoi.discs).map(|_| below(4) as Point).collect(),
            Self::Slide(slide) => loop {
                let mut board = slide.solved();
                (1..board.len()).for_each(|last| board.swap(last, below(last + 1)));
                if slide.is_reachable(&board) {
                    break board;
                }
            },
        }
    }

    /// `None` for some cells of another puzzle.
    pub(crate) fn describe(&self, cells: &[Point]) -> Option<String> {
        match self {
            Self::Group(group) => group.points.describe(cells),
            Self::Hanoi(_) => {
                let pegs = cells.iter().map(|&peg| hanoi::PEGS.get(usize::from(peg)).copied());
                Some(pegs.collect::<Option<Vec<_>>>()?.join(" "))
            }
            Self::Slide(slide) => {
                let row =
                    |row: &[Point]| row.iter().map(Point::to_string).collect::<Vec<_>>().join(" ");
                Some(cells.chunks(slide.width).map(row).collect::<Vec<_>>().join(" | "))
            }
        }
    }

    /// The inverse of [`describe`](Self::describe).
    pub(crate) fn parse(&self, text: &str) -> Result<Perm> {
        let words: Vec<&str> = position_words(text).collect();
        let (what, labels): (_, Vec<String>) = match self {
            Self::Group(group) => return group.points.parse(&words),
            Self::Hanoi(_) => ("peg", hanoi::PEGS.map(str::to_owned).into()),
            Self::Slide(slide) => ("tile", (0..slide.cells).map(|tile| tile.to_string()).collect()),
        };
        check_length("entries", words.len(), self.solved().len())?;
        let cell = |word: &&str| match labels.iter().position(|label| label == word) {
            Some(cell) => Ok(cell as Point),
            None => Err(unknown(what, word, labels.iter().map(String::as_str))),
        };
        words.iter().map(cell).collect()
    }

    pub(crate) fn slot_count(&self) -> usize {
        match self {
            Self::Group(group) => group.points.slots().len(),
            Self::Hanoi(hanoi) => hanoi.discs,
            Self::Slide(slide) => slide.cells,
        }
    }

    /// For each slot, one number for its piece and the twist. `None` for some cells of another puzzle.
    pub(crate) fn numbers(&self, cells: &[Point]) -> Option<Vec<usize>> {
        match self {
            Self::Group(group) => group.points.numbers(cells),
            Self::Hanoi(_) | Self::Slide(_) => {
                let numbers = cells.iter().map(|&cell| cell.into()).collect();
                (cells.len() == self.slot_count()).then_some(numbers)
            }
        }
    }

    /// The inverse of [`numbers`](Self::numbers).
    pub(crate) fn with_numbers(&self, numbers: &[usize]) -> Result<Perm> {
        let (what, count) = match self {
            Self::Group(group) => return group.points.with_numbers(numbers),
            Self::Hanoi(_) => ("peg", hanoi::PEGS.len()),
            Self::Slide(slide) => ("tile", slide.cells),
        };
        check_length("entries", numbers.len(), self.slot_count())?;
        let cell = |&number: &usize| match number < count {
            true => Ok(number as Point),
            false => Err(Error::invalid(format!("there is no {what} {number}"))),
        };
        numbers.iter().map(cell).collect()
    }

    // What follows is only for a puzzle whose states a `usize` can count.

    /// The place of a state among the marks of a search, and in a table.
    pub(crate) fn index(&self, cells: &[Point]) -> Result<usize> {
        match self {
            Self::Group(group) => group.index(cells),
            Self::Hanoi(_) => self.check_reachable(cells).map(|()| Hanoi::number(cells)),
            Self::Slide(slide) => self.check_reachable(cells).map(|()| slide.number(cells)),
        }
    }

    pub(crate) fn cells(&self, index: usize) -> Perm {
        match self {
            Self::Group(group) => group.cells(index),
            Self::Hanoi(hanoi) => hanoi.pegs(index),
            Self::Slide(slide) => slide.board(index),
        }
    }

    /// For ascending states of which several lie in each `run` of indices; `usize::MAX` for any.
    pub(crate) fn walker(&self, direction: Direction, run: usize) -> Walker<'_> {
        match self {
            Self::Group(group) => group.walker(direction, run),
            Self::Hanoi(hanoi) => Walker::Hanoi(*hanoi, 0),
            Self::Slide(slide) => Walker::Slide(slide::Walker::new(*slide), direction),
        }
    }

    /// How a group's states are numbered.
    pub(crate) fn scheme(&self) -> Option<&Scheme> {
        if let Self::Group(group) = self { Some(group.scheme()) } else { None }
    }

    /// The tables that a search needs.
    pub(crate) fn bytes(&self) -> usize {
        if let Self::Group(group) = self { group.bytes() } else { 0 }
    }
}

/// From a state's index to those of its neighbours.
#[derive(Clone)]
pub(crate) enum Walker<'a> {
    Chain(numbering::Walker<'a>),
    Product(ProductWalker<'a>),
    Hanoi(Hanoi, usize),
    Slide(slide::Walker, Direction),
}

impl Walker<'_> {
    #[inline]
    pub(crate) fn load(&mut self, state: usize) {
        match self {
            Self::Chain(walker) => walker.load(state),
            Self::Product(walker) => walker.load(state),
            Self::Hanoi(_, loaded) => *loaded = state,
            Self::Slide(walker, _) => walker.load(state),
        }
    }

    /// Where move `index` takes the loaded state: to itself, if it cannot be made.
    #[inline]
    pub(crate) fn neighbor(&mut self, index: usize) -> usize {
        match self {
            Self::Chain(walker) => walker.neighbor(index),
            Self::Product(walker) => walker.neighbor(index),
            Self::Hanoi(hanoi, state) => hanoi.neighbor(*state, index),
            Self::Slide(walker, direction) => walker.neighbor(index ^ *direction as usize),
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        let heap = match self {
            Self::Chain(walker) => walker.bytes(),
            Self::Product(walker) => walker.bytes(),
            Self::Hanoi(..) | Self::Slide(..) => 0,
        };
        size_of::<Self>() + heap
    }
}
