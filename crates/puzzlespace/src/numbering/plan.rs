//! Chooses the levels of a numbering.
//!
//! Every set that a level fixes is a union of orbits of the symmetries S, so the chain never passes
//! below S. Sets of identical pieces come first where they can, so that the last levels are those of
//! distinct pieces, whose states form a group and can be searched in blocks.

use std::cmp::Reverse;

use super::level::{Level, Orbit};
use super::{Binomials, Cosets, Numbering, Shortcut, Tail, shortcut};
use crate::group::{Chain, Mixer, Partition, Pattern, Perm, Point, classes, identity};

/// The most states in a word of a block: with an offset of up to seven bits they fit sixteen bytes.
pub(crate) const MOST_WORD_STATES: usize = 120;
/// Up to here a subgroup may serve as a block, so its level is split as finely as it can be.
const MOST_BLOCK_STATES: usize = 8192;
/// For all listed sets together.
const LISTED_BYTES: usize = 4 << 20;

/// A numbering whose last levels are still missing.
#[derive(Clone)]
struct Draft<'a> {
    pattern: &'a Pattern,
    /// Each point's orbit under S.
    kinds: &'a [Point],
    mixer: Mixer,
    /// How many random elements stand for a group.
    sample: usize,
    levels: Vec<Level>,
    tracked: Vec<Point>,
    /// The states that the levels do not tell apart yet.
    remaining: usize,
    listed_bytes: usize,
}

impl Numbering {
    /// `generators` generate the pattern's group, under which it has `states` images.
    pub(crate) fn new(pattern: &Pattern, generators: &[Perm], states: usize) -> Self {
        Self::with_listed_bytes(pattern, generators, states, LISTED_BYTES)
    }

    pub(super) fn with_listed_bytes(
        pattern: &Pattern,
        generators: &[Perm],
        states: usize,
        listed_bytes: usize,
    ) -> Self {
        let degree = pattern.colors.len();
        let kinds = &Partition::orbits(degree, &pattern.symmetries).leaders();
        let mut orbits = classes(&Partition::orbits(degree, generators).leaders());
        orbits.retain(|orbit| orbit.len() > 1);
        orbits.sort_by_key(|orbit| Reverse(orbit.len()));
        orbits.truncate(if orbits.len() > 1 { 3 } else { 0 });
        // Too few random elements may miss part of an orbit. That never goes unnoticed, since the
        // sizes must multiply to `states`.
        let attempt = |sample| {
            let mixer = Mixer::new(degree, generators);
            let (levels, tracked, remaining) = (Vec::new(), Vec::new(), states);
            let mut common =
                Draft { pattern, kinds, mixer, sample, levels, tracked, remaining, listed_bytes };
            while common.add_set()? {}
            let mut starts = vec![common.clone()];
            if common.add_twists()? {
                starts.push(common);
            }
            let mut best: Option<Self> = None;
            for start in &starts {
                for last in orbits.iter().take_while(|_| start.remaining > 1).chain([&Vec::new()]) {
                    let other = start.clone().finish(last)?;
                    if best.as_ref().is_none_or(|best| merit(&other) > merit(best)) {
                        best = Some(other);
                    }
                }
            }
            best
        };
        [12, 24, 48, 96, 192].into_iter().find_map(attempt).expect("the last sample is ample")
    }
}

/// How well the subgroups serve as words and blocks: both should be large, and their table small.
fn merit(numbering: &Numbering) -> usize {
    let sizes = numbering.subgroup_sizes();
    let word = sizes.iter().copied().find(|&size| size <= MOST_WORD_STATES).unwrap_or(1);
    let fits = |&size: &usize| size <= MOST_BLOCK_STATES && size * size / word <= 1 << 19;
    word * sizes.iter().copied().find(fits).unwrap_or(1).min(2048)
}

