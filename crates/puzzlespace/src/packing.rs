//! A position in a few words, for the searches that keep sets of states and need no numbering.
//!
//! Each slot has a *field* of bits, for the colour of its first point. That tells the piece and its
//! twist. A move rewrites only the fields of the slots that it changes, for several positions at once.

use std::ops::Range;

use wordram::Cpu;

use crate::group::{Perm, Point, identity};
use crate::rules::{Direction, Rules};

/// The positions that are moved together: four vectors, which outweigh the decoding of each step.
pub(crate) const LANES: usize = 16;

#[derive(Clone, Debug)]
struct Field {
    cells: Range<usize>,
    /// The least colour that the slot can hold, which is written as 0.
    least: Point,
    word: usize,
    shift: u32,
    /// As many ones as the field has bits.
    mask: u64,
}

/// A field that a move rewrites.
#[derive(Clone, Copy)]
struct Refill {
    /// The point whose colour it gets.
    source: Point,
    shift: u8,
}

/// What a move does to one word.
struct Rewrite {
    kept_bits: u64,
    /// Where its refills end in [`Program::refills`]. They start where those before end.
    end: usize,
}

/// All moves in one direction.
#[derive(Default)]
struct Program {
    /// For each move, one for each word.
    rewrites: Vec<Rewrite>,
    refills: Vec<Refill>,
}

pub(crate) struct Packing<'a> {
    rules: &'a Rules,
    moves: usize,
    fields: Vec<Field>,
    words: usize,
    /// For each colour, that of the next point of the same piece.
    next_colors: Perm,
    /// For each direction. A puzzle whose moves depend on the position has none.
    programs: Option<[Program; 2]>,
}

/// The slots of a puzzle, each with the least and the greatest colour that it can hold.
fn slots(rules: &Rules) -> Vec<(Range<usize>, Point, Point)> {
    let solved = rules.solved();
    let cells = (0..solved.len()).map(|cell| cell..cell + 1);
    let group = match rules {
        Rules::Group(group) => group,
        Rules::Hanoi(_) => return cells.map(|cell| (cell, 0, 3)).collect(),
        Rules::Slide(_) => return cells.map(|cell| (cell, 0, solved.len() as Point - 1)).collect(),
    };
    let orbits = group.slot_orbits();
    let mut ranges = vec![(Point::MAX, 0); solved.len()];
    for (&orbit, &color) in orbits.iter().zip(&solved) {
        let (least, greatest) = &mut ranges[usize::from(orbit)];
        (*least, *greatest) = (color.min(*least), color.max(*greatest));
    }
    let with_range = |slot: Range<usize>| {
        let (least, greatest) = ranges[usize::from(orbits[slot.start])];
        (slot, least, greatest)
    };
    group.slots().into_iter().map(with_range).collect()
}

impl<'a> Packing<'a> {
    pub(crate) fn new(rules: &'a Rules, moves: usize) -> Self {
        let (mut fields, mut word, mut shift) = (Vec::new(), 0, 0);
        for (cells, least, greatest) in slots(rules) {
            // A field of no bits would need a case of its own at the end of a word.
            let bits = (greatest - least).max(1).ilog2() + 1;
            if shift + bits > u64::BITS {
                (word, shift) = (word + 1, 0);
            }
            fields.push(Field { cells, least, word, shift, mask: (1 << bits) - 1 });
            shift += bits;
        }
        let (words, next_colors) = (word + 1, Perm::default());
        let mut packing = Self { rules, moves, fields, words, next_colors, programs: None };
        if let Rules::Group(group) = rules {
            let colors = &group.pattern.colors;
            packing.next_colors = identity(colors.len());
            for (&color, &next) in colors.iter().zip(&group.twist()) {
                packing.next_colors[usize::from(color)] = colors[usize::from(next)];
            }
            // The content of a point comes from its image under the move's inverse.
            packing.programs = Some([1, 0].map(|inverses| packing.program(&group.moves[inverses])));
        }
        packing
    }

    fn program(&self, sources_by_move: &[Perm]) -> Program {
        let mut program = Program::default();
        for sources in sources_by_move {
            for word in self.fields.chunk_by(|a, b| a.word == b.word) {
                let mut kept_bits = u64::MAX;
                for field in word {
                    let source = sources[field.cells.start];
                    if usize::from(source) != field.cells.start {
                        program.refills.push(Refill { source, shift: field.shift as u8 });
                        kept_bits &= !(field.mask << field.shift);
                    }
                }
                program.rewrites.push(Rewrite { kept_bits, end: program.refills.len() });
            }
        }
        program.refills.shrink_to_fit();
        program.rewrites.shrink_to_fit();
        program
    }

    /// The length of a key.
    pub(crate) fn words(&self) -> usize {
        self.words
    }

