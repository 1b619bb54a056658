//! The renamings of the points that turn every move into a move: rotations, mirrors and shifts.
//!
//! They are found from the moves alone, so a definition need not list them. Once a point and a move
//! have their images, so has the point that the move takes it to. The search guesses one image at a
//! time, and follows that rule as far as it leads.

use std::collections::HashSet;

use crate::group::{NOWHERE, Partition, Perm, Point, classes, identity};

/// Enough for the cube with its mirrors, and a good choice among the megaminx's.
const MOST_SYMMETRIES: usize = 64;
/// Pairs of a point and a move that are looked at: some hundredths of a second.
const MOST_STEPS: usize = 10_000_000;
/// The search recurses for each move and each orbit, with a copy of its guesses.
const MOST_DEPTH: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Symmetry {
    /// The image of each point.
    pub(super) points: Perm,
    /// The move that each move becomes.
    pub(super) moves: Perm,
}

struct Search<'a> {
    moves: &'a [Perm],
    /// For each move and for each point, what its image must have in common with it.
    cycle_lengths: Vec<Vec<usize>>,
    orbit_lengths: Vec<usize>,
    steps: usize,
    found: Vec<Symmetry>,
    found_moves: HashSet<Perm>,
}

/// The identity, and as many other symmetries as are found quickly. No two permute the moves alike.
pub(super) fn symmetries(moves: &[Perm]) -> Vec<Symmetry> {
    let degree = moves[0].len();
    let orbits_of = |generators: &[Perm]| classes(&Partition::orbits(degree, generators).leaders());
    let cycle_lengths = moves.chunks(1).map(|only| {
        let mut lengths: Vec<usize> = orbits_of(only).iter().map(Vec::len).collect();
        lengths.retain(|&length| length > 1);
        lengths.sort_unstable();
        lengths
    });
    let same = Symmetry { points: identity(degree), moves: identity(moves.len()) };
    let (mut orbit_lengths, mut guess) = (vec![1; degree], same.clone());
    let mut orbits = orbits_of(moves);
    orbits.retain(|orbit| orbit.len() > 1);
    if orbits.len() + moves.len() > MOST_DEPTH {
        return vec![same];
    }
    guess.moves.fill(NOWHERE);
    for orbit in &orbits {
        for &point in orbit {
            orbit_lengths[usize::from(point)] = orbit.len();
            guess.points[usize::from(point)] = NOWHERE;
        }
    }
    let (cycle_lengths, found_moves) = (cycle_lengths.collect(), [same.moves.clone()].into());
    let mut search =
        Search { moves, cycle_lengths, orbit_lengths, steps: 0, found: vec![same], found_moves };
    search.extend(guess);
    search.found
}

impl Search<'_> {
    /// Finds the symmetries that agree with `guess`, and says whether there is any.
    fn extend(&mut self, mut guess: Symmetry) -> bool {
        let is_spent = self.steps > MOST_STEPS || self.found.len() == MOST_SYMMETRIES;
        if is_spent || self.follow(&mut guess).is_none() {
            return false;
        }
        let is_known = |point: usize| guess.points[point] != NOWHERE;
        let open_moves = (0..self.moves.len()).filter(|&turn| guess.moves[turn] == NOWHERE);
        // The move that touches the most known points has the fewest possible images.
        let touched = |turn: usize| {
            let images = self.moves[turn].iter().enumerate();
            images.filter(|&(point, &image)| is_known(point) && usize::from(image) != point).count()
        };
        let next_move = open_moves.map(|turn| (touched(turn), turn)).max();
        self.steps += self.moves.len() * guess.points.len();

        let mut has_any = false;
        if let Some((1.., turn)) = next_move {
            for image in 0..self.moves.len() {
                let is_alike = self.cycle_lengths[image] == self.cycle_lengths[turn];
                if is_alike && !guess.moves.contains(&(image as Point)) {
                    let mut longer = guess.clone();
                    longer.moves[turn] = image as Point;
                    has_any |= self.extend(longer);
                }
            }
        } else if let Some(point) = (0..guess.points.len()).find(|&point| !is_known(point)) {
            for image in 0..guess.points.len() {
                let is_alike = self.orbit_lengths[image] == self.orbit_lengths[point];
                // Once all moves have their images, a second way to place the points adds nothing.
                let is_needless = has_any && next_move.is_none();
                if is_alike && !is_needless && !guess.points.contains(&(image as Point)) {
                    let mut longer = guess.clone();
                    longer.points[point] = image as Point;
                    has_any |= self.extend(longer);
                }
            }
        } else {
            has_any = true;
            if self.found_moves.insert(guess.moves.clone()) {
                self.found.push(guess);
            }
        }
        has_any
    }

    /// Gives images to all points that the guesses decide. `None` if they contradict each other.
    fn follow(&mut self, guess: &mut Symmetry) -> Option<()> {
        let mut is_taken = vec![false; guess.points.len()];
        let mut pending = Vec::new();
        for (point, &image) in guess.points.iter().enumerate().filter(|(_, to)| **to != NOWHERE) {
            is_taken[usize::from(image)] = true;
            pending.push(point);
        }
        while let Some(point) = pending.pop() {
            self.steps += self.moves.len();
            let pairs = self.moves.iter().zip(&guess.moves).filter(|(_, to)| **to != NOWHERE);
            for (g, &renamed) in pairs {
                let next = usize::from(g[point]);
                let image = self.moves[usize::from(renamed)][usize::from(guess.points[point])];
                if guess.points[next] == NOWHERE && !is_taken[usize::from(image)] {
                    guess.points[next] = image;
                    is_taken[usize::from(image)] = true;
                    pending.push(next);
                }
                (guess.points[next] == image).then_some(())?;
            }
        }
        Some(())
    }
}
