//! A puzzle that is ready for use, and its positions.

use std::fmt;
use std::path::Path;
use std::sync::OnceLock;

use hostio::message;
use rand::{Rng, RngExt};

use crate::builtin::hanoi::{self, Hanoi};
use crate::builtin::slide::{self, Slide};
use crate::builtin::{self, Builtin, cube, pancake};
use crate::definition::ONLY;
use crate::error::{Error, ErrorKind, Result};
use crate::group::Perm;
use crate::rules::{Group, Rules, Scheme, unreachable};
use crate::{Count, Definition, Metric, Moves};

/// How the states are numbered for users.
#[derive(Debug)]
pub(crate) enum Numbers {
    /// As for the marks of a search.
    Indices,
    /// By the formula of `pancake:N`.
    Pancake(usize),
    /// By the formula of `cube:2`.
    Cube(OnceLock<cube::Turns>),
}

/// A puzzle with a choice of moves. Its *states* are the positions that those moves reach from the
/// solved one.
///
/// Making one counts its states exactly, which takes milliseconds even where they are far too many
/// to visit. If a `usize` can count them, each has a [`number`](Self::number), and the puzzle is a
/// [`Graph`](crate::Graph) on those numbers.
pub struct Puzzle {
    pub(crate) rules: Rules,
    pub(crate) numbers: Numbers,
    moves: Vec<String>,
    states: Count,
    /// The same, if it fits.
    pub(crate) size: Option<usize>,
    is_undirected: bool,
}

/// An arrangement of a [`Puzzle`]'s pieces. Two are equal if they look the same.
///
/// It has a meaning only together with a puzzle of the same pieces. [`Puzzle::describe`] shows it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position(pub(crate) Perm);

impl Puzzle {
    /// The puzzle that `definition` describes, with these moves.
    ///
    /// # Errors
    /// If a chosen move is unknown, if none are chosen and the definition has only rotations and
    /// aliases, or if the puzzle passes a [limit](crate#limits).
    pub fn new(definition: &Definition, moves: &Moves) -> Result<Self> {
        let (group, names) = Group::new(definition, moves)?;
        Ok(Self::with_group(group, names))
    }

    fn with_group(group: Group, moves: Vec<String>) -> Self {
        let is_undirected = group.is_undirected();
        Self { is_undirected, ..Self::with_rules(Rules::Group(Box::new(group)), moves) }
    }

    /// The same slots and moves, with `colors` as the solved position. Only for a group.
    pub(crate) fn recolored(&self, colors: Perm) -> Result<Self> {
        let Rules::Group(group) = &self.rules else { unreachable!("only a group has colours") };
        Ok(Self::with_group(group.recolored(colors)?, self.moves.clone()))
    }

    fn with_rules(rules: Rules, moves: impl IntoIterator<Item: Into<String>>) -> Self {
        let (states, moves) = (rules.states(), moves.into_iter().map(Into::into).collect());
        let size = states.to_usize().filter(|&size| size < usize::MAX);
        Self { rules, numbers: Numbers::Indices, moves, states, size, is_undirected: true }
    }

    /// The puzzle of a `.tws`, KPuzzle JSON or `.perm` file.
    ///
    /// # Errors
    /// As for [`Definition::open`] and [`new`](Self::new).
    pub fn open(path: impl AsRef<Path>, moves: &Moves) -> Result<Self> {
        let path = path.as_ref();
        Self::new(&Definition::open(path)?, moves).map_err(|error| error.in_file(path.display()))
    }

    /// One of the puzzles that need no file.
    ///
    /// | name | states | moves |
    /// |---|---|---|
    /// | `pancake:N` | N! | `F2` to `FN` flip the top so many |
    /// | `burnt:N` | 2^N N! | `F1` to `FN`, and each pancake has a burnt side |
    /// | `cube:2` | 3,674,160 | `U`, `R` and `F` of the pocket cube, with their powers |
    /// | `hanoi:N` | 4^N | `ab` to `cd`: the smallest disc on either of two pegs goes to the other |
    /// | `slide:WxH` | (W H)! / 2 | `U`, `D`, `L` and `R` slide a tile that way into the gap |
    ///
    /// # Errors
    /// If the name is none of these, or as for [`new`](Self::new). The moves of the last two cannot
    /// be chosen.
    pub fn builtin(name: &str, moves: &Moves) -> Result<Self> {
        let (definition, numbers) = match Builtin::parse(name)? {
            Builtin::Pancake(count) => (pancake::definition(count, 1)?, Numbers::Pancake(count)),
            Builtin::Burnt(count) => (pancake::definition(count, 2)?, Numbers::Indices),
            Builtin::Cube => (cube::definition()?, Numbers::Cube(OnceLock::new())),
            _ if moves.only.is_some() => return Err(Error::invalid("its moves cannot be chosen")),
            Builtin::Hanoi(discs) => {
                return Ok(Self::with_rules(Rules::Hanoi(Hanoi { discs }), hanoi::MOVES));
            }
            Builtin::Slide { width, height } => {
                let slide = Slide { width, cells: width * height };
                return Ok(Self::with_rules(Rules::Slide(slide), slide::MOVES));
            }
        };
        let has_usual_moves = moves.only.is_none() && moves.metric == Metric::Half;
        let numbers = if has_usual_moves { numbers } else { Numbers::Indices };
        Ok(Self { numbers, ..Self::new(&definition, moves)? })
    }

