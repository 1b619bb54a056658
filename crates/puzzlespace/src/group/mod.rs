//! Permutation groups.
//!
//! A permutation is the list of its images: `g[x]` is where the content of point `x` goes. Products
//! apply from left to right, as moves do.

mod chain;
mod giant;
mod pattern;
mod random;
mod stage;

pub(crate) use chain::Chain;
pub(crate) use pattern::Pattern;
pub(crate) use random::{Mixer, scatter};

pub(crate) type Point = u16;
pub(crate) type Perm = Box<[Point]>;

/// No point, in a table indexed by points.
pub(crate) const NOWHERE: Point = Point::MAX;

pub(crate) fn identity(degree: usize) -> Perm {
    (0..degree as Point).collect()
}

/// Makes `g` the identity.
#[inline]
pub(crate) fn reset(g: &mut [Point]) {
    (0..).zip(g).for_each(|(point, image)| *image = point);
}

/// `values`, each moved from its point `x` to `g[x]`.
pub(crate) fn carried(values: &[Point], g: &[Point]) -> Perm {
    let mut moved: Perm = vec![0; g.len()].into();
    values.iter().zip(g).for_each(|(&value, &to)| moved[usize::from(to)] = value);
    moved
}

pub(crate) fn inverse(g: &[Point]) -> Perm {
    carried(&identity(g.len()), g)
}

/// Replaces each of `points` by its image. If they are a permutation, that appends `g` to it.
#[inline]
pub(crate) fn apply(points: &mut [Point], g: &[Point]) {
    points.iter_mut().for_each(|point| *point = g[usize::from(*point)]);
}

/// `first` and then `then`, or the images of any points under `then`.
pub(crate) fn product(first: &[Point], then: &[Point]) -> Perm {
    first.iter().map(|&point| then[usize::from(point)]).collect()
}

/// Classes of points, which only ever merge. A class goes by its least point.
#[derive(Clone, Debug)]
pub(crate) struct Partition {
    parents: Perm,
}

impl Partition {
    /// Each point on its own.
    pub(crate) fn discrete(degree: usize) -> Self {
        Self { parents: identity(degree) }
    }

    /// The orbits of the group that `generators` generate.
    pub(crate) fn orbits<'a>(
        degree: usize,
        generators: impl IntoIterator<Item = &'a Perm>,
    ) -> Self {
        let mut orbits = Self::discrete(degree);
        generators.into_iter().for_each(|g| orbits.join_along(g));
        orbits
    }

    /// The leader of its class. The path to it is halved on the way.
    pub(crate) fn find(&mut self, mut point: Point) -> Point {
        loop {
            let parent = self.parents[usize::from(point)];
            if parent == point {
                return point;
            }
            self.parents[usize::from(point)] = self.parents[usize::from(parent)];
            point = parent;
        }
    }

    pub(crate) fn are_joined(&mut self, a: Point, b: Point) -> bool {
        self.find(a) == self.find(b)
    }

    /// Whether the two were apart.
    pub(crate) fn join(&mut self, a: Point, b: Point) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[usize::from(a.max(b))] = a.min(b);
        a != b
    }

    /// Joins each point with its image.
    pub(crate) fn join_along(&mut self, g: &[Point]) {
        (0..).zip(g).for_each(|(point, &image)| _ = self.join(point, image));
    }

    /// The class of each point.
    pub(crate) fn leaders(&mut self) -> Perm {
        (0..self.parents.len() as Point).map(|point| self.find(point)).collect()
    }
}

/// The points of each class, given each point's leader. Both come in ascending order.
pub(crate) fn classes(leaders: &[Point]) -> Vec<Vec<Point>> {
    let mut classes = vec![Vec::new(); leaders.len()];
    (0..).zip(leaders).for_each(|(point, &leader)| classes[usize::from(leader)].push(point));
    classes.retain(|class| !class.is_empty());
    classes
}
