//! One digit of a state's number: the images of a set of points, listed.

use std::ops::Range;

use crate::group::{NOWHERE, Perm, Point, apply, identity, inverse, product, scatter};

const EMPTY: u32 = u32::MAX;
/// A table that is mostly empty spares a lookup the mispredicted second probe. That is worth it while
/// the table fits the first-level cache.
const FEW_KEYS: usize = 512;
const SLOTS_FOR_EACH_OF_FEW: usize = 16;
const SLOTS_FOR_EACH_OF_MANY: usize = 3;

/// A hash of a set, in any order. Two images with one hash would make an orbit too short, which the
/// check of the whole numbering notices.
#[inline]
fn key(weights: &[u64], set: impl IntoIterator<Item = Point>) -> u64 {
    set.into_iter().fold(0, |sum, point| sum.wrapping_add(weights[usize::from(point)]))
}

/// From the keys of sets to their digits, by linear probing.
#[derive(Clone, Debug)]
struct Keys {
    /// One for each point.
    weights: Box<[u64]>,
    /// That of each digit.
    keys: Vec<u64>,
    /// The slots, a power of two.
    digits: Vec<u32>,
}

impl Keys {
    fn new(degree: usize) -> Self {
        Self {
            weights: (0..degree as u64).map(scatter).collect(),
            keys: vec![],
            digits: vec![EMPTY; SLOTS_FOR_EACH_OF_FEW],
        }
    }

    /// The digit, or the free slot where it belongs.
    #[inline]
    fn find(&self, key: u64) -> Result<usize, usize> {
        let mut slot = (key >> 32) as usize;
        loop {
            slot &= self.digits.len() - 1;
            match self.digits[slot] {
                EMPTY => return Err(slot),
                digit if self.keys[digit as usize] == key => return Ok(digit as usize),
                _ => slot += 1,
            }
        }
    }

    /// Whether the key is new.
    fn insert(&mut self, key: u64) -> bool {
        let Err(slot) = self.find(key) else { return false };
        self.digits[slot] = self.keys.len() as u32;
        self.keys.push(key);
        let is_few = self.keys.len() < FEW_KEYS;
        let slots_each = if is_few { SLOTS_FOR_EACH_OF_FEW } else { SLOTS_FOR_EACH_OF_MANY };
        if self.keys.len() * slots_each > self.digits.len() {
            self.digits = vec![EMPTY; 2 * self.digits.len()];
            for digit in 0..self.keys.len() {
                let slot = self.find(self.keys[digit]).expect_err("the keys differ");
                self.digits[slot] = digit as u32;
            }
        }
        true
    }
}

#[derive(Clone, Debug)]
enum Lookup {
    /// The images are disjoint, so any one point tells which it is.
    ByPoint(Perm),
    BySet(Keys),
}

#[derive(Clone, Debug)]
pub(super) struct Level {
    /// Where its points are in a trace.
    pub(super) span: Range<usize>,
    size: usize,
    degree: usize,
    lookup: Lookup,
    /// For each digit, an element that takes the set to that image; for digit 0 the identity.
    outward: Box<[Point]>,
    /// Their inverses.
    homeward: Box<[Point]>,
}

/// The images of a set, before they are given their elements.
pub(super) struct Orbit<'a> {
    set: &'a [Point],
    generators: &'a [Perm],
    keys: Keys,
    /// One after the other, the set itself first.
    images: Vec<Point>,
    /// For each image but the first, the earlier one and the generator that led to it.
    steps: Vec<(usize, usize)>,
}

impl<'a> Orbit<'a> {
    /// `None` if there are more than `most` images.
    pub(super) fn list(set: &'a [Point], generators: &'a [Perm], most: usize) -> Option<Self> {
        let mut keys = Keys::new(generators[0].len());
        keys.insert(key(&keys.weights, set.iter().copied()));
        let (mut images, mut steps, mut done) = (set.to_vec(), Vec::new(), 0);
        while done <= steps.len() {
            let span = done * set.len()..(done + 1) * set.len();
            for (index, g) in generators.iter().enumerate() {
                let image = images[span.clone()].iter().map(|&point| g[usize::from(point)]);
                if keys.insert(key(&keys.weights, image)) {
                    images.extend(product(&images[span.clone()], g));
                    steps.push((done, index));
                }
            }
            if steps.len() >= most {
                return None;
            }
            done += 1;
        }
        Some(Self { set, generators, keys, images, steps })
    }

    pub(super) fn size(&self) -> usize {
        self.steps.len() + 1
    }