impl Draft<'_> {
    fn degree(&self) -> usize {
        self.kinds.len()
    }

    /// A random element of the group that fixes the sets of all levels so far.
    fn draw(&mut self) -> Option<Perm> {
        let mut g = self.mixer.draw();
        self.levels.iter().try_for_each(|level| level.sift(&self.tracked, &mut g).map(drop))?;
        Some(g)
    }

    fn generators(&mut self) -> Option<Vec<Perm>> {
        (0..self.sample).map(|_| self.draw()).collect()
    }

    fn push(&mut self, orbit: Orbit<'_>) -> Option<bool> {
        self.remaining.is_multiple_of(orbit.size()).then_some(())?;
        self.remaining /= orbit.size();
        let level = orbit.into_level(&mut self.tracked);
        self.listed_bytes = self.listed_bytes.saturating_sub(level.bytes());
        self.levels.push(level);
        Some(true)
    }

    /// Adds the set of identical pieces with the fewest images, if one can be listed.
    fn add_set(&mut self) -> Option<bool> {
        if self.remaining == 1 {
            return Some(false);
        }
        let generators = self.generators()?;
        let is_moved = |set: &Vec<Point>| {
            let leaves = |g: &Perm, &p: &Point| set.binary_search(&g[usize::from(p)]).is_err();
            generators.iter().any(|g| set.iter().any(|point| leaves(g, point)))
        };
        let mut sets = classes(self.kinds);
        sets.retain(|set| set.len() > 1 && is_moved(set));
        sets.sort_by_key(Vec::len);
        let most = self.room();
        if let Some(orbit) = shortest(&sets, &generators, most) {
            return self.push(orbit);
        }
        // Where the pieces are, apart from how they are twisted, has fewer images.
        let mut coarser: Vec<_> = sets
            .iter()
            .filter_map(|set| {
                let blocks = block_system(set[0], &generators)?;
                let block = |point: Point| blocks[usize::from(point)];
                let is_met = |&p: &Point| set.iter().any(|&own| block(own) == block(p));
                Some((0..self.degree() as Point).filter(is_met).collect())
            })
            .collect();
        coarser.retain(is_moved);
        shortest(&coarser, &generators, most).map_or(Some(false), |orbit| self.push(orbit))
    }

    /// For each orbit of distinct, twisted pieces, adds a set with one point of each. That leaves the
    /// elements that twist nothing, whose subgroups often make better words.
    fn add_twists(&mut self) -> Option<bool> {
        let (before, mut generators) = (self.levels.len(), self.generators()?);
        for orbit in classes(&Partition::orbits(self.degree(), &generators).leaders()) {
            let is_distinct = orbit.iter().all(|&point| self.kinds[usize::from(point)] == point);
            let Some(blocks) = is_distinct.then(|| block_system(orbit[0], &generators)).flatten()
            else {
                continue;
            };
            let set: Vec<_> = orbit.into_iter().filter(|&p| blocks[usize::from(p)] == p).collect();
            if let Some(orbit) =
                Orbit::list(&set, &generators, self.room() / 4).filter(|o| o.size() > 1)
            {
                self.push(orbit)?;
                generators = self.generators()?;
            }
        }
        Some(self.levels.len() > before)
    }

    /// How many more images can be listed.
    fn room(&self) -> usize {
        self.listed_bytes / Level::bytes_per_image(self.degree())
    }

    /// Adds the distinct piece with the most images, one in `last` only if there is no other.
    fn add_point(&mut self, last: &[Point]) -> Option<bool> {
        let generators = self.generators()?;
        let orbits = classes(&Partition::orbits(self.degree(), &generators).leaders());
        let is_alone = |&p: &Point| self.kinds.iter().filter(|&&kind| kind == p).count() == 1;
        let choices = orbits.iter().filter(|orbit| orbit.len() > 1);
        let choices =
            choices.filter_map(|orbit| Some((orbit.iter().copied().find(is_alone)?, orbit.len())));
        let Some((point, size)) =
            choices.min_by_key(|&(point, size)| (last.contains(&point), Reverse(size)))
        else {
            return Some(false);
        };
        let is_split =
            self.remaining > MOST_WORD_STATES && self.remaining / size < MOST_BLOCK_STATES;
        let set = match is_split.then(|| block_system(point, &generators)).flatten() {
            Some(blocks) => classes(&blocks).into_iter().find(|block| block.contains(&point))?,
            None => vec![point],
        };
        self.push(Orbit::list(&set, &generators, usize::MAX)?)
    }

    fn finish(mut self, last: &[Point]) -> Option<Numbering> {
        while self.remaining > 1 && self.add_point(last)? {
            while self.add_set()? {}
        }
        let mut sizes = vec![self.remaining];
        for level in self.levels.iter().rev() {
            sizes.insert(0, sizes[0] * level.size());
        }
        let (sifted, tail, regular_from) = if self.remaining == 1 {
            let irregular = self.levels.iter().rposition(|level| !self.normalises(level));
            let sifted = sizes.iter().position(|&size| size <= shortcut::MOST_STATES)?;
            (sifted, self.shortcut(sifted, sizes[sifted])?, irregular.map_or(0, |level| level + 1))
        } else {
            (self.levels.len(), self.tail()?, sizes.len())
        };
        let Self { levels, tracked, kinds, .. } = self;
        Some(Numbering { degree: kinds.len(), levels, sifted, tail, tracked, sizes, regular_from })
    }

    /// For the `size` states of the levels `from..`.
    fn shortcut(&mut self, from: usize, size: usize) -> Option<Tail> {
        let element = |number| {
            let mut g = identity(self.degree());
            Numbering::apply_digits(&self.levels[from..], number, &mut g);
            g
        };
        let elements: Vec<Perm> = (0..size).map(element).collect();
        self.tracked.truncate(self.levels.get(from).map_or(usize::MAX, |level| level.span.start));
        Shortcut::new(&elements, self.kinds, &mut self.tracked).map(Tail::Shortcut)
    }

    fn tail(&mut self) -> Option<Tail> {
        let (degree, pattern) = (self.degree(), self.pattern);
        let order = pattern.chain.order().over(self.levels.iter().map(Level::size))?;
        let chain = Chain::of_order(degree, &order, || self.draw())?;
        let orbits = Partition::orbits(degree, chain.generators()).leaders();
        Some(match Binomials::new(&orbits, self.kinds, self.remaining) {
            Some(binomials) => {
                self.tracked.extend(binomials.tracked());
                Tail::Binomials(binomials)
            }
            None => {
                self.tracked.extend(0..degree as Point);
                Tail::Cosets(Cosets::new(chain, pattern, self.remaining)?)
            }
        })
    }

    /// Whether the level's elements permute the orbits of S, and so conjugate S to itself.
    fn normalises(&self, level: &Level) -> bool {
        (0..level.size()).all(|digit| {
            let kind_after =
                |p: Point| self.kinds[usize::from(level.outward(digit)[usize::from(p)])];
            (0..).zip(self.kinds).all(|(point, &kind)| kind_after(point) == kind_after(kind))
        })
    }
}