    pub(crate) fn moves(&self) -> usize {
        self.moves
    }

    pub(crate) fn pack(&self, cells: &[Point]) -> Vec<u64> {
        let mut key = vec![0; self.words];
        for field in &self.fields {
            key[field.word] |= u64::from(cells[field.cells.start] - field.least) << field.shift;
        }
        key
    }

    pub(crate) fn unpack(&self, key: &[u64]) -> Perm {
        let mut cells = Vec::with_capacity(self.fields.len());
        for field in &self.fields {
            cells.push((key[field.word] >> field.shift & field.mask) as Point + field.least);
            for _ in 1..field.cells.len() {
                cells.push(self.next_colors[usize::from(cells[cells.len() - 1])]);
            }
        }
        cells.into()
    }

    /// Something to find neighbours with, for one thread.
    pub(crate) fn neighbors(&self) -> Neighbors<'_> {
        let (old, values) =
            (vec![[0; LANES]; self.words], vec![[0; LANES]; self.next_colors.len()]);
        Neighbors { packing: self, old, values, keys: vec![0; LANES * self.words] }
    }

    pub(crate) fn bytes(&self) -> usize {
        let program =
            |own: &Program| size_of_val(&own.rewrites[..]) + size_of_val(&own.refills[..]);
        let programs: usize = self.programs.iter().flatten().map(program).sum();
        programs + self.fields.capacity() * size_of::<Field>()
    }
}

pub(crate) struct Neighbors<'a> {
    packing: &'a Packing<'a>,
    /// Each word of the keys in hand.
    old: Vec<[u64; LANES]>,
    /// What the colour of each point would be written as, for the same keys.
    values: Vec<[u64; LANES]>,
    keys: Vec<u64>,
}

impl Neighbors<'_> {
    /// Calls `visit` with each move and with the keys that it makes of `parents`, of which there are
    /// up to [`LANES`]. Where a move cannot be made, a key stays as it is.
    #[inline(always)]
    pub(crate) fn each<E>(
        &mut self,
        parents: &[u64],
        direction: Direction,
        mut visit: impl FnMut(usize, &[u64]) -> Result<(), E>,
    ) -> Result<(), E> {
        let Packing { rules, programs, words, moves, .. } = self.packing;
        let Some(programs) = programs else {
            let positions: Vec<Perm> =
                parents.chunks(*words).map(|key| self.packing.unpack(key)).collect();
            return (0..*moves).try_for_each(|turn| {
                for (cells, key) in positions.iter().zip(self.keys.chunks_mut(*words)) {
                    let turned = rules.turned(cells, turn, direction);
                    key.copy_from_slice(&self.packing.pack(turned.as_ref().unwrap_or(cells)));
                }
                visit(turn, &self.keys[..parents.len()])
            });
        };
        Cpu::detect().run(
            #[inline(always)]
            |_| {
                self.spread(parents);
                let Program { rewrites, refills } = &programs[direction as usize];
                let mut start = 0;
                for (turn, rewrites) in rewrites.chunks_exact(*words).enumerate() {
                    for (word, rewrite) in rewrites.iter().enumerate() {
                        self.rewrite(word, rewrite.kept_bits, &refills[start..rewrite.end]);
                        start = rewrite.end;
                    }
                    visit(turn, &self.keys[..parents.len()])?;
                }
                Ok(())
            },
        )
    }

    /// Takes `parents` apart. Lanes beyond them repeat the first.
    #[inline(always)]
    fn spread(&mut self, parents: &[u64]) {
        let Packing { fields, words, next_colors, .. } = self.packing;
        for (word, old) in self.old.iter_mut().enumerate() {
            for (lane, old) in old.iter_mut().enumerate() {
                *old = *parents.get(lane * words + word).unwrap_or(&parents[word]);
            }
        }
        for field in fields {
            let mut values = self.old[field.word];
            values.iter_mut().for_each(|value| *value = *value >> field.shift & field.mask);
            self.values[field.cells.start] = values;
            let next_colors = &next_colors[usize::from(field.least)..];
            for point in field.cells.start + 1..field.cells.end {
                for value in &mut values {
                    *value = u64::from(next_colors[*value as usize] - field.least);
                }
                self.values[point] = values;
            }
        }
    }

    /// Writes one word of the new keys.
    #[inline(always)]
    fn rewrite(&mut self, word: usize, kept_bits: u64, refills: &[Refill]) {
        let mut new = self.old[word];
        new.iter_mut().for_each(|new| *new &= kept_bits);
        for refill in refills {
            let values = &self.values[usize::from(refill.source)];
            for lane in 0..LANES {
                new[lane] |= values[lane] << refill.shift;
            }
        }
        let words = self.packing.words;
        for (lane, new) in new.into_iter().enumerate() {
            self.keys[lane * words + word] = new;
        }
    }
}
