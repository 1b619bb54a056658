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

#[derive(Debug)]
struct Guide {
    /// The orbits of the group after this stage.
    orbits: Perm,
    /// The pattern's [`Guide::census`].
    census: u64,
    /// The length of the base point's orbit under the symmetries that fix the earlier ones.
    alike: usize,
}

impl Guide {
    /// A hash of how often each colour occurs in each orbit.
    fn census(&self, colors: &[Point]) -> u64 {
        let pairs = self.orbits.iter().zip(colors);
        let hashes =
            pairs.map(|(&orbit, &color)| scatter(u64::from(orbit) << 16 | u64::from(color)));
        hashes.fold(0, u64::wrapping_add)
    }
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
        let mut orbits = classes(&Partition::orbits(colors.len(), generators).leaders());
        orbits.sort_by_cached_key(|orbit| {
            let mut own = product(orbit, &colors);
            own.sort_unstable();
            own.chunk_by(Point::eq).map(<[Point]>::len).max()
        });
        Self::with_chain(Chain::generate(orbits.concat().into(), generators)?, colors)
    }

    pub(crate) fn with_chain(chain: Chain, colors: Perm) -> Result<Self> {
        let (mut orbits, mut guides) = (Partition::discrete(colors.len()), Vec::new());
        for stage in chain.stages().iter().rev() {
            let mut guide = Guide { orbits: orbits.leaders(), census: 0, alike: 1 };
            guide.census = guide.census(&colors);
            guides.push(guide);
            stage.generators.iter().for_each(|g| orbits.join_along(g));
        }
        guides.reverse();
        let mut pattern = Self { chain, colors, symmetries: Vec::new(), guides };
        pattern.find_symmetries()?;
        Ok(pattern)
    }

    fn find_symmetries(&mut self) -> Result<()> {
        let (mut orbits, mut steps) = (Partition::discrete(self.colors.len()), 0);
        for (index, stage) in self.chain.stages().iter().enumerate().rev() {
            let (base, mut failed) = (stage.orbit[0], Vec::new());
            for &point in &stage.orbit {
                let class = orbits.find(point);
                if class == orbits.find(base) || failed.iter().any(|&f| orbits.find(f) == class) {
                    continue;
                }
                let Some(rest) = self.branch(index, &self.colors, point) else { continue };
                match self.finish(index, point, &rest, &mut steps)? {
                    Some(symmetry) => {
                        orbits.join_along(&symmetry);
                        self.symmetries.push(symmetry);
                    }
                    None => failed.push(point),
                }
            }
            let class = orbits.find(base);
            self.guides[index].alike =
                stage.orbit.iter().filter(|&&p| orbits.find(p) == class).count();
        }
        Ok(())
    }

    /// What is left of `target` once stage `index` has taken `point` home, if that may yet succeed.
    fn branch(&self, index: usize, target: &[Point], point: Point) -> Option<Perm> {
        let (stage, guide) = (&self.chain.stages()[index], &self.guides[index]);
        if target[usize::from(point)] != self.colors[stage.point()] {
            return None;
        }
        let rest = carried(target, stage.homeward(point)?);
        (guide.census(&rest) == guide.census).then_some(rest)
    }

    fn finish(
        &self,
        index: usize,
        point: Point,
        rest: &[Point],
        steps: &mut usize,
    ) -> Result<Option<Perm>> {
        let homeward = self.chain.stages()[index].homeward(point).expect("it is in the orbit");
        Ok(self.search(index + 1, rest, steps)?.map(|g| product(&g, &inverse(homeward))))
    }

    fn search(&self, index: usize, target: &[Point], steps: &mut usize) -> Result<Option<Perm>> {
        if *target == *self.colors {
            return Ok(Some(identity(target.len())));
        }
        let Some(stage) = self.chain.stages().get(index) else { return Ok(None) };
        let mut branches = stage
            .orbit
            .iter()
            .filter_map(|&point| Some((point, self.branch(index, target, point)?)));
        let Some((point, rest)) = branches.next() else { return Ok(None) };
        if let Some(g) = self.finish(index, point, &rest, steps)? {
            return Ok(Some(g));
        }
        *steps += stage.orbit.len() * target.len();
        if *steps > MOST_STEPS {
            return Err(Error::too_large(
                "its identical pieces are too intricate to count its states",
            ));
        }
        // If one of the others succeeds, then `alike` of them do.
        let others: Vec<_> = branches.collect();
        for (point, rest) in others.iter().skip(self.guides[index].alike - 1) {
            if let Some(g) = self.finish(index, *point, rest, steps)? {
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

    pub(crate) fn bytes(&self) -> usize {
        let each = size_of_val(&*self.colors) + 2 * size_of::<Guide>();
        self.chain.bytes() + (1 + self.symmetries.len() + self.guides.len()) * each
    }
}
