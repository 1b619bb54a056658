//! A chain of point stabilisers, by the Schreier-Sims method.
//!
//! Stage `i` has a base point, and the group of those elements that fix all earlier base points. For
//! each point of the base point's orbit under that group, it keeps an element that takes it back to
//! the base point. So every element is undone by exactly one choice from each stage, which is called
//! *sifting* it, and the group's order is the product of the orbits' lengths.

use std::sync::Arc;

use hostio::{memory, size};

use super::giant::Giant;
use super::stage::Stage;
use super::{Mixer, Perm, Point, apply, identity, inverse, product};
use crate::Count;
use crate::error::{Error, Result};

/// Enough for 400 burnt pancakes, which take a second or two.
const MOST_BYTES: usize = 272 << 20;
/// A chain of up to this size is made without asking how much memory is free.
const SMALL_BYTES: usize = 1 << 20;
/// A larger one leaves two thirds of that, since a numbering may need the chains of two subgroups.
const FREE_MEMORY_DIVISOR: u64 = 3;
/// About a tenth of a second.
const MOST_PROOF_STEPS: usize = 100_000_000;
/// If nothing [escapes](Chain::escape), an incomplete chain fails at least every second element.
const CONVINCING_RUN: usize = 96;

/// Its clones share the stages.
#[derive(Clone, Debug)]
pub(crate) struct Chain {
    /// All points. Each base point is the first of them that its group moves, so the base does not
    /// depend on the random elements.
    points: Perm,
    stages: Arc<Vec<Stage>>,
}

impl Chain {
    fn empty(points: Perm) -> Self {
        Self { points, stages: Arc::default() }
    }

    /// The chain of the group that `generators` generate, with base points in the order of `points`.
    ///
    /// It is proved complete, unless the group is so large that the proof would take long. Then it
    /// has passed a run of random elements.
    pub(crate) fn generate(points: Perm, generators: &[Perm]) -> Result<Self> {
        if let Some(giant) = Self::of_giant(&points, generators) {
            return Ok(giant);
        }
        let mut mixer = Mixer::new(points.len(), generators);
        let (mut chain, mut room) = (Self::empty(points), None);
        loop {
            let has_grown = (0..CONVINCING_RUN).any(|_| chain.absorb(mixer.draw()));
            if !has_grown {
                let Some(stranger) = chain.escape().or_else(|| chain.stranger(generators)) else {
                    return Ok(chain);
                };
                chain.absorb(stranger);
            }
            // One element adds at most 2 MiB, so it is soon enough to check now.
            chain.check_size(&mut room)?;
        }
    }

    /// The same at once and without tables, if the group is shown to have all permutations of the
    /// points that it moves, or all even ones.
    pub(crate) fn of_giant(points: &[Point], generators: &[Perm]) -> Option<Self> {
        let giant = Giant::recognize(points.len(), generators)?;
        let mut base = points.to_vec();
        base.retain(|point| giant.points.binary_search(point).is_ok());
        let stages = Stage::of_giant(points.len(), &base, giant.is_even);
        Some(Self { points: points.into(), stages: Arc::new(stages) })
    }

    /// The chain of a group that has at most `order` elements, from random ones. Reaching that order
    /// proves it complete. `None` if it does not, or if `draw` gives up.
    pub(crate) fn of_order(
        degree: usize,
        order: &Count,
        mut draw: impl FnMut() -> Option<Perm>,
    ) -> Option<Self> {
        let mut chain = Self::empty(identity(degree));
        while chain.order() != *order {
            let has_grown = (0..CONVINCING_RUN).map_while(|_| draw()).any(|g| chain.absorb(g));
            if !has_grown {
                chain.absorb(chain.escape()?);
            }
        }
        Some(chain)
    }

