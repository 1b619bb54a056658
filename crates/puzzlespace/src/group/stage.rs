//! One stage of a chain: the orbit of a base point, and a way home from each of its points.

use std::borrow::Cow;

use super::{NOWHERE, Perm, Point, carried, identity};

/// The elements that take each point of the orbit to the base point.
#[derive(Debug)]
enum Ways {
    /// One after the other, in the order of the orbit.
    Listed(Vec<Point>),
    /// The group has all permutations of the orbit, so a swap does it.
    Swaps,
    /// It has all the even ones, so a cycle of three does.
    Cycles,
}

#[derive(Debug)]
pub(crate) struct Stage {
    /// The base point comes first.
    pub(crate) orbit: Vec<Point>,
    /// They fix the earlier base points. With the later stages' they generate this stage's group.
    pub(crate) generators: Vec<Perm>,
    /// For each point, its place in `orbit`.
    places: Perm,
    ways: Ways,
}

/// Takes each of `points` to the next, and the last to the first.
fn cycle(degree: usize, points: &[Point]) -> Perm {
    let mut g = identity(degree);
    for (&point, &next) in points.iter().zip(points.iter().cycle().skip(1)) {
        g[usize::from(point)] = next;
    }
    g
}

impl Stage {
    fn with_orbit(degree: usize, orbit: &[Point], ways: Ways) -> Self {
        let mut places: Perm = vec![NOWHERE; degree].into();
        (0..).zip(orbit).for_each(|(place, &point)| places[usize::from(point)] = place);
        Self { orbit: orbit.to_vec(), generators: Vec::new(), places, ways }
    }

    /// Without a generator yet.
    pub(super) fn new(degree: usize, point: usize) -> Self {
        Self::with_orbit(degree, &[point as Point], Ways::Listed(identity(degree).into()))
    }

    /// All stages of the group of all permutations of `points`, or of all even ones.
    pub(super) fn of_giant(degree: usize, points: &[Point], is_even: bool) -> Vec<Self> {
        let shortest_cycle = if is_even { 3 } else { 2 };
        let stage = |first: usize| {
            let (orbit, ways) =
                (&points[first..], if is_even { Ways::Cycles } else { Ways::Swaps });
            let generators = vec![cycle(degree, &orbit[..shortest_cycle])];
            Self { generators, ..Self::with_orbit(degree, orbit, ways) }
        };
        (0..=points.len() - shortest_cycle).map(stage).collect()
    }

    /// The base point.
    pub(crate) fn point(&self) -> usize {
        self.orbit[0].into()
    }

    pub(super) fn has(&self, point: Point) -> bool {
        self.places[usize::from(point)] != NOWHERE
    }

    /// The element that takes `point` to the base point, if the orbit has it.
    pub(crate) fn homeward(&self, point: Point) -> Option<Cow<'_, [Point]>> {
        if !self.has(point) {
            return None;
        }
        let (degree, base) = (self.places.len(), self.orbit[0]);
        let g = match &self.ways {
            Ways::Listed(ways) => {
                let place = usize::from(self.places[usize::from(point)]);
                return Some(ways[place * degree..][..degree].into());
            }
            _ if point == base => identity(degree),
            Ways::Swaps => cycle(degree, &[point, base]),
            Ways::Cycles => {
                let third = self.orbit.iter().rfind(|&&other| other != point);
                cycle(degree, &[point, base, *third.expect("the orbit has three points")])
            }
        };
        Some(g.into_vec().into())
    }

    /// Adds a generator, and the points that the stage's own generators then reach.
    pub(super) fn extend(&mut self, generator: Perm) {
        let Ways::Listed(ways) = &mut self.ways else { unreachable!("a giant is complete") };
        let degree = self.places.len();
        self.generators.push(generator);
        let mut place = 0;
        while let Some(&point) = self.orbit.get(place) {
            for generator in &self.generators {
                let image = generator[usize::from(point)];
                if self.places[usize::from(image)] == NOWHERE {
                    self.places[usize::from(image)] = self.orbit.len() as Point;
                    self.orbit.push(image);
                    // Undo the generator, and go home from `point`.
                    ways.extend(carried(&ways[place * degree..][..degree], generator));
                }
            }
            place += 1;
        }
        ways.shrink_to_fit();
    }

    /// Its memory on the heap.
    pub(super) fn bytes(&self) -> usize {
        let ways = if let Ways::Listed(ways) = &self.ways { ways.len() } else { 0 };
        let points = self.orbit.capacity() + (1 + self.generators.len()) * self.places.len() + ways;
        points * size_of::<Point>() + self.generators.capacity() * size_of::<Perm>()
    }
}