    /// For each image, an element that takes the set there.
    fn elements(&self) -> Vec<Point> {
        let degree = self.generators[0].len();
        let mut elements = Vec::with_capacity(self.size() * degree);
        elements.extend(identity(degree));
        for &(earlier, generator) in &self.steps {
            let earlier = &elements[earlier * degree..][..degree];
            elements.extend(product(earlier, &self.generators[generator]));
        }
        elements
    }

    /// For each point, the digit of the image that has it. `None` if two images share a point.
    fn digits_by_point(&self) -> Option<Perm> {
        let mut digits: Perm = vec![NOWHERE; self.generators[0].len()].into();
        for (digit, image) in (0..).zip(self.images.chunks(self.set.len())) {
            for &point in image {
                if std::mem::replace(&mut digits[usize::from(point)], digit) != NOWHERE {
                    return None;
                }
            }
        }
        Some(digits)
    }

    /// Makes it a level, whose points go to the end of `tracked`.
    pub(super) fn into_level(mut self, tracked: &mut Vec<Point>) -> Level {
        let (degree, size, start) = (self.generators[0].len(), self.size(), tracked.len());
        let outward = self.elements();
        let mut homeward = Vec::with_capacity(outward.len());
        homeward.extend(outward.chunks(degree).flat_map(inverse));
        let lookup = if let Some(digits) = self.digits_by_point() {
            tracked.push(self.set[0]);
            Lookup::ByPoint(digits)
        } else {
            tracked.extend(self.set);
            self.keys.keys.shrink_to_fit();
            Lookup::BySet(self.keys)
        };
        let (outward, homeward) = (outward.into(), homeward.into());
        Level { span: start..tracked.len(), size, degree, lookup, outward, homeward }
    }
}

impl Level {
    /// A last level with these elements for its digits. It has no set, so nothing can be sifted
    /// through it, and only a shortcut can rank it. `tracked` is the length of a trace before it.
    pub(super) fn of_elements(elements: &[Perm], tracked: usize) -> Self {
        Self {
            span: tracked..tracked,
            size: elements.len(),
            degree: elements[0].len(),
            lookup: Lookup::ByPoint(Perm::default()),
            outward: elements.concat().into(),
            homeward: elements.iter().flat_map(|g| inverse(g)).collect(),
        }
    }

    /// At most what one image costs: two elements, a key, and six slots.
    pub(super) fn bytes_per_image(degree: usize) -> usize {
        2 * degree * size_of::<Point>() + size_of::<u64>() + 6 * size_of::<u32>()
    }

    #[inline]
    pub(super) fn size(&self) -> usize {
        self.size
    }

    /// Which image of the set has these points. It is out of range if none has.
    #[inline(always)]
    fn digit(&self, mut image: impl Iterator<Item = Point>) -> usize {
        match &self.lookup {
            Lookup::ByPoint(digits) => {
                image.next().map_or(NOWHERE, |p| digits[usize::from(p)]).into()
            }
            Lookup::BySet(keys) => keys.find(key(&keys.weights, image)).unwrap_or(self.size),
        }
    }

    /// Cuts the level's part off the front of a trace, and gives its digit.
    #[inline(always)]
    pub(super) fn take_digit(&self, trace: &mut &mut [Point]) -> usize {
        let own = trace.split_off_mut(..self.span.len()).expect("the trace is whole");
        self.digit(own.iter().copied())
    }

    #[inline]
    pub(super) fn outward(&self, digit: usize) -> &[Point] {
        &self.outward[digit * self.degree..][..self.degree]
    }

    #[inline]
    pub(super) fn homeward(&self, digit: usize) -> &[Point] {
        &self.homeward[digit * self.degree..][..self.degree]
    }

    /// Divides out of the element `g` the factor of this level, and gives its digit. `None` if `g`
    /// takes the set to an image that is not listed.
    #[inline]
    pub(super) fn sift(&self, tracked: &[Point], g: &mut [Point]) -> Option<usize> {
        let digit =
            self.digit(tracked[self.span.clone()].iter().map(|&point| g[usize::from(point)]));
        if digit >= self.size {
            return None;
        }
        apply(g, self.homeward(digit));
        Some(digit)
    }

    /// At most its memory. That decides how much else is listed, and so the stored numbers.
    pub(super) fn bytes(&self) -> usize {
        let lookup = match &self.lookup {
            Lookup::ByPoint(digits) => size_of_val(&**digits),
            Lookup::BySet(Keys { weights, keys, digits }) => {
                size_of_val(&**weights) + size_of_val(&keys[..]) + size_of_val(&digits[..])
            }
        };
        2 * size_of::<Self>() + lookup + 2 * size_of_val(&*self.outward)
    }
}
