//! Numbers the arrangements of identical pieces that may lie anywhere in their orbit.
//!
//! Each kind of piece but an orbit's commonest gives a digit: which of the places that earlier kinds
//! have left free it takes. The places `c1 < c2 < ...` have the digit `C(c1, 1) + C(c2, 2) + ...`.

use crate::definition::MOST_POINTS;
use crate::group::{Perm, Point, classes};

/// No kind but the commonest has more pieces, since `k` of them have at least `2^k` arrangements.
const MOST_PIECES: usize = usize::BITS as usize;
const WORD_PLACES: usize = u64::BITS as usize;

#[derive(Clone, Debug)]
struct Kind {
    pieces: usize,
    arrangements: usize,
}

#[derive(Clone, Debug)]
struct Orbit {
    /// Its points in the order of their places: kind after kind, so that the solved state is 0.
    points: Vec<Point>,
    /// All but the commonest, the rarest first.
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

/// Pascal's triangle, as [`Binomials::choose`] keeps it.
fn triangle(width: usize, height: usize) -> Vec<usize> {
    let mut choose = vec![0usize; width * height];
    choose[..width].fill(1);
    for k in 1..height {
        for n in 1..width {
            let (without, with) = (choose[k * width + n - 1], choose[(k - 1) * width + n - 1]);
            choose[k * width + n] = without.saturating_add(with);
        }
    }
    choose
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
        let most_places = by_orbit.iter().map(|kinds| kinds.concat().len()).max()?;
        let most_pieces = by_orbit.iter().map(|kinds| kinds[kinds.len() - 2].len()).max()?;
        if most_pieces > MOST_PIECES {
            return None;
        }
        let width = most_places + 1;
        let choose = triangle(width, most_pieces + 1);

        let (mut orbits, mut total) = (Vec::new(), 1usize);
        for kinds in by_orbit {
            let mut orbit = Orbit { points: kinds.concat(), kinds: Vec::new() };
            for (place, &point) in (0..).zip(&orbit.points) {
                places[usize::from(point)] = place;
            }
            let mut free = orbit.points.len();
            for pieces in kinds[..kinds.len() - 1].iter().map(Vec::len) {
                let arrangements = choose[pieces * width + free];
                total = total.checked_mul(arrangements)?;
                free -= pieces;
                orbit.kinds.push(Kind { pieces, arrangements });
            }
            orbits.push(orbit);
        }
        (total == size).then_some(Self { size, orbits, places, choose, width })
    }

    /// The points whose images [`rank`](Self::rank) takes.
    pub(super) fn tracked(&self) -> impl Iterator<Item = Point> {
        self.orbits.iter().flat_map(|orbit| {
            let pieces = orbit.kinds.iter().map(|kind| kind.pieces).sum();
            orbit.points[..pieces].iter().copied()
        })
    }

    /// If there is just one digit, the point at each place, and how many of them a state chooses.
    #[inline]
    pub(super) fn subsets(&self) -> Option<(&[Point], usize)> {
        let [Orbit { points, kinds }] = &self.orbits[..] else { return None };
        let [kind] = &kinds[..] else { return None };
        Some((points, kind.pieces))
    }

    #[inline]
    pub(super) fn place(&self, point: Point) -> usize {
        self.places[usize::from(point)].into()
    }

    /// The ways to choose `k` of `n`.
    #[inline]
    pub(super) fn choose(&self, n: usize, k: usize) -> usize {
        self.choose[k * self.width + n]
    }

    /// The highest place of the `pieces`, at least one, that have this digit.
    #[inline]
    pub(super) fn highest_place(&self, pieces: usize, digit: usize) -> usize {
        let row = &self.choose[pieces * self.width..][..self.width];
        row.partition_point(|&lower| lower <= digit) - 1
    }

    /// The number of the state in which the tracked points have these images.
    #[inline]
    pub(super) fn rank(&self, trace: impl Iterator<Item = Point>) -> usize {
        if self.width <= WORD_PLACES + 1 {
            self.rank_in::<1>(trace)
        } else if self.subsets().is_some() {
            self.rank_few(trace)
        } else {
            self.rank_in::<{ MOST_POINTS / WORD_PLACES }>(trace)
        }
    }

