//! A numbering that grows a level at a time.
//!
//! The group that is left after some levels is known only by random elements. Each step gives `None`
//! if they turn out to have been too few.

use std::cmp::Reverse;

use super::blocks::block_system;
use crate::group::{Chain, Mixer, Partition, Pattern, Perm, Point, classes, identity};
use crate::numbering::level::{Level, Orbit};
use crate::numbering::{Binomials, Cosets, Numbering, Shortcut, Tail, shortcut};

/// The most states in a word of a block: with an offset of up to seven bits they fit sixteen bytes.
pub(crate) const MOST_WORD_STATES: usize = 120;
/// Up to here a subgroup may serve as a block, so its level is split as finely as it can be.
pub(super) const MOST_BLOCK_STATES: usize = 8192;
/// Twists are only listed for the sake of better words, so they get a quarter of the room.
const TWISTS_DIVISOR: usize = 4;

#[derive(Clone)]
pub(super) struct Draft<'a> {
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
    /// What is left for listing sets.
    listed_bytes: usize,
}

impl<'a> Draft<'a> {
    /// Without a level.
    pub(super) fn new(
        pattern: &'a Pattern,
        kinds: &'a [Point],
        generators: &[Perm],
        states: usize,
        sample: usize,
        listed_bytes: usize,
    ) -> Self {
        let mixer = Mixer::new(kinds.len(), generators);
        let (levels, tracked) = (Vec::new(), Vec::new());
        Self { pattern, kinds, mixer, sample, levels, tracked, remaining: states, listed_bytes }
    }

    fn degree(&self) -> usize {
        self.kinds.len()
    }

    pub(super) fn is_complete(&self) -> bool {
        self.remaining == 1
    }

    /// How many more images can be listed.
    fn room(&self) -> usize {
        self.listed_bytes / Level::bytes_per_image(self.degree())
    }

    /// A random element of the group that fixes the sets of all levels so far.
    fn draw(&mut self) -> Option<Perm> {
        let mut g = self.mixer.draw();
        for level in &self.levels {
            level.sift(&self.tracked, &mut g)?;
        }
        Some(g)
    }

    /// Elements that most likely generate that group.
    fn generators(&mut self) -> Option<Vec<Perm>> {
        (0..self.sample).map(|_| self.draw()).collect()
    }

    fn orbits(&self, generators: &[Perm]) -> Vec<Vec<Point>> {
        classes(&Partition::orbits(self.degree(), generators).leaders())
    }

    fn push(&mut self, orbit: Orbit<'_>) -> Option<()> {
        if !self.remaining.is_multiple_of(orbit.size()) {
            return None;
        }
        self.remaining /= orbit.size();
        let level = orbit.into_level(&mut self.tracked);
        self.listed_bytes = self.listed_bytes.saturating_sub(level.bytes());
        self.levels.push(level);
        Some(())
    }

    /// Adds sets of identical pieces, as long as one can be listed.
    pub(super) fn add_sets(&mut self) -> Option<()> {
        while !self.is_complete() && self.add_set()? {}
        Some(())
    }

    /// Adds the set of identical pieces with the fewest images, and says whether there was one.
    fn add_set(&mut self) -> Option<bool> {
        let generators = self.generators()?;
        let is_moved = |set: &Vec<Point>| {
            let leaves = |g: &Perm, &p: &Point| set.binary_search(&g[usize::from(p)]).is_err();
            generators.iter().any(|g| set.iter().any(|point| leaves(g, point)))
        };
        let mut sets = classes(self.kinds);
        sets.retain(|set| set.len() > 1 && is_moved(set));
        sets.sort_by_key(Vec::len);
        if let Some(orbit) = shortest(&sets, &generators, self.room()) {
            return self.push(orbit).map(|()| true);
        }

        // Where the pieces are, apart from how they are twisted, has fewer images.
        let coarser = sets.iter().filter_map(|set| whole_pieces(set, &generators));
        let coarser: Vec<_> = coarser.filter(is_moved).collect();
        match shortest(&coarser, &generators, self.room()) {
            Some(orbit) => self.push(orbit).map(|()| true),
            None => Some(false),
        }
    }

