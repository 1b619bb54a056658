//! A block in five states to a byte: 0 is unseen, 1 found in this round, and 2 seen.
//!
//! In a record of `n` bytes, digit `j` of byte `i` is state `j * n + i`, so one digit of consecutive
//! bytes is a run of bits. A byte keeps its digits' value `v` as the fraction `ceil(v * 256 / 243)`:
//! a comparison reads the leading digit, and tripling the byte drops it.
//!
//! `n` is a multiple of 8, and at least 32. The last 32 bytes may overlap those before, since doing
//! any of this twice is harmless.

use super::{LANES, Lanes, Spreader, chunk};

const DIGITS: usize = 5;
/// The greatest fraction whose leading digit is 0.
const THIRD: u8 = 85;
const SIGN: u8 = 128;

/// The length of a record for `states`.
pub(crate) fn record_bytes(states: usize) -> usize {
    (states.div_ceil(8 * DIGITS) * 8).max(LANES)
}

/// The length of a bitmap of all digits of such a record.
pub(crate) fn plane_bytes(states: usize) -> usize {
    record_bytes(states) * DIGITS / 8
}

/// What a value's fraction exceeds it by.
const fn excess(value: usize) -> usize {
    (value * 256).div_ceil(243) - value
}

/// For the values with each high nibble: the first one's excess, and the last low nibble that has it.
/// The excess grows only once in nineteen values.
const EXCESSES: [[u8; 16]; 2] = {
    let (mut tables, mut value) = ([[0; 16]; 2], 0);
    while value < 256 {
        if excess(value) == excess(value / 16 * 16) {
            (tables[0][value / 16], tables[1][value / 16]) =
                (excess(value) as u8, (value % 16) as u8);
        }
        value += 1;
    }
    tables
};

/// Where each vector of a record starts.
#[inline(always)]
fn starts(record: &[u8]) -> impl Iterator<Item = usize> + use<> {
    let last = record.len() - LANES;
    (0..record.len().div_ceil(LANES)).map(move |index| (index * LANES).min(last))
}

/// Fractions whose leading digits are read in turn. They are shifted by 128, which tripling keeps,
/// for signed comparisons.
struct Reader<L: Lanes>(L, L::Bytes);

impl<L: Lanes> Reader<L> {
    #[inline(always)]
    fn new(lanes: L, record: &[u8], start: usize) -> Self {
        Self(lanes, lanes.add(lanes.load(chunk(record, start)), lanes.splat(SIGN)))
    }

    /// Where the next digit is at least 1, and where it is 2.
    #[inline(always)]
    fn next(&mut self) -> (L::Bytes, L::Bytes) {
        let Self(lanes, fractions) = *self;
        self.1 = lanes.add(fractions, lanes.add(fractions, fractions));
        let (one, two) = (lanes.splat(THIRD ^ SIGN), lanes.splat((2 * THIRD) ^ SIGN));
        (lanes.greater(fractions, one), lanes.greater(fractions, two))
    }
}

/// `3 * values`, plus 1 for each of `a` and `b` that is true.
#[inline(always)]
fn push<L: Lanes>(lanes: L, values: L::Bytes, a: L::Bytes, b: L::Bytes) -> L::Bytes {
    lanes.sub(lanes.add(values, lanes.add(values, values)), lanes.add(a, b))
}

/// Stores `values` as fractions, by adding to each its [`excess`].
#[inline(always)]
fn write<L: Lanes>(lanes: L, values: L::Bytes, record: &mut [u8], start: usize) {
    let (high, low) = (lanes.high_nibbles(values), lanes.and(values, lanes.splat(15)));
    let is_late = lanes.greater(low, lanes.look_up(&EXCESSES[1], high));
    let first_excess = lanes.look_up(&EXCESSES[0], high);
    // A truth is -1, so this adds one more.
    let fractions = lanes.sub(lanes.add(values, first_excess), is_late);
    record[start..start + LANES].copy_from_slice(&lanes.store(fractions));
}

/// Writes a bit for each state: whether it is seen.
#[inline(always)]
pub(crate) fn seen<L: Lanes>(lanes: L, record: &[u8], bits: &mut [u8]) {
    for start in starts(record) {
        let mut reader = Reader::new(lanes, record, start);
        for digit in 0..DIGITS {
            let at = digit * (record.len() / 8) + start / 8;
            bits[at..at + 4].copy_from_slice(&lanes.bits(reader.next().1).to_le_bytes());
        }
    }
}

/// Makes the unseen states among `bits` found. Twelve more bytes must follow those bits.
#[inline(always)]
pub(crate) fn add<L: Lanes>(lanes: L, record: &mut [u8], bits: &[u8]) {
    let spreader = Spreader::new(lanes);
    for start in starts(record) {
        let (mut reader, mut values) = (Reader::new(lanes, record, start), lanes.splat(0));
        for digit in 0..DIGITS {
            let is_found = spreader.spread(bits, digit * (record.len() / 8) + start / 8);
            let (is_marked, is_seen) = reader.next();
            values = push(lanes, values, lanes.or(is_marked, is_found), is_seen);
        }
        write(lanes, values, record, start);
    }
}

/// Makes the found states seen.
#[inline(always)]
pub(crate) fn promote<L: Lanes>(lanes: L, record: &mut [u8]) {
    for start in starts(record) {
        let (mut reader, mut values) = (Reader::new(lanes, record, start), lanes.splat(0));
        for _ in 0..DIGITS {
            let (is_marked, _) = reader.next();
            values = push(lanes, values, is_marked, is_marked);
        }
        write(lanes, values, record, start);
    }
}