    /// For one digit among many places. Its pieces are few, so comparing all pairs is quicker than
    /// going through a set.
    #[inline]
    fn rank_few(&self, trace: impl Iterator<Item = Point>) -> usize {
        let (mut places, mut count) = ([0; MOST_PIECES], 0);
        for point in trace {
            places[count] = self.places[usize::from(point)];
            count += 1;
        }
        let places = &places[..count];
        let term = |&place: &Point| {
            let up_to_it = places.iter().filter(|&&other| other <= place).count();
            self.choose(place.into(), up_to_it)
        };
        places.iter().map(term).sum()
    }

    /// With sets of places in `WORDS` words.
    #[inline]
    fn rank_in<const WORDS: usize>(&self, mut trace: impl Iterator<Item = Point>) -> usize {
        let mut number = 0;
        for orbit in &self.orbits {
            let mut taken = [0u64; WORDS];
            for kind in &orbit.kinds {
                let mut own = [0u64; WORDS];
                for place in trace.by_ref().take(kind.pieces).map(|point| self.place(point)) {
                    // The remainder changes nothing, but spares a check.
                    own[place / WORD_PLACES % WORDS] |= 1 << (place % WORD_PLACES);
                }
                number = number * kind.arrangements + self.digit(own, &mut taken);
            }
        }
        number
    }

    /// The digit of the places `own`, counted among those that are not `taken`, which they then join.
    #[inline]
    fn digit<const WORDS: usize>(&self, own: [u64; WORDS], taken: &mut [u64; WORDS]) -> usize {
        let (mut digit, mut pieces, mut free_in_lower_words) = (0, 0, 0);
        for (own, taken) in own.into_iter().zip(taken) {
            let mut left = own;
            while left != 0 {
                let up_to_it = left ^ (left - 1);
                let taken_below = if *taken == 0 { 0 } else { (*taken & up_to_it).count_ones() };
                let free_below = (left.trailing_zeros() - taken_below) as usize;
                pieces += 1;
                digit += self.choose(free_in_lower_words + free_below, pieces);
                left &= left - 1;
            }
            free_in_lower_words += taken.count_zeros() as usize;
            *taken |= own;
        }
        digit
    }

    /// Writes the images of the tracked points in state `number`, if there is just one digit, and
    /// says whether there is. It takes no time for the places that are left free.
    #[inline]
    pub(super) fn subset_trace(&self, mut number: usize, trace: &mut [Point]) -> bool {
        let Some((points, _)) = self.subsets() else { return false };
        for (lower, image) in trace.iter_mut().enumerate().rev() {
            let place = self.highest_place(lower + 1, number);
            number -= self.choose(place, lower + 1);
            *image = points[place];
        }
        true
    }

    /// Makes the identity `g` a permutation with that number. It need not be in the group.
    pub(super) fn element(&self, mut number: usize, g: &mut [Point]) {
        let mut unit = self.size;
        for Orbit { points, kinds } in &self.orbits {
            // The places that are still free are the images of these points, in order.
            let mut unplaced = &points[..];
            for &Kind { pieces, arrangements } in kinds {
                unit /= arrangements;
                self.place_kind(pieces, number / unit, unplaced, g);
                number %= unit;
                unplaced = &unplaced[pieces..];
            }
        }
    }

    /// Reorders the images of `points`: the first `pieces` get those that `digit` chooses, and the
    /// others keep the order of the rest.
    fn place_kind(&self, pieces: usize, mut digit: usize, points: &[Point], g: &mut [Point]) {
        let (mut chosen, mut left) = ([0; MOST_PIECES + 1], pieces);
        for place in (0..points.len()).rev() {
            let image = g[usize::from(points[place])];
            // So many digits leave this place free.
            let without = self.choose(place, left);
            let is_chosen = without <= digit;
            // A branch would be mispredicted, so both are written. The wrong one is overwritten later.
            chosen[left] = image;
            g[usize::from(points[place + pieces - left])] = image;
            digit -= if is_chosen { without } else { 0 };
            left -= usize::from(is_chosen);
        }
        for (&point, &image) in points.iter().zip(&chosen[1..=pieces]) {
            g[usize::from(point)] = image;
        }
    }

    pub(super) fn bytes(&self) -> usize {
        // A point has a place, an entry in its orbit, and at most one kind in a list with room to spare.
        let each_point = 2 * size_of::<Point>() + 2 * size_of::<Kind>();
        size_of_val(&self.choose[..]) + self.places.len() * each_point
    }
}
