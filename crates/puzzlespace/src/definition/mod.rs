//! What a puzzle is made of: its pieces, and what each named move does to them.

mod kinds;
mod moves;
mod names;
mod notation;
mod orbit;
mod points;
mod transform;
mod vocabulary;

use std::collections::{HashMap, HashSet};
use std::fmt::Display;

pub(crate) use moves::ONLY;
pub use moves::{Metric, Moves};
pub(crate) use names::{MOST_NAMES, Names, Role, Unresolved, is_rotation};
pub(crate) use notation::{Algebra, Spacing, evaluate};
pub use orbit::Orbit;
pub(crate) use points::Points;
pub(crate) use transform::{Slots, Transform};
pub(crate) use vocabulary::Vocabulary;

use crate::error::{Error, Result, quoted, unknown};

/// The most points: slots, each counted once for every orientation that can be told apart.
pub(crate) const MOST_POINTS: usize = 1024;
/// The most moves of a search, with all their powers.
pub(crate) const MOST_MOVES: usize = 4096;

/// A puzzle as it was written down: its [`Orbit`]s of pieces, and its named moves.
///
/// It comes from a file ([`open`](Self::open), [`parse`](Self::parse)), from plain permutations
/// ([`from_generators`](Self::from_generators), [`from_lists`](Self::from_lists)), or is put
/// together with [`new`](Self::new) and [`add_move`](Self::add_move).
/// [`Puzzle::new`](crate::Puzzle::new) makes it ready for use.
///
/// ```
/// use puzzlespace::{Definition, Moves, Orbit, Puzzle};
///
/// // Three coins in a ring, two of them alike. A move passes them on, or flips the first two.
/// let mut coins = Definition::new([Orbit::new("COINS", 3, 2)?.labels(["gold", "tin", "tin"])?])?;
/// coins.add_move("Pass", &[("COINS", &[2, 0, 1], &[])])?;
/// coins.add_move("Flip", &[("COINS", &[0, 1, 2], &[1, 1, 0])])?;
/// let puzzle = Puzzle::new(&coins, &Moves::default())?;
/// assert_eq!(puzzle.moves(), ["Pass", "Pass'", "Flip"]);
/// assert_eq!(puzzle.states().to_usize(), Some(12));
/// # Ok::<(), puzzlespace::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Definition {
    pub(crate) orbits: Vec<Orbit>,
    orbit_indices: HashMap<String, usize>,
    pub(crate) slots: Slots,
    pub(crate) names: Names,
    /// Whether a move's powers and inverse are moves too.
    pub(crate) has_powers: bool,
    /// Whether the labels are a start that came with generators. Such labels mean something to the
    /// user, and so stay as they are in lists of integers.
    pub(crate) has_own_start: bool,
    /// What its format counts labels from, 0 or 1. A scramble file may count from the other.
    pub(crate) first_label: usize,
}

impl Definition {
    /// A puzzle with these pieces and no moves yet. As in a `.tws` file, the powers of each move will
    /// be moves too, as the [`Metric`] says.
    ///
    /// # Errors
    /// If two orbits have one name, or there are over 1,024 slots.
    pub fn new(orbits: impl IntoIterator<Item = Orbit>) -> Result<Self> {
        let mut definition = Self {
            orbits: Vec::new(),
            orbit_indices: HashMap::new(),
            slots: Slots::default(),
            names: Names::default(),
            has_powers: true,
            has_own_start: false,
            first_label: 1,
        };
        orbits.into_iter().try_for_each(|orbit| definition.add_orbit(orbit))?;
        Ok(definition)
    }

    /// Only before the first move.
    pub(crate) fn add_orbit(&mut self, orbit: Orbit) -> Result<()> {
        self.slots.add(&orbit)?;
        if self.orbit_indices.insert(orbit.name.clone(), self.orbits.len()).is_some() {
            return Err(Error::invalid(format!("two sets are called {}", quoted(&orbit.name))));
        }
        self.orbits.push(orbit);
        Ok(())
    }