    /// Refuses a chain that has outgrown its `room`, which is found out when it first matters.
    fn check_size(&self, room: &mut Option<u64>) -> Result<()> {
        let bytes = self.bytes();
        if bytes <= SMALL_BYTES {
            return Ok(());
        }
        let share = || memory::available().map_or(u64::MAX, |free| free / FREE_MEMORY_DIVISOR);
        let room = *room.get_or_insert_with(|| share().min(MOST_BYTES as u64));
        if bytes as u64 <= room {
            return Ok(());
        }
        let digits = self.sizes().map(|size| (size as f64).log10()).sum::<f64>() as usize;
        let room = size::show(room as f64);
        Err(Error::too_large(format!(
            "its moves generate more than 10^{digits} permutations, too many to count them in {room} \
             of memory"
        )))
    }

    fn degree(&self) -> usize {
        self.points.len()
    }

    /// Sifts `g` as far as it goes. Gives the first point that the rest still moves, and the index
    /// that its stage has or would have.
    fn sift(&self, g: &mut [Point]) -> Option<(usize, usize)> {
        let mut index = 0;
        for point in self.points.iter().map(|&point| usize::from(point)) {
            let stage = self.stages.get(index).filter(|stage| stage.point() == point);
            if usize::from(g[point]) != point {
                match stage.and_then(|stage| stage.homeward(g[point])) {
                    Some(homeward) => apply(g, &homeward),
                    None => return Some((point, index)),
                }
            }
            index += usize::from(stage.is_some());
        }
        None
    }

    /// Whether `g` is in the group.
    pub(crate) fn contains(&self, g: &[Point]) -> bool {
        self.sift(&mut g.to_vec()).is_none()
    }

    /// Whether the chain had to grow for `g`.
    fn absorb(&mut self, mut g: Perm) -> bool {
        let Some((point, index)) = self.sift(&mut g) else { return false };
        let stages = Arc::get_mut(&mut self.stages).expect("only a complete chain is shared");
        if stages.get(index).is_none_or(|stage| stage.point() != point) {
            stages.insert(index, Stage::new(g.len(), point));
        }
        stages[index].extend(g);
        true
    }

    /// The generators of the group of stage `index`.
    pub(crate) fn generators_from(&self, index: usize) -> impl Iterator<Item = &Perm> {
        self.stages[index..].iter().flat_map(|stage| &stage.generators)
    }

    /// An element that takes a base point out of its orbit, by way of a later stage's generator.
    /// Random elements may miss it for long, since an orbit can lack just one point of many.
    fn escape(&self) -> Option<Perm> {
        self.stages.iter().enumerate().find_map(|(index, stage)| {
            self.generators_from(index + 1).find_map(|g| {
                let leaving =
                    stage.orbit.iter().find(|&&point| !stage.has(g[usize::from(point)]))?;
                Some(product(&inverse(&stage.homeward(*leaving)?), g))
            })
        })
    }

    /// An element that does not sift, among the generators and, if there is time, the products that
    /// show that what sifts is a group.
    fn stranger(&self, generators: &[Perm]) -> Option<Perm> {
        let proved = if self.proof_steps() <= MOST_PROOF_STEPS { &self.stages[..] } else { &[] };
        // Schreier's lemma: go out to each point of an orbit, and on by each generator.
        let products = proved.iter().enumerate().flat_map(|(index, stage)| {
            let ways = stage.orbit.iter().filter_map(|&point| stage.homeward(point));
            ways.flat_map(move |homeward| {
                let outward = inverse(&homeward);
                self.generators_from(index).map(move |generator| product(&outward, generator))
            })
        });
        generators.iter().cloned().chain(products).find(|g| !self.contains(g))
    }

    /// The points that sifting all those products would look at.
    fn proof_steps(&self) -> usize {
        let steps = self.stages.iter().enumerate().map(|(index, stage)| {
            let products = stage.orbit.len() * self.generators_from(index).count();
            let each = (self.stages.len() - index) * self.degree();
            products.saturating_mul(each)
        });
        steps.fold(0, usize::saturating_add)
    }