    /// For each orbit of distinct, twisted pieces, adds a set with one point of each. That leaves the
    /// elements that twist nothing, whose subgroups often make better words. Says whether it added any.
    pub(super) fn add_twists(&mut self) -> Option<bool> {
        let (before, mut generators) = (self.levels.len(), self.generators()?);
        for orbit in self.orbits(&generators) {
            let is_distinct = orbit.iter().all(|&point| self.kinds[usize::from(point)] == point);
            if !is_distinct {
                continue;
            }
            let Some(pieces) = block_system(orbit[0], &generators) else { continue };
            let set: Vec<_> = orbit.into_iter().filter(|&p| pieces[usize::from(p)] == p).collect();
            let images = Orbit::list(&set, &generators, self.room() / TWISTS_DIVISOR);
            if let Some(images) = images.filter(|images| images.size() > 1) {
                self.push(images)?;
                generators = self.generators()?;
            }
        }
        Some(self.levels.len() > before)
    }

    /// Adds the distinct piece with the most images, one in `last` only if there is no other. Says
    /// whether there was any.
    fn add_point(&mut self, last: &[Point]) -> Option<bool> {
        let generators = self.generators()?;
        let is_alone = |&p: &Point| self.kinds.iter().filter(|&&kind| kind == p).count() == 1;
        let moved = self.orbits(&generators).into_iter().filter(|orbit| orbit.len() > 1);
        let choices =
            moved.filter_map(|orbit| Some((orbit.iter().copied().find(is_alone)?, orbit.len())));
        let best = choices.min_by_key(|&(point, size)| (last.contains(&point), Reverse(size)));
        let Some((point, size)) = best else { return Some(false) };

        // Among the sizes of words and blocks, fixing first a piece's slot and then its twist gives
        // one more subgroup to choose from.
        let is_split =
            self.remaining > MOST_WORD_STATES && self.remaining / size < MOST_BLOCK_STATES;
        let piece = if is_split { whole_pieces(&[point], &generators) } else { None };
        let set = piece.unwrap_or_else(|| vec![point]);
        self.push(Orbit::list(&set, &generators, usize::MAX)?).map(|()| true)
    }

    /// Adds the distinct pieces, those in `last` at the end, and a tail for whatever is left.
    pub(super) fn finish(mut self, last: &[Point]) -> Option<Numbering> {
        while !self.is_complete() && self.add_point(last)? {
            // With one more piece fixed, a set may have few enough images.
            self.add_sets()?;
        }
        if self.is_complete() {
            return self.with_shortcut();
        }
        let tail = self.tail()?;
        if let Some(numbering) = self.mended(&tail) {
            return Some(numbering);
        }
        match &tail {
            Tail::Binomials(binomials) => self.tracked.extend(binomials.tracked()),
            _ => self.tracked.extend(0..self.degree() as Point),
        }
        let (sifted, no_level) = (self.levels.len(), self.levels.len() + 1);
        Some(self.into_numbering(sifted, tail, no_level))
    }

