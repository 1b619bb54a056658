//! Numbers the arrangements of identical pieces that may lie anywhere in their orbit.
//!
//! Each kind of piece but an orbit's commonest gives a digit: which of the places that earlier kinds
//! have left free it takes. The places `c1 < c2 < ...` have the digit `C(c1, 1) + C(c2, 2) + ...`.

use crate::definition::MOST_POINTS;
use crate::group::{Perm, Point, classes};

#[derive(Clone, Debug)]
struct Kind {
    pieces: usize,
    arrangements: usize,
}

#[derive(Clone, Debug)]
struct Orbit {
    /// Its points in the order of their places: kind after kind, so that the solved state is 0.
    points: Vec<Point>,
    kinds: Vec<Kind>,
}

#[derive(Clone, Debug)]
pub(super) struct Binomials {
    size: usize,
    orbits: Vec<Orbit>,
    /// Each point's place in its orbit.
    places: Perm,
    /// `C(n, k)` at `k * width + n`, or `usize::MAX` if it is more.
    choose: Vec<usize>,
    width: usize,
}

impl Binomials {
    /// `orbits` and `kinds` give each point's. `None` unless there are `size` arrangements.
    pub(super) fn new(orbits: &[Point], kinds: &[Point], size: usize) -> Option<Self> {
        let mut places: Perm = vec![0; orbits.len()].into();
        let mut by_orbit = vec![Vec::new(); orbits.len()];
        for kind in classes(kinds) {
            by_orbit[usize::from(orbits[usize::from(kind[0])])].push(kind);
        }
        by_orbit.retain(|kinds| kinds.len() > 1);
        by_orbit.iter_mut().for_each(|kinds| kinds.sort_by_key(Vec::len));
        let width = 1 + by_orbit.iter().map(|kinds| kinds.concat().len()).max()?;
        let height = 1 + by_orbit.iter().map(|kinds| kinds[kinds.len() - 2].len()).max()?;
        let mut choose = vec![1usize; width];
        for index in width..width * height {
            let below = |index: usize| choose[index - 1].saturating_add(choose[index - 1 - width]);
            choose.push(if index.is_multiple_of(width) { 0 } else { below(index) });
        }

        let (mut orbits, mut total) = (Vec::new(), 1usize);
        for kinds in by_orbit {
            let mut orbit = Orbit { points: kinds.concat(), kinds: Vec::new() };
            (0..).zip(&orbit.points).for_each(|(place, &point)| places[usize::from(point)] = place);
            let mut free = orbit.points.len();
            for pieces in kinds[..kinds.len() - 1].iter().map(Vec::len) {
                let arrangements = choose[pieces * width + free];
                (total, free) = (total.checked_mul(arrangements)?, free - pieces);
                orbit.kinds.push(Kind { pieces, arrangements });
            }
            orbits.push(orbit);
        }
        (total == size).then_some(Self { size, orbits, places, choose, width })
    }

    /// The points whose images [`rank`](Self::rank) takes.
    pub(super) fn tracked(&self) -> impl Iterator<Item = Point> {
        self.orbits.iter().flat_map(|orbit| {
            orbit.points.iter().copied().take(orbit.kinds.iter().map(|kind| kind.pieces).sum())
        })
    }

    #[inline]
    pub(super) fn rank(&self, trace: impl Iterator<Item = Point>) -> usize {
        match self.width {
            ..=65 => self.rank_in::<1>(trace),
            _ => self.rank_in::<{ MOST_POINTS / 64 }>(trace),
        }
    }

    /// With sets of places in `WORDS` words.
    #[inline]
    fn rank_in<const WORDS: usize>(&self, mut trace: impl Iterator<Item = Point>) -> usize {
        let mut number = 0;
        for orbit in &self.orbits {
            let mut taken = [0u64; WORDS];
            for kind in &orbit.kinds {
                let mut own = [0u64; WORDS];
                for point in trace.by_ref().take(kind.pieces) {
                    let place = usize::from(self.places[usize::from(point)]);
                    own[place / 64 % WORDS] |= 1 << (place % 64);
                }
                let (mut digit, mut row, mut free_before) = (0, 0, 0);
                for (own, taken) in own.into_iter().zip(&mut taken) {
                    let mut left = own;
                    while left != 0 {
                        let mut place = left.trailing_zeros();
                        if *taken != 0 {
                            place -= (*taken & (left ^ (left - 1))).count_ones();
                        }
                        row += self.width;
                        digit += self.choose[row + free_before + place as usize];
                        left &= left - 1;
                    }
                    free_before += taken.count_zeros() as usize;
                    *taken |= own;
                }
                number = number * kind.arrangements + digit;
            }
        }
        number
    }

    /// Makes the identity `g` a permutation with that number. It need not be in the group.
    pub(super) fn element(&self, mut number: usize, g: &mut [Point]) {
        let mut unit = self.size;
        for Orbit { points, kinds } in &self.orbits {
            // The places that are still free are the images of `points[first..]`, in order.
            let mut first = 0;
            for &Kind { pieces, arrangements } in kinds {
                unit /= arrangements;
                let mut digit = number / unit;
                number %= unit;
                let free = &points[first..];
                let (mut chosen, mut left) = ([0; usize::BITS as usize + 1], pieces);
                for place in (0..free.len()).rev() {
                    let image = g[usize::from(free[place])];
                    let passed = self.choose[left * self.width + place];
                    let is_taken = passed <= digit;
                    // Both are written, and the wrong one is overwritten later.
                    chosen[left] = image;
                    g[usize::from(free[place + pieces - left])] = image;
                    digit -= if is_taken { passed } else { 0 };
                    left -= usize::from(is_taken);
                }
                free.iter().zip(&chosen[1..=pieces]).for_each(|(&p, &to)| g[usize::from(p)] = to);
                first += pieces;
            }
        }
    }

    pub(super) fn bytes(&self) -> usize {
        2 * size_of_val(&self.choose[..]) + self.places.len() * (4 + 2 * size_of::<Kind>())
    }
}