    /// Whether `name` starts as a [`builtin`](Self::builtin) puzzle's does, up to the colon.
    pub fn is_builtin(name: &str) -> bool {
        builtin::family(name).is_some()
    }

    /// How many states there are.
    pub fn states(&self) -> &Count {
        &self.states
    }

    /// The names of the moves, with every power that counts as one. A scramble may use each.
    pub fn moves(&self) -> &[String] {
        &self.moves
    }

    /// The definition's names that gave no move: rotations, aliases, abbreviations, those that were
    /// not chosen, and those that do nothing or the same as another. A scramble may still use them.
    pub fn left_out(&self) -> &[String] {
        if let Rules::Group(group) = &self.rules { &group.left_out } else { &[] }
    }

    /// The error for a stored file, such as a "table", that is not this puzzle's. Version 0.5.0 never
    /// searched with derived moves, so it says what to choose if the file `belongs_to` the puzzle
    /// without them.
    pub(crate) fn mismatch(&self, what: &str, belongs_to: impl Fn(&Self) -> bool) -> Error {
        if let Rules::Group(group) = &self.rules
            && let Some(moves @ Moves { only: Some(listed), .. }) = &group.underived
            && Self::new(&group.definition, moves).is_ok_and(|puzzle| belongs_to(&puzzle))
        {
            let advice = message![
                "the {what} was made without the derived moves: open it with ",
                ONLY.to(listed.join(","))
            ];
            return Error::new(ErrorKind::Mismatch, advice);
        }
        let fault = format!("the {what} belongs to another puzzle, metric or choice of moves");
        Error::new(ErrorKind::Mismatch, fault)
    }

    /// Whether every move is undone by one move.
    pub fn is_undirected(&self) -> bool {
        self.is_undirected
    }

    /// Whether the graph looks the same from every state, because each sequence of moves changes
    /// either all states or none.
    pub fn is_cayley_graph(&self) -> bool {
        let scheme = self.size.and_then(|_| self.rules.scheme());
        matches!(scheme, Some(Scheme::Chain(chain)) if chain.subgroup_sizes().first() == self.size.as_ref())
    }

    /// Roughly its heap, without the numbering, which this does not build.
    pub(crate) fn bytes(&self) -> usize {
        if let Rules::Group(group) = &self.rules { group.unnumbered_bytes() } else { 0 }
    }

    /// The number of states, which must fit a `usize`.
    pub(crate) fn checked_size(&self) -> Result<usize> {
        self.size.ok_or_else(|| {
            Error::too_large(format!(
                "it has {:#} states, too many to number in a word",
                self.states
            ))
        })
    }

    /// The position that every search starts from.
    pub fn solved(&self) -> Position {
        Position(self.rules.solved())
    }

    /// The position that `moves` make of the solved one. See [`apply`](Self::apply).
    ///
    /// # Errors
    /// As for [`apply`](Self::apply).
    pub fn scramble(&self, moves: &str) -> Result<Position> {
        self.apply(&self.solved(), moves)
    }

    /// The position after `moves`, such as `"R U2 (F R')3 [R, U] [F: R]"`. They may be any of the
    /// definition's, rotations too, with any amount. `RUR'U'` needs no blanks if it can be read in
    /// just one way, `(R U)*2` and `R^-1` are powers, and `//` starts a comment.
    ///
    /// # Errors
    /// If a move is unknown or cannot be made, or the result is not one of the puzzle's states.
    pub fn apply(&self, position: &Position, moves: &str) -> Result<Position> {
        self.rules.check_reachable(&position.0)?;
        self.checked(self.rules.after(&position.0, moves)?)
    }