    /// Entry `i` counts the states that agree in the digits before level `i`.
    fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![self.remaining];
        for level in self.levels.iter().rev() {
            sizes.insert(0, sizes[0] * level.size());
        }
        sizes
    }

    fn into_numbering(self, sifted: usize, tail: Tail, regular_from: usize) -> Numbering {
        Numbering {
            degree: self.degree(),
            sizes: self.sizes().into(),
            levels: self.levels.into(),
            sifted,
            tail,
            tracked: self.tracked.into(),
            regular_from,
            is_mended: false,
            masks: None,
        }
    }

    /// Ends a complete draft.
    fn with_shortcut(mut self) -> Option<Numbering> {
        let irregular = self.levels.iter().rposition(|level| !self.normalises(level));
        let sizes = self.sizes();
        let sifted = sizes.iter().position(|&size| size <= shortcut::MOST_STATES)?;
        let element = |number| {
            let mut g = identity(self.degree());
            Numbering::apply_digits(&self.levels[sifted..], number, &mut g);
            g
        };
        let elements: Vec<Perm> = (0..sizes[sifted]).map(element).collect();
        if let Some(level) = self.levels.get(sifted) {
            self.tracked.truncate(level.span.start);
        }
        let shortcut = Shortcut::new(&elements, self.kinds, &mut self.tracked)?;
        let regular_from = irregular.map_or(0, |level| level + 1);
        Some(self.into_numbering(sifted, Tail::Shortcut(shortcut), regular_from))
    }

    /// A tail for the remaining states.
    fn tail(&mut self) -> Option<Tail> {
        let (degree, pattern) = (self.degree(), self.pattern);
        let order = pattern.chain.order().over(self.levels.iter().map(Level::size))?;
        // The look for a giant must leave the random elements as they are.
        let mixer = self.mixer.clone();
        let sample = self.generators();
        self.mixer = mixer;
        let giant = sample.and_then(|sample| Chain::of_giant(&identity(degree), &sample));
        let giant = giant.filter(|giant| giant.order() == order);
        let chain = giant.or_else(|| Chain::of_order(degree, &order, || self.draw()))?;
        let orbits = Partition::orbits(degree, chain.generators()).leaders();
        Some(match Binomials::new(&orbits, self.kinds, self.remaining) {
            Some(binomials) => Tail::Binomials(binomials),
            None => Tail::Cosets(Cosets::new(chain, pattern, self.remaining)?),
        })
    }

    /// The same numbers with `tail` as a last level, if its states are few and form a group.
    ///
    /// Now and then all elements of a sample are the identity, where just a swap or so was left to
    /// find. That went to a tail, and a numbering with a tail has no blocks.
    fn mended(&self, tail: &Tail) -> Option<Numbering> {
        if self.remaining > MOST_WORD_STATES {
            return None;
        }
        let element = |number| {
            let mut g = identity(self.degree());
            tail.element(number, &mut g);
            g
        };
        let elements: Vec<Perm> = (0..self.remaining).map(element).collect();
        let level = Level::of_elements(&elements, self.tracked.len());
        if !self.normalises(&level) {
            return None;
        }
        let mut draft = Self { remaining: 1, ..self.clone() };
        draft.levels.push(level);
        Some(Numbering { is_mended: true, ..draft.with_shortcut()? })
    }

    /// Whether the level's elements permute the orbits of S, and so conjugate S to itself.
    fn normalises(&self, level: &Level) -> bool {
        (0..level.size()).map(|digit| level.outward(digit)).all(|g| {
            let kind_after = |point: Point| self.kinds[usize::from(g[usize::from(point)])];
            (0..).zip(self.kinds).all(|(point, &leader)| kind_after(point) == kind_after(leader))
        })
    }
}

/// `set` with the other points of each piece that it meets, if its orbit falls into pieces.
fn whole_pieces(set: &[Point], generators: &[Perm]) -> Option<Vec<Point>> {
    let pieces = block_system(set[0], generators)?;
    let piece = |point: Point| pieces[usize::from(point)];
    let is_met = |&point: &Point| set.iter().any(|&own| piece(own) == piece(point));
    Some((0..pieces.len() as Point).filter(is_met).collect())
}

/// The first of the shortest orbits of `sets`, if it has at most `most` images.
fn shortest<'a>(sets: &'a [Vec<Point>], generators: &'a [Perm], most: usize) -> Option<Orbit<'a>> {
    let mut best: Option<Orbit<'_>> = None;
    for set in sets {
        let most = best.as_ref().map_or(most, |best| best.size() - 1);
        best = Orbit::list(set, generators, most).or(best);
    }
    best
}
