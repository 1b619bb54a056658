//! IDA* with additive tables (Korf and Felner), for sliding tiles and the towers of Hanoi.
//!
//! The pieces are divided into *teams*, each with a [`Table`]. A move shifts only one piece, so the
//! teams' distances add up to a bound. With teams of one, that is the Manhattan distance. A mirror of
//! the board is a second *view*, which gets another sum from the same tables.

mod boards;
mod table;

use super::event::Turn;
use super::iteration::{Exit, Run};
use super::tree::{Outlook, Tree, Workshop};
use crate::crew::Flow;
use crate::error::Result;
use crate::group::{Perm, Point, identity};
pub(super) use boards::{Board, Discs, Tiles};
use boards::{NODE_NANOSECONDS, Shift};
use table::Table;

/// Making a table, for each entry and piece.
const ENTRY_NANOSECONDS: f64 = 8.0;
/// An iteration of the 15-puzzle has about so many times the nodes of the one before.
const GROWTH: f64 = 6.0;
/// The part of the work that one more piece in each team spares, mostly.
const SPARED_PART: f64 = 0.6;

/// How the tables look at a board.
struct View {
    /// What each place is taken for.
    places: Perm,
    /// For each piece, its team, and the weight of its digit there.
    members: Vec<(usize, usize)>,
}

/// A board's entries in one view.
struct Tally<'a> {
    view: &'a View,
    /// For each team: its distances, the index of its entry, and that entry.
    teams: Vec<(&'a [u8], usize, usize)>,
    sum: usize,
}

impl Tally<'_> {
    /// The team that a shift concerns, and the new index of its entry.
    #[inline(always)]
    fn entry_after(&self, shift: Shift) -> (usize, usize) {
        let (team, weight) = self.view.members[shift.piece];
        let digit = |place: Point| usize::from(self.view.places[usize::from(place)]);
        (team, self.teams[team].1 + digit(shift.to) * weight - digit(shift.from) * weight)
    }

    #[inline(always)]
    fn sum_after(&self, shift: Shift) -> usize {
        let (team, index) = self.entry_after(shift);
        let (distances, _, before) = self.teams[team];
        self.sum - before + usize::from(distances[index])
    }

    #[inline(always)]
    fn make(&mut self, shift: Shift) {
        let (team, index) = self.entry_after(shift);
        let (distances, _, before) = self.teams[team];
        let after = usize::from(distances[index]);
        self.teams[team] = (distances, index, after);
        self.sum = self.sum - before + after;
    }
}

pub(super) struct AdditiveTree<B> {
    goal: B,
    /// The pieces of each team but the last. It is 0 while there are no tables.
    team_size: usize,
    tables: Vec<Table>,
    views: Vec<View>,
}

impl<B: Board> AdditiveTree<B> {
    pub(super) fn new(goal: B) -> Self {
        Self { goal, team_size: 0, tables: Vec::new(), views: Vec::new() }
    }

    /// The memory and the time of all tables.
    fn costs(&self, team_size: usize) -> Option<(usize, f64)> {
        let (pieces, places) = (self.goal.places().len(), self.goal.place_count());
        let whole = Table::entries(places, team_size)?.checked_mul(pieces / team_size)?;
        let bytes = whole.checked_add(Table::entries(places, pieces % team_size)?)?;
        Some((bytes, (bytes as f64) * team_size as f64 * ENTRY_NANOSECONDS))
    }

    fn name(team_size: usize, team: usize) -> String {
        format!("team-{team_size}-{team}.bwp")
    }

    pub(super) fn adopt(&mut self, team_size: usize, shop: &mut Workshop<'_>) -> Flow {
        (self.team_size, self.tables, self.views) = (0, Vec::new(), Vec::new());
        let (homes, order) = (self.goal.places(), self.goal.piece_order());
        let (mut tables, mut members) = (Vec::new(), vec![(0, 0); homes.len()]);
        for (team, pieces) in order.chunks(team_size).enumerate() {
            let own_homes: Vec<Point> = pieces.iter().map(|&piece| homes[piece]).collect();
            tables.push(Table::new(&self.goal, &own_homes, &Self::name(team_size, team), shop)?);
            for (digit, &piece) in (0..).zip(pieces) {
                members[piece] = (team, self.goal.place_count().pow(digit));
            }
        }
        // In the mirror, each piece plays the part of the one whose home is the image of its own.
        let mirrored = self.goal.mirror().map(|places| {
            let twin =
                |&home: &Point| homes.iter().position(|&own| own == places[usize::from(home)]);
            let twins = homes.iter().map(|home| members[twin(home).expect("homes go to homes")]);
            View { members: twins.collect(), places }
        });
        let plain = View { places: identity(self.goal.place_count()), members };
        self.views = [plain].into_iter().chain(mirrored).collect();
        (self.team_size, self.tables) = (team_size, tables);
        Ok(())
    }

