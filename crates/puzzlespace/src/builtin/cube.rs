//! The 2 x 2 x 2 cube. One corner stays put, and the three faces away from it turn by a quarter, a
//! half or three quarters.
//!
//! A state's number is `729 * arrangement + twists`: the rank of the seven other corners' order,
//! and the first six twists in base 3. A turn acts on each part alone, so two small tables hold it.

use super::pancake;
use crate::error::Result;
use crate::group::{Perm, Point};
use crate::{Definition, Orbit};

const CORNERS: usize = 7;
const ARRANGEMENTS: usize = 5040;
const TWISTS: usize = 729;
const TURNS: usize = 9;

/// For each of U, R and F, the places round it, and the twist that a corner gains on leaving each for the
/// next. Places 0 to 3 are the top layer.
const FACES: [([usize; 4], [u8; 4]); 3] =
    [([0, 1, 2, 3], [0; 4]), ([0, 3, 6, 4], [1, 2, 1, 2]), ([0, 4, 5, 1], [2, 1, 2, 1])];

type Corners = [u8; CORNERS];

pub(crate) fn definition() -> Result<Definition> {
    let mut definition = Definition::new([Orbit::new("CORNERS", CORNERS, 3)?])?;
    for (name, (places, gains)) in ["U", "R", "F"].into_iter().zip(FACES) {
        let (mut sources, mut twists) = (std::array::from_fn::<_, CORNERS, _>(|i| i), [0; CORNERS]);
        for (i, to) in (0..4).map(|i| (i, places[(i + 1) % 4])) {
            (sources[to], twists[to]) = (places[i], gains[i].into());
        }
        definition.add_move(name, &[("CORNERS", &sources, &twists)])?;
    }
    Ok(definition)
}

/// The number of the state whose points have these colours.
pub(crate) fn number(colors: &[Point]) -> usize {
    let first = |place: usize| colors[3 * place] as u8;
    let twists = std::array::from_fn(|place| (3 - first(place) % 3) % 3);
    TWISTS * rank(&std::array::from_fn(|place| first(place) / 3)) + twist_number(&twists)
}

pub(crate) fn colors(number: usize) -> Perm {
    let pieces = arrangement(number / TWISTS).into_iter().zip(twists(number % TWISTS));
    let points =
        |(corner, twist): (u8, u8)| (3..6).map(move |k| Point::from(3 * corner + (k - twist) % 3));
    pieces.flat_map(points).collect()
}

#[derive(Debug)]
pub(crate) struct Turns {
    arrangements: Vec<[u16; TURNS]>,
    twists: Vec<[u16; TURNS]>,
}

impl Turns {
    pub(crate) fn new() -> Self {
        let arrangements = table(ARRANGEMENTS, arrangement, rank, |corner, _| corner);
        Self {
            arrangements,
            twists: table(TWISTS, twists, twist_number, |twist, gain| (twist + gain) % 3),
        }
    }

    #[inline]
    pub(crate) fn of(&self, state: usize) -> impl Iterator<Item = usize> {
        let parts = self.arrangements[state / TWISTS].iter().zip(&self.twists[state % TWISTS]);
        parts.map(|(&arrangement, &twists)| usize::from(arrangement) * TWISTS + usize::from(twists))
    }
}

fn table(
    count: usize,
    decode: fn(usize) -> Corners,
    encode: fn(&Corners) -> usize,
    carry: fn(u8, u8) -> u8,
) -> Vec<[u16; TURNS]> {
    let turned = |number, turn: usize| {
        let ((places, gains), mut corners) = (FACES[turn / 3], decode(number));
        for _ in 0..=turn % 3 {
            let before = corners;
            (0..4).for_each(|i| corners[places[(i + 1) % 4]] = carry(before[places[i]], gains[i]));
        }
        encode(&corners) as u16
    };
    (0..count).map(|number| std::array::from_fn(|turn| turned(number, turn))).collect()
}

/// The corners' order is numbered as a stack of pancakes is.
fn rank(corners: &Corners) -> usize {
    pancake::number(&corners.map(Point::from))
}

fn arrangement(number: usize) -> Corners {
    let corners = pancake::sizes(CORNERS, number);
    std::array::from_fn(|place| corners[place] as u8)
}

fn twist_number(twists: &Corners) -> usize {
    twists[..6].iter().rev().fold(0, |high, &twist| 3 * high + usize::from(twist))
}

/// The twists always add up to a multiple of 3, which fixes the last.
fn twists(number: usize) -> Corners {
    let mut twists: Corners =
        std::array::from_fn(|place| (number / 3usize.pow(place as u32) % 3) as u8);
    twists[6] = (12 - twists.iter().sum::<u8>()) % 3;
    twists
}