    /// A puzzle whose moves are exactly `generators`, without inverses or powers, so its graph may
    /// be directed. `start` labels the slots, and equal labels are identical pieces. A generator `p`
    /// moves them as `new[i] = old[p[i]]`.
    ///
    /// ```
    /// # use puzzlespace::Definition;
    /// let necklace = Definition::from_generators(
    ///     ["red", "red", "blue", "blue"],
    ///     [("turn", [1, 2, 3, 0]), ("swap", [1, 0, 2, 3])],
    /// )?;
    /// # Ok::<(), puzzlespace::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Orbit::new`], [`Orbit::labels`] and [`add_move`](Self::add_move).
    pub fn from_generators(
        start: impl IntoIterator<Item: Display>,
        generators: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<[usize]>)>,
    ) -> Result<Self> {
        let labels: Vec<_> = start.into_iter().take(MOST_POINTS + 1).collect();
        let mut definition = Self::new([Orbit::new("", labels.len(), 1)?.labels(labels)?])?;
        (definition.has_powers, definition.has_own_start) = (false, true);
        for (name, generator) in generators {
            definition.add_move(name.as_ref(), &[("", generator.as_ref(), &[])])?;
        }
        Ok(definition)
    }

    /// Adds a move. Each change `(orbit, from, twists)` fills slot `i` of that orbit with the piece
    /// from slot `from[i]`, and twists it by `twists[i]` more. Slots count from 0, empty `twists` are
    /// zeros, and an orbit that is not named stays put.
    ///
    /// # Errors
    /// If the name is taken or is no single word, an orbit is unknown or named twice, `from` is no
    /// permutation of its slots, or a twist is out of range.
    pub fn add_move(&mut self, name: &str, changes: &[(&str, &[usize], &[usize])]) -> Result<()> {
        let (mut transform, mut changed) = (self.slots.identity(), HashSet::new());
        for &(orbit, from, twists) in changes {
            let mut change = || {
                let orbit = self.orbit_once(orbit, &mut changed)?;
                self.slots.set_sources(&mut transform, orbit, from, 0)?;
                match twists {
                    [] => Ok(()),
                    _ => self.slots.set_twists(&mut transform, orbit, twists),
                }
            };
            change().map_err(|error| error.within(format_args!("move {}", quoted(name))))?;
        }
        self.names.add(name, Role::Move, transform)
    }

    pub(crate) fn has_orbit(&self, name: &str) -> bool {
        self.orbit_indices.contains_key(name)
    }

    /// The index of the orbit called `name`, which must not be in `listed` yet, and then is.
    pub(crate) fn orbit_once(&self, name: &str, listed: &mut HashSet<usize>) -> Result<usize> {
        let names = self.orbits.iter().map(|orbit| orbit.name.as_str());
        let index = *self.orbit_indices.get(name).ok_or_else(|| unknown("set", name, names))?;
        if !listed.insert(index) {
            return Err(Error::invalid(format!("the set {} is listed twice", quoted(name))));
        }
        Ok(index)
    }

    /// What a scramble of the named moves does.
    pub(crate) fn sequence(&self, text: &str) -> Result<Transform> {
        self.names.sequence(&self.slots, Spacing::Free, text)
    }
}

/// Fails unless a list of `what` has one entry for each of `slots`.
pub(crate) fn check_length(what: &str, length: usize, slots: usize) -> Result<()> {
    if length == slots {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "{slots} {what} are needed, one for each slot, but there are {length}"
    )))
}

pub(crate) fn check_twists(twists: &[usize], slots: usize, orientations: usize) -> Result<()> {
    check_length("twists", twists.len(), slots)?;
    match twists.iter().find(|&&twist| twist >= orientations) {
        Some(twist) => Err(Error::invalid(format!(
            "the twist {twist} is out of range: it must be from 0 to {}",
            orientations - 1
        ))),
        None => Ok(()),
    }
}