    pub(crate) fn checked(&self, cells: Perm) -> Result<Position> {
        self.rules.check_reachable(&cells).map(|()| Position(cells))
    }

    /// The label of the piece in each slot, followed by `+` and its twist unless that is 0, with a
    /// `|` between orbits. `hanoi:N` gives the peg of each disc from the smallest, and `slide:WxH`
    /// the tiles row by row, with 0 for the gap.
    ///
    /// # Errors
    /// May fail for a position of another puzzle.
    pub fn describe(&self, position: &Position) -> Result<String> {
        self.rules.describe(&position.0).ok_or_else(unreachable)
    }

    /// The position that [`describe`](Self::describe) would write as `pieces`. Commas, bars,
    /// slashes, brackets and quotes count as blanks. Labels that count from 1 may be given from 0, and
    /// a piece with two sides is turned over by a minus.
    ///
    /// ```
    /// # use puzzlespace::{Moves, Puzzle};
    /// let burnt = Puzzle::builtin("burnt:3", &Moves::default())?;
    /// assert_eq!(burnt.describe(&burnt.arrange("[-2, -1, 3]")?)?, "2+1 1+1 3");
    /// assert_eq!(burnt.describe(&burnt.arrange("2 0 1")?)?, "3 1 2");
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a piece is unknown or missing, or the position is not one of the puzzle's states.
    pub fn arrange(&self, pieces: &str) -> Result<Position> {
        self.checked(self.rules.parse(pieces)?)
    }

    /// How many slots there are, which is the length of a position's [`pieces`](Self::pieces).
    pub fn slots(&self) -> usize {
        self.rules.slot_count()
    }

    /// For each slot, one number for its piece and the twist.
    ///
    /// The `k` different pieces of an [`Orbit`](crate::Orbit) are numbered from 0: by their labels if
    /// those are numbers, and else as they first come in the solved position. A twist `t` adds `k * t`.
    /// But if generators came with a start of whole numbers, those are the pieces' numbers. `hanoi:N`
    /// gives the pegs from 0, and `slide:WxH` the tiles, with 0 for the gap.
    ///
    /// ```
    /// # use puzzlespace::{Moves, Puzzle};
    /// let burnt = Puzzle::builtin("burnt:3", &Moves::default())?;
    /// let position = burnt.scramble("F2")?;
    /// assert_eq!(burnt.pieces(&position)?, [1 + 3, 0 + 3, 2]);
    /// assert_eq!(burnt.with_pieces(&[4, 3, 2])?, position);
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// May fail for a position of another puzzle.
    pub fn pieces(&self, position: &Position) -> Result<Vec<usize>> {
        self.rules.numbers(&position.0).ok_or_else(unreachable)
    }

    /// The position that has these [`pieces`](Self::pieces).
    ///
    /// # Errors
    /// If a piece is unknown or missing, or the position is not one of the puzzle's states.
    pub fn with_pieces(&self, pieces: &[usize]) -> Result<Position> {
        self.checked(self.rules.with_numbers(pieces)?)
    }

    /// A state, each as likely as any other, however many there are.
    pub fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Position {
        Position(self.rules.random(|limit| rng.random_range(0..limit)))
    }

    /// The state's number, below [`states`](Self::states). The solved state has 0. The numbers
    /// depend only on the definition and the choice of moves, and stay the same in later releases.
    ///
    /// # Errors
    /// If a `usize` cannot count the states, or the position is none of them.
    pub fn number(&self, position: &Position) -> Result<usize> {
        self.checked_size()?;
        let formula = match self.numbers {
            Numbers::Indices => return self.rules.index(&position.0),
            Numbers::Pancake(_) => pancake::number,
            Numbers::Cube(_) => cube::number,
        };
        self.rules.check_reachable(&position.0).map(|()| formula(&position.0))
    }

    /// The state that has this [`number`](Self::number).
    ///
    /// # Errors
    /// If a `usize` cannot count the states, or the number is out of range.
    pub fn position(&self, number: usize) -> Result<Position> {
        let size = self.checked_size()?;
        if number >= size {
            return Err(Error::invalid(format!("state {number} is out of range 0..{size}")));
        }
        Ok(Position(match self.numbers {
            Numbers::Indices => self.rules.cells(number),
            Numbers::Pancake(count) => pancake::sizes(count, number),
            Numbers::Cube(_) => cube::colors(number),
        }))
    }
}

impl fmt::Debug for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Puzzle");
        fields.field("states", &self.states).field("moves", &self.moves).finish_non_exhaustive()
    }
}
