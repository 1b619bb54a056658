//! The inner loops of the search by blocks. What takes [`Lanes`] is always inlined, since only then
//! is it compiled for them.

mod lanes;
mod lookups;
mod shuffles;
pub(super) mod trits;

pub(super) use lanes::{Kernel, LANES, Lanes, dispatch};
pub(super) use lookups::{GANG, Gang, scatter};
pub(super) use shuffles::{Shuffles, Source};

/// The bytes that must follow a block's bits, since a shuffle reads so many wherever it starts.
pub(super) const READ_AHEAD: usize = 16;

/// The `N` bytes from `start` on.
#[inline(always)]
fn chunk<const N: usize>(bytes: &[u8], start: usize) -> &[u8; N] {
    bytes[start..start + N].try_into().expect("they are N")
}

/// Turns bits into bytes.
#[derive(Clone, Copy)]
struct Spreader<L: Lanes> {
    lanes: L,
    bytes: L::Bytes,
    masks: L::Bytes,
}

impl<L: Lanes> Spreader<L> {
    #[inline(always)]
    fn new(lanes: L) -> Self {
        let bytes = lanes.load(&std::array::from_fn(|lane| (lane / 8) as u8));
        Self { lanes, bytes, masks: lanes.load(&std::array::from_fn(|lane| 1 << (lane % 8))) }
    }

    /// 255 for each set bit of the four bytes from `start` on. Twelve more must follow them.
    #[inline(always)]
    fn spread(self, bits: &[u8], start: usize) -> L::Bytes {
        let Self { lanes, bytes, masks } = self;
        lanes.equal(lanes.and(lanes.look_up(chunk(bits, start), bytes), masks), masks)
    }
}

#[cfg(test)]
mod tests {
    use wordram::Cpu;

    use super::lanes::portable::Portable;
    use super::*;
    use crate::rules::Scheme;
    use crate::{Moves, Puzzle};

    fn noise(seed: u64, length: usize) -> Vec<u8> {
        (0..length as u64).map(|i| crate::group::scatter(seed << 32 | i) as u8).collect()
    }

    fn bit(bytes: &[u8], index: usize) -> bool {
        bytes[index / 8] >> (index % 8) & 1 == 1
    }

    struct Trits;

    impl Kernel for Trits {
        fn run<L: Lanes>(self, lanes: L) {
            for length in [32, 40, 56, 64, 72, 1008] {
                let (bytes, mut record) = (length * 5 / 8, vec![0; length]);
                let (mut expected, mut seen) = (vec![0; bytes], vec![0; bytes]);
                for round in 0..3 {
                    let found = noise(round, bytes + 16);
                    trits::add(lanes, &mut record, &found);
                    trits::seen(lanes, &record, &mut seen);
                    assert_eq!(seen, expected, "what is found is not seen yet");
                    trits::promote(lanes, &mut record);
                    expected.iter_mut().zip(found).for_each(|(all, found)| *all |= found);
                    trits::seen(lanes, &record, &mut seen);
                    assert_eq!(seen, expected);
                }
            }
        }
    }

    struct Pull;

    impl Kernel for Pull {
        fn run<L: Lanes>(self, lanes: L) {
            for name in ["pancake:6", "burnt:3", "burnt:4", "cube:2"] {
                let puzzle = Puzzle::builtin(name, &Moves::default()).unwrap();
                let Some(Scheme::Chain(numbering)) = puzzle.rules.scheme() else {
                    panic!("{name}")
                };
                let sizes = numbering.subgroup_sizes();
                let block = *sizes.iter().find(|&&size| size < 1000).unwrap();
                for &word in sizes.iter().filter(|size| (3..=120).contains(*size)) {
                    let shuffles = Shuffles::new(numbering, word, block);
                    let bits = [noise(1, block / 8 + 17), noise(2, block / 8 + 17)];
                    let rights = [block / 3, block - 1];
                    let sources =
                        [0, 1].map(|i| Source { bits: &bits[i], steps: shuffles.steps(rights[i]) });
                    let mut pulled = vec![0; block / 8 + 17];
                    shuffles.pull(lanes, &sources, &mut pulled);
                    for left in 0..block {
                        let is_set = |i: usize| {
                            let [left, right] = [left, rights[i]].map(|n| numbering.element(n));
                            bit(&bits[i], numbering.number(&crate::group::product(&left, &right)))
                        };
                        assert_eq!(bit(&pulled, left), is_set(0) || is_set(1), "{name}, {word}");
                    }
                }
            }
        }
    }

    #[test]
    fn a_gang_permutes_each_of_its_members_by_the_table() {
        for states in [96, 255, 256, 257, 2187] {
            let length = (states / 8 + READ_AHEAD).next_multiple_of(LANES);
            let source = |turn: usize, member: usize| noise((turn * GANG + member) as u64, length);
            let from = |turn: usize, state: usize| (state * [7, 11][turn] + 5) % states;
            let members = [0x9e37_79b9, 0x7fff_0ff2];
            let has = |turn: usize, member: usize| members[turn] >> member & 1 == 1;

            let mut gang = Gang::new(states);
            for (turn, &own) in members.iter().enumerate() {
                for member in (0..GANG).filter(|&member| has(turn, member)) {
                    gang.set_source(member, &source(turn, member));
                }
                let table: Vec<u16> = (0..states).map(|state| from(turn, state) as u16).collect();
                gang.pull(&table, own, |_| {});
            }
            gang.finish();
            for member in 0..GANG {
                let (sources, mut pulled) = ([0, 1].map(|i| source(i, member)), noise(99, length));
                gang.result(member, &mut pulled);
                for state in 0..states.next_multiple_of(64) {
                    let is_set = |turn| has(turn, member) && bit(&sources[turn], from(turn, state));
                    let expected = state < states && (is_set(0) || is_set(1));
                    assert_eq!(bit(&pulled, state), expected, "{state} of {states}");
                }
            }

            let (bits, mut moved) = (source(0, 0), vec![0; length]);
            let table: Vec<u16> = (0..states).map(|state| from(0, state) as u16).collect();
            scatter(&bits, &table, &mut moved);
            assert!((0..states).all(|state| bit(&moved, from(0, state)) == bit(&bits, state)));
        }
    }

    #[test]
    fn trits_keep_what_is_seen_apart_from_what_is_found() {
        Trits.run(Portable);
        dispatch(Cpu::detect(), Trits);
    }

    #[test]
    fn a_pull_multiplies_each_state_from_the_right() {
        Pull.run(Portable);
        dispatch(Cpu::detect(), Pull);
    }
}
