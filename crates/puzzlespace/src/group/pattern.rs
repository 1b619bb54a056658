//! A colouring of the points under a group: its symmetries, and the elements that take it to another.
//!
//! Both are found by backtracking through the chain. A branch is cut unless each orbit of the
//! remaining group has the right colours, and unless enough branches are left for the symmetries that
//! any solution would bring with it.

use super::{Chain, Partition, Perm, Point, carried, classes, identity, inverse, product, scatter};
use crate::Count;
use crate::error::{Error, Result};

/// Points looked at in one search: a few seconds.
const MOST_STEPS: usize = 2_000_000_000;

/// What a search knows about one stage of the chain.
#[derive(Debug)]
struct Guide {
    /// The orbits of the group after this stage.
    orbits: Perm,
    /// The pattern's [`census`] in those.
    census: u64,
    /// The length of the base point's orbit under the symmetries that fix the earlier ones.
    alike: usize,
}

/// A hash of how often each colour occurs in each orbit.
fn census(orbits: &[Point], colors: &[Point]) -> u64 {
    let hash = |(&orbit, &color)| scatter(u64::from(orbit) << Point::BITS | u64::from(color));
    orbits.iter().zip(colors).map(hash).fold(0, u64::wrapping_add)
}

/// One choice at one stage.
struct Branch {
    /// The point that is taken home.
    point: Point,
    /// What that leaves of the target.
    rest: Perm,
}

#[derive(Debug)]
pub(crate) struct Pattern {
    pub(crate) chain: Chain,
    pub(crate) colors: Perm,
    /// They generate the elements that leave the colours as they are.
    pub(crate) symmetries: Vec<Perm>,
    guides: Vec<Guide>,
}

impl Pattern {
    /// Under the group that `generators` generate.
    ///
    /// Orbits with few pieces of a colour come first in the chain. They leave no choice, and may fix
    /// the parity of the others, which would else be guessed and found wrong much later.
    pub(crate) fn new(generators: &[Perm], colors: Perm) -> Result<Self> {
        let most_of_one_color = |orbit: &Vec<Point>| {
            let mut own = product(orbit, &colors);
            own.sort_unstable();
            own.chunk_by(Point::eq).map(<[Point]>::len).max()
        };
        let mut orbits = classes(&Partition::orbits(colors.len(), generators).leaders());
        orbits.sort_by_cached_key(most_of_one_color);
        Self::with_chain(Chain::generate(orbits.concat().into(), generators)?, colors)
    }

    /// Under the group of `chain`.
    pub(crate) fn with_chain(chain: Chain, colors: Perm) -> Result<Self> {
        // From the last stage up, the orbits only ever merge.
        let (mut later, mut guides) = (Partition::discrete(colors.len()), Vec::new());
        for stage in chain.stages().iter().rev() {
            let orbits = later.leaders();
            guides.push(Guide { census: census(&orbits, &colors), orbits, alike: 1 });
            stage.generators.iter().for_each(|g| later.join_along(g));
        }
        guides.reverse();
        let mut pattern = Self { chain, colors, symmetries: Vec::new(), guides };
        pattern.find_symmetries()?;
        Ok(pattern)
    }

    /// Goes from the last stage up. At each, the symmetries that fix its base point are all known, and
    /// one more is sought for each of their orbits that the base point might go to.
    fn find_symmetries(&mut self) -> Result<()> {
        let (mut known, mut steps) = (Partition::discrete(self.colors.len()), 0);
        for (index, stage) in self.chain.stages().iter().enumerate().rev() {
            let (base, mut failed) = (stage.orbit[0], Vec::new());
            for &point in &stage.orbit {
                let is_reached = known.are_joined(point, base);
                if is_reached || failed.iter().any(|&other| known.are_joined(point, other)) {
                    continue;
                }
                let Some(branch) = self.branch(index, &self.colors, point) else { continue };
                match self.follow(index, &branch, &mut steps)? {
                    Some(symmetry) => {
                        known.join_along(&symmetry);
                        self.symmetries.push(symmetry);
                    }
                    None => failed.push(point),
                }
            }
            let alike = stage.orbit.iter().filter(|&&point| known.are_joined(point, base));
            self.guides[index].alike = alike.count();
        }
        Ok(())
    }

    /// The branch in which stage `index` takes `point` home, if that may yet succeed.
    fn branch(&self, index: usize, target: &[Point], point: Point) -> Option<Branch> {
        let (stage, guide) = (&self.chain.stages()[index], &self.guides[index]);
        if target[usize::from(point)] != self.colors[stage.point()] {
            return None;
        }
        let rest = carried(target, &stage.homeward(point)?);
        (census(&guide.orbits, &rest) == guide.census).then_some(Branch { point, rest })
    }

    /// What [`search`](Self::search) gives, within one branch of stage `index`.
    fn follow(&self, index: usize, branch: &Branch, steps: &mut usize) -> Result<Option<Perm>> {
        let Some(g) = self.search(index + 1, &branch.rest, steps)? else { return Ok(None) };
        let homeward = self.chain.stages()[index].homeward(branch.point);
        Ok(Some(product(&g, &inverse(&homeward.expect("it is in the orbit")))))
    }

    /// An element of the group of stage `index` that carries the colours to `target`, if there is one.
    fn search(&self, index: usize, target: &[Point], steps: &mut usize) -> Result<Option<Perm>> {
        if *target == *self.colors {
            return Ok(Some(identity(target.len())));
        }
        let Some(stage) = self.chain.stages().get(index) else { return Ok(None) };

        // The first branch nearly always succeeds, so the others are not made before it has failed.
        let mut branches =
            stage.orbit.iter().filter_map(|&point| self.branch(index, target, point));
        let Some(first) = branches.next() else { return Ok(None) };
        if let Some(g) = self.follow(index, &first, steps)? {
            return Ok(Some(g));
        }
        *steps += stage.orbit.len() * target.len();
        if *steps > MOST_STEPS {
            return Err(Error::too_large(
                "its identical pieces are too intricate to count its states",
            ));
        }

        // If one of the others succeeds, then `alike` of them do, so all but one of those can be skipped.
        for branch in branches.skip(self.guides[index].alike - 1) {
            if let Some(g) = self.follow(index, &branch, steps)? {
                return Ok(Some(g));
            }
        }
        Ok(None)
    }

    /// An element that carries the colours to `target`, if there is one.
    pub(crate) fn reach(&self, target: &[Point]) -> Result<Option<Perm>> {
        if target.len() == self.colors.len() { self.search(0, target, &mut 0) } else { Ok(None) }
    }

    pub(crate) fn symmetry_count(&self) -> Count {
        Count::product(self.guides.iter().map(|guide| guide.alike))
    }

    /// How many different colourings the group makes of this one.
    pub(crate) fn images(&self) -> Count {
        let alike = self.guides.iter().map(|guide| guide.alike);
        self.chain.order().over(alike).expect("a subgroup's order divides the group's")
    }

    /// At most its memory on the heap.
    pub(crate) fn bytes(&self) -> usize {
        // A list may have twice the room that it uses.
        let each = size_of_val(&*self.colors) + 2 * size_of::<Guide>();
        self.chain.bytes() + (1 + self.symmetries.len() + self.guides.len()) * each
    }
}
