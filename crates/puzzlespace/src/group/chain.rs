//! A chain of point stabilisers, by the Schreier-Sims method.
//!
//! Stage `i` has a base point, and the group of those elements that fix all earlier base points. For
//! each point of the base point's orbit under that group, it keeps an element that takes it back to
//! the base point. So every element is undone by exactly one choice from each stage, which is called
//! *sifting* it, and the group's order is the product of the orbits' lengths.

use super::{Mixer, NOWHERE, Perm, Point, apply, carried, identity, inverse, product};
use crate::Count;
use crate::error::{Error, Result};

/// 256 MiB, which is enough for all permutations of 640 points.
const MOST_ENTRIES: usize = 1 << 27;
/// About a tenth of a second.
const MOST_PROOF_STEPS: usize = 100_000_000;
/// If nothing [escapes](Chain::escape), an incomplete chain fails at least every second element.
const CONVINCING_RUN: usize = 96;

#[derive(Clone, Debug)]
pub(crate) struct Stage {
    /// The base point comes first.
    pub(crate) orbit: Vec<Point>,
    /// They fix the earlier base points. With the later stages' they generate this stage's group.
    pub(crate) generators: Vec<Perm>,
    /// For each point, its place in `orbit`.
    places: Perm,
    homeward: Vec<Perm>,
}

impl Stage {
    fn new(degree: usize, point: usize) -> Self {
        let mut places: Perm = vec![NOWHERE; degree].into();
        places[point] = 0;
        let homeward = vec![identity(degree)];
        Self { orbit: vec![point as Point], generators: Vec::new(), places, homeward }
    }

    pub(crate) fn point(&self) -> usize {
        self.orbit[0].into()
    }

    /// The element that takes `point` to the base point, if the orbit has it.
    pub(crate) fn homeward(&self, point: Point) -> Option<&Perm> {
        self.homeward.get(usize::from(self.places[usize::from(point)]))
    }

    fn extend(&mut self, generator: Perm) {
        self.generators.push(generator);
        let mut place = 0;
        while let Some(&point) = self.orbit.get(place) {
            for generator in &self.generators {
                let image = generator[usize::from(point)];
                if self.places[usize::from(image)] == NOWHERE {
                    self.places[usize::from(image)] = self.orbit.len() as Point;
                    self.orbit.push(image);
                    self.homeward.push(carried(&self.homeward[place], generator));
                }
            }
            place += 1;
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Chain {
    degree: usize,
    /// All points. Each base point is the first of them that its group moves, so the base does not
    /// depend on the random elements.
    points: Perm,
    stages: Vec<Stage>,
}

impl Chain {
    /// The chain of the group that `generators` generate, with base points in the order of `points`.
    ///
    /// It is proved complete, unless the group is so large that the proof would take long. Then it
    /// has passed a run of random elements.
    pub(crate) fn generate(points: Perm, generators: &[Perm]) -> Result<Self> {
        let degree = points.len();
        let mut chain = Self { degree, points, stages: Vec::new() };
        let (mut mixer, mut run) = (Mixer::new(degree, generators), 0);
        loop {
            run = if chain.absorb(mixer.draw()) { 0 } else { run + 1 };
            if chain.entries() > MOST_ENTRIES {
                return Err(Error::too_large(format!(
                    "its moves generate more than 10^{} permutations, too many to count them",
                    chain.sizes().map(|size| (size as f64).log10()).sum::<f64>() as usize
                )));
            }
            if run == CONVINCING_RUN {
                match chain.escape().or_else(|| chain.stranger(generators)) {
                    Some(stranger) => _ = chain.absorb(stranger),
                    None => return Ok(chain),
                }
                run = 0;
            }
        }
    }

    /// The chain of a group that has at most `order` elements, from random ones. Reaching that order
    /// proves it complete. `None` if it does not, or if `draw` gives up.
    pub(crate) fn of_order(
        degree: usize,
        order: &Count,
        mut draw: impl FnMut() -> Option<Perm>,
    ) -> Option<Self> {
        let mut chain = Self { degree, points: identity(degree), stages: Vec::new() };
        while chain.order() != *order {
            if !(0..CONVINCING_RUN).map_while(|_| draw()).any(|g| chain.absorb(g)) {
                chain.absorb(chain.escape()?);
            }
        }
        Some(chain)
    }

    /// Sifts `g` as far as it goes. Gives the first point that the rest still moves, and the index
    /// that its stage has or would have.
    fn sift(&self, g: &mut [Point]) -> Option<(usize, usize)> {
        let mut index = 0;
        for point in self.points.iter().map(|&point| usize::from(point)) {
            let stage = self.stages.get(index).filter(|stage| stage.point() == point);
            if usize::from(g[point]) != point {
                match stage.and_then(|stage| stage.homeward(g[point])) {
                    Some(homeward) => apply(g, homeward),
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
        if self.stages.get(index).is_none_or(|stage| stage.point() != point) {
            self.stages.insert(index, Stage::new(self.degree, point));
        }
        self.stages[index].extend(g);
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
                let place = stage
                    .orbit
                    .iter()
                    .position(|&point| stage.homeward(g[usize::from(point)]).is_none())?;
                Some(product(&inverse(&stage.homeward[place]), g))
            })
        })
    }

    /// An element that does not sift, among the generators and, if there is time, the products that
    /// show that what sifts is a group.
    fn stranger(&self, generators: &[Perm]) -> Option<Perm> {
        let is_stranger = |g: &Perm| !self.contains(g);
        let steps = self.stages.iter().enumerate().map(|(index, stage)| {
            let sift = (self.stages.len() - index) * self.degree;
            (stage.orbit.len() * self.generators_from(index).count()).saturating_mul(sift)
        });
        let proved = match steps.fold(0, usize::saturating_add) {
            0..=MOST_PROOF_STEPS => &self.stages[..],
            _ => &[],
        };
        let products = proved.iter().enumerate().flat_map(|(index, stage)| {
            stage.homeward.iter().flat_map(move |homeward| {
                let outward = inverse(homeward);
                self.generators_from(index).map(move |generator| product(&outward, generator))
            })
        });
        generators.iter().cloned().chain(products).find(is_stranger)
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
        let mut g = identity(self.degree);
        self.stages
            .iter()
            .for_each(|stage| apply(&mut g, &stage.homeward[below(stage.orbit.len())]));
        g
    }

    fn entries(&self) -> usize {
        self.sizes().sum::<usize>() * self.degree
    }

    pub(crate) fn bytes(&self) -> usize {
        let perms = self.sizes().sum::<usize>() + self.generators().count() + self.stages.len();
        // A list may have twice the room that it uses.
        perms * (self.degree * size_of::<Point>() + 2 * (size_of::<Perm>() + size_of::<Point>()))
            + 2 * size_of_val(&self.stages[..])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// These are too large for the proof.
    #[test]
    fn large_groups_have_their_exact_orders() {
        for n in [64, 101, 150, 300] {
            let (turn, swap) =
                ((1..n).chain([0]).collect(), [1, 0].into_iter().chain(2..n).collect());
            let (n, generators) = (usize::from(n), [turn, swap]);
            let (order, mut mixer) = (Count::product(1..=n), Mixer::new(n, &generators));
            assert_eq!(Chain::generate(identity(n), &generators).unwrap().order(), order, "{n}");
            assert!(Chain::of_order(n, &order, || Some(mixer.draw())).is_some(), "{n}");
        }
    }
}