    pub(crate) fn stages(&self) -> &[Stage] {
        &self.stages
    }

    pub(crate) fn generators(&self) -> impl Iterator<Item = &Perm> {
        self.generators_from(0)
    }

    fn sizes(&self) -> impl Iterator<Item = usize> {
        self.stages.iter().map(|stage| stage.orbit.len())
    }

    pub(crate) fn order(&self) -> Count {
        Count::product(self.sizes())
    }

    /// A uniform element, if `below(n)` is uniform in `0..n`.
    pub(crate) fn element(&self, mut below: impl FnMut(usize) -> usize) -> Perm {
        let mut g = identity(self.degree());
        for stage in self.stages.iter() {
            let point = stage.orbit[below(stage.orbit.len())];
            apply(&mut g, &stage.homeward(point).expect("it is in the orbit"));
        }
        g
    }

    /// Its memory on the heap.
    pub(crate) fn bytes(&self) -> usize {
        let lists = size_of_val(&*self.points) + self.stages.capacity() * size_of::<Stage>();
        lists + self.stages.iter().map(Stage::bytes).sum::<usize>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::scatter;

    /// Takes each of the first `length` of `n` points to the next.
    fn turn(length: Point, n: Point) -> Perm {
        (1..length).chain([0]).chain(length..n).collect()
    }

    /// These are too large for the proof, and two rings that move together are no giant.
    #[test]
    fn large_groups_have_their_exact_orders() {
        for n in [64, 101, 150] {
            let twice =
                |g: Perm| g.iter().copied().chain(g.iter().map(|point| point + n)).collect();
            let generators = [turn(n, n), turn(2, n)].map(twice);
            let (order, degree) = (Count::product(1..=n.into()), 2 * usize::from(n));
            assert!(Chain::of_giant(&identity(degree), &generators).is_none());
            assert_eq!(Chain::generate(identity(degree), &generators).unwrap().order(), order);
            let mut mixer = Mixer::new(degree, &generators);
            assert!(Chain::of_order(degree, &order, || Some(mixer.draw())).is_some(), "{n}");
        }
    }

    #[test]
    fn a_giant_has_its_order_and_its_elements_without_tables() {
        for (moved, short) in [(32, 2), (33, 3), (100, 3), (101, 2), (1021, 3), (1022, 2)] {
            let n = moved + 2;
            let generators = [turn(moved, n), turn(short, n)];
            let is_even = moved % 2 == 1 && short == 3;
            let chain = Chain::generate((0..n).rev().collect(), &generators).unwrap();
            let least_factor = if is_even { 3 } else { 2 };
            assert_eq!(chain.order(), Count::product(least_factor..=moved.into()), "{moved}");
            assert!(chain.bytes() < 8 * usize::from(n).pow(2) + 200 * usize::from(n), "{moved}");
            assert!(generators.iter().all(|g| chain.contains(g)));
            assert_eq!(chain.contains(&turn(2, n)), !is_even);
            assert!(!chain.contains(&turn(moved + 1, n)));
            assert!(chain.contains(&chain.element(|limit| scatter(limit as u64) as usize % limit)));
        }
    }

    /// Each is transitive, and has long cycles.
    #[test]
    fn groups_that_only_look_like_giants_are_none() {
        let affine = [turn(37, 37), (0..37).map(|x| 2 * x % 37).collect()];
        // The projective line over 37 elements, whose last point is infinity.
        let reciprocal = |x: Point| (0..37).find(|y| x * y % 37 == 36).unwrap_or(37);
        let projective = [turn(37, 38), (0..37).map(reciprocal).chain([0]).collect()];
        let halves = [turn(19, 38), turn(2, 38), (19..38).chain(0..19).collect()];
        for generators in [&affine[..], &projective, &halves] {
            assert!(Chain::of_giant(&identity(generators[0].len()), generators).is_none());
        }
    }
}
