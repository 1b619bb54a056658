//! A position as the places of a few points, which a move changes by one lookup each.

use crate::group::{Perm, Point, carried, product};
use crate::rules::Group;

#[derive(Debug)]
pub(super) struct Pieces {
    goal: Perm,
    /// Where the followed points are in the goal.
    points: Vec<Point>,
    /// The first so many have the least colour of their slots. Their places tell the whole position.
    telling: usize,
}

impl Pieces {
    /// It follows only the telling points, unless `is_painted`.
    pub(super) fn new(group: &Group, goal: &[Point], is_painted: bool) -> Self {
        let is_moved =
            |&point: &usize| group.moves[0].iter().any(|g| usize::from(g[point]) != point);
        let (mut points, mut others) = (Vec::new(), Vec::new());
        for slot in group.slots() {
            let least = goal[slot.clone()].iter().min();
            for point in slot.filter(is_moved) {
                let list = if Some(&goal[point]) == least { &mut points } else { &mut others };
                list.push(point as Point);
            }
        }
        let telling = points.len();
        if is_painted {
            points.extend(others);
        }
        Self { goal: goal.into(), points, telling }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    /// Those of the telling points.
    pub(super) fn colors(&self) -> impl Iterator<Item = Point> {
        self.points[..self.telling].iter().map(|&point| self.goal[usize::from(point)])
    }

    /// In the position that `g` makes of the goal.
    pub(super) fn places(&self, g: &[Point]) -> Vec<Point> {
        product(&self.points, g).into()
    }

    /// Of the same position.
    pub(super) fn cells(&self, g: &[Point]) -> Perm {
        carried(&self.goal, g)
    }

    /// One position's places, out of several in a row.
    #[inline(always)]
    pub(super) fn nth<'p>(&self, places: &'p [Point], index: u16) -> &'p [Point] {
        &places[usize::from(index) * self.len()..][..self.len()]
    }

    /// Writes the colours of the followed points to where they are.
    #[inline(always)]
    pub(super) fn paint(&self, places: &[Point], cells: &mut [Point]) {
        for (&place, &point) in places.iter().zip(&self.points) {
            cells[usize::from(place)] = self.goal[usize::from(point)];
        }
    }

    /// Whether `g` takes the position to the goal.
    pub(super) fn are_home(&self, places: &[Point], g: &[Point]) -> bool {
        let goal_after = |&place: &Point| self.goal[usize::from(g[usize::from(place)])];
        places[..self.telling].iter().map(goal_after).eq(self.colors())
    }
}