/// The shortest orbit of one of `sets`, if it has at most `most` images.
fn shortest<'a>(sets: &'a [Vec<Point>], generators: &'a [Perm], most: usize) -> Option<Orbit<'a>> {
    sets.iter().fold(None, |best: Option<Orbit<'_>>, set| {
        Orbit::list(set, generators, best.as_ref().map_or(most, |best| best.size() - 1)).or(best)
    })
}

/// A way to cut the orbit of `point` into blocks that move as wholes, such as the stickers of each
/// piece: each point's block. Of those that joining two points brings about, it has the largest.
fn block_system(point: Point, generators: &[Perm]) -> Option<Perm> {
    let degree = generators[0].len();
    let orbits = Partition::orbits(degree, generators).leaders();
    let class_size = |leaders: &Perm| {
        leaders.iter().filter(|&&leader| leader == leaders[usize::from(point)]).count()
    };
    let others = (0..degree as Point).filter(|&other| {
        other != point && orbits[usize::from(other)] == orbits[usize::from(point)]
    });
    let systems = others.map(|other| {
        let (mut blocks, mut pairs) = (Partition::discrete(degree), vec![(point, other)]);
        while let Some((a, b)) = pairs.pop() {
            if blocks.join(a, b) {
                pairs.extend(generators.iter().map(|g| (g[usize::from(a)], g[usize::from(b)])));
            }
        }
        blocks.leaders()
    });
    let whole = class_size(&orbits);
    systems.filter(|blocks| class_size(blocks) < whole).max_by_key(class_size)
}

#[cfg(test)]
mod tests;
