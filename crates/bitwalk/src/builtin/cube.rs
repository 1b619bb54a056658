//! The 2 x 2 x 2 cube. One corner stays put, and the three faces away from it turn by a quarter, a
//! half or three quarters.
//!
//! A state's number is `729 * arrangement + twists`: the rank of the seven other corners' order,
//! and the first six twists in base 3. A turn acts on each part alone, so two small tables hold it.

const CORNERS: usize = 7;
const ARRANGEMENTS: usize = 5040;
const TWISTS: usize = 729;
pub(super) const STATES: usize = ARRANGEMENTS * TWISTS;
pub(super) const TURNS: usize = 9;

/// For each face, the places round it, and the twist that a corner gains on leaving each for the
/// next. Places 0 to 3 are the top layer.
const FACES: [([usize; 4], [u8; 4]); 3] =
    [([0, 1, 2, 3], [0; 4]), ([0, 3, 6, 4], [1, 2, 1, 2]), ([0, 4, 5, 1], [2, 1, 2, 1])];

type Corners = [u8; CORNERS];

pub(super) struct Turns {
    arrangements: Vec<[u16; TURNS]>,
    twists: Vec<[u16; TURNS]>,
}

impl Turns {
    pub(super) fn new() -> Self {
        let arrangements = table(ARRANGEMENTS, arrangement, rank, |corner, _| corner);
        let number = |twists: &Corners| {
            twists[..6].iter().rev().fold(0, |high, &t| 3 * high + usize::from(t))
        };
        Self {
            arrangements,
            twists: table(TWISTS, twists, number, |twist, gain| (twist + gain) % 3),
        }
    }

    #[inline]
    pub(super) fn of(&self, state: usize) -> impl Iterator<Item = usize> {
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

/// The inverse of `rank`.
fn arrangement(mut number: usize) -> Corners {
    let mut corners = [0; CORNERS];
    for place in 1..CORNERS {
        let corner = (place - number % (place + 1)) as u8;
        number /= place + 1;
        corners[..place].iter_mut().for_each(|earlier| *earlier += u8::from(*earlier >= corner));
        corners[place] = corner;
    }
    corners
}

fn rank(corners: &Corners) -> usize {
    let inversions =
        |place: usize| corners[..place].iter().filter(|&&earlier| earlier > corners[place]).count();
    (1..CORNERS).rev().fold(0, |high, place| high * (place + 1) + inversions(place))
}

/// The twists always add up to a multiple of 3, which fixes the last.
fn twists(number: usize) -> Corners {
    let mut twists: Corners =
        std::array::from_fn(|place| (number / 3usize.pow(place as u32) % 3) as u8);
    twists[6] = (12 - twists.iter().sum::<u8>()) % 3;
    twists
}