    fn tallies(&self, board: &B) -> Vec<Tally<'_>> {
        let places = board.places();
        let tally = |view| {
            let mut tally = Tally { view, teams: Vec::new(), sum: 0 };
            tally.teams.extend(self.tables.iter().map(|table| (table.distances(), 0, 0)));
            for (&(team, weight), &place) in view.members.iter().zip(&places) {
                tally.teams[team].1 += weight * usize::from(view.places[usize::from(place)]);
            }
            for (distances, index, distance) in &mut tally.teams {
                *distance = distances[*index].into();
                tally.sum += *distance;
            }
            tally
        };
        self.views.iter().map(tally).collect()
    }
}

impl<B: Board> Tree for AdditiveTree<B> {
    fn root(&self, cells: &[Point]) -> Result<Perm> {
        Ok(cells.into())
    }

    fn least_length(&self, root: &[Point], length: usize) -> usize {
        let board = self.goal.with_cells(root);
        let least = self.tallies(&board).iter().map(|tally| tally.sum).fold(length, usize::max);
        least + usize::from(!board.has_parity(&self.goal, least))
    }

    fn nanoseconds(&self, length: usize, _: &Workshop<'_>) -> f64 {
        B::nanoseconds(length)
    }

    fn prepare(&mut self, outlook: &Outlook<'_>, shop: &mut Workshop<'_>) -> Flow {
        let for_this = outlook.last_nodes as f64 * GROWTH;
        let for_others = outlook.nodes as f64 * outlook.history.repeats();
        let spared = (for_this + for_others) * NODE_NANOSECONDS * SPARED_PART;
        let fitting = (self.team_size + 1..=self.goal.places().len()).map_while(|size| {
            let (_, nanoseconds) = self.costs(size).filter(|&(bytes, _)| bytes <= shop.room)?;
            let is_stored = shop.folder.find(&Self::name(size, 0)).is_some();
            /// Reading a table is so many times quicker than making it.
            const STORED_GAIN: f64 = 100.0;
            Some((size, if is_stored { nanoseconds / STORED_GAIN } else { nanoseconds }))
        });
        let paying = fitting.filter(|&(_, nanoseconds)| nanoseconds <= spared).last();
        let Some((size, nanoseconds)) = paying.or((self.team_size == 0).then_some((1, 0.0))) else {
            return Ok(());
        };
        shop.spent_nanoseconds += nanoseconds;
        self.adopt(size, shop)
    }

    fn descend(&self, root: &[Point], run: &mut Run<'_, '_>) -> std::result::Result<(), Exit> {
        let (mut board, length) = (self.goal.with_cells(root), run.iteration.length);
        let mut tallies = self.tallies(&board);
        let mut path: Vec<(usize, Shift)> = Vec::with_capacity(length);
        let make = |board: &mut B, tallies: &mut [Tally<'_>], shift| {
            board.make(shift);
            tallies.iter_mut().for_each(|tally| tally.make(shift));
        };
        if run.split_depth == Some(0) && !run.claims()? {
            return Ok(());
        }
        // The moves from `untried` on are still to be tried at the end of the path.
        let mut untried = 0;
        loop {
            let (depth, left) = (path.len() + 1, length - path.len() - 1);
            let undoing = path.last().map(|&(turn, _)| B::inverse(turn));
            let turns = (untried..B::MOVES).filter(|&turn| Some(turn) != undoing);
            let mut children = turns.filter_map(|turn| Some((turn, board.shift(turn)?)));
            let is_allowed = |shift| tallies.iter().all(|tally| tally.sum_after(shift) <= left);
            let Some((turn, shift)) = children.find(|&(_, shift)| is_allowed(shift)) else {
                let Some((turn, shift)) = path.pop() else { return Ok(()) };
                make(&mut board, &mut tallies, shift.reversed());
                untried = turn + 1;
                continue;
            };
            // Each node that is kept has about two children that are looked at.
            run.count(depth, 2, 1)?;
            untried = turn + 1;
            if left == 0 {
                // All distances are 0, so every piece is at home.
                run.found(
                    path.iter().map(|&(own, _)| own).chain([turn]).map(|own| own as Turn).collect(),
                )?;
            } else if run.split_depth != Some(depth) || run.claims()? {
                make(&mut board, &mut tallies, shift);
                path.push((turn, shift));
                untried = 0;
            }
        }
    }

    fn bytes(&self) -> usize {
        self.tables.iter().map(|table| table.distances().len()).sum()
    }
}
