//! From the slabs to a table's file, one slab at a time.

use std::io::Write;
use std::sync::Arc;

use super::ledger::Ledger;
use super::plane::Plane;
use super::store::Name;
use super::supply::Supply;
use crate::Puzzle;
use crate::depths::Coding;
use crate::error::Result;
use crate::explore::residues::Packer;
use crate::table::TableWriter;

/// Turns the planes of consecutive slabs into the words of a table.
enum Joiner {
    Modular(Box<Packer>),
    /// For each bit of a depth, that of the states which do not fill a word yet, and their number.
    Whole(Vec<u128>, usize),
}

impl Joiner {
    /// `level` is the depth of the slab's newer plane.
    fn push(
        &mut self,
        planes: &[Arc<Plane>],
        level: usize,
        out: &mut TableWriter<'_>,
    ) -> Result<()> {
        match self {
            Self::Modular(packer) => {
                for (((_, newer), count), ((_, older), _)) in
                    planes[0].pieces().zip(planes[1].pieces())
                {
                    // Each lacks the states of one depth modulo 3, and so does their difference.
                    let mut lacking = [newer ^ older; 3];
                    (lacking[(level + 1) % 3], lacking[level % 3]) = (newer, older);
                    packer.push([lacking[1], lacking[0]], count, |word| out.word(word))?;
                }
            }
            Self::Whole(pending, held) => {
                let mut bits: Vec<_> = planes.iter().map(|plane| plane.pieces()).collect();
                for (_, count) in planes[0].pieces() {
                    for (pending, pieces) in pending.iter_mut().zip(&mut bits) {
                        let ((_, word), _) = pieces.next().expect("planes are equally long");
                        *pending |= u128::from(word) << *held;
                        if *held + count >= 64 {
                            out.word(*pending as u64)?;
                            *pending >>= 64;
                        }
                    }
                    *held = (*held + count) % 64;
                }
            }
        }
        Ok(())
    }

    fn finish(self, out: &mut TableWriter<'_>) -> Result<()> {
        match self {
            Self::Modular(packer) => packer.finish(|word| out.word(word)),
            Self::Whole(_, 0) => Ok(()),
            Self::Whole(pending, _) => {
                pending.into_iter().try_for_each(|bits| out.word(bits as u64))
            }
        }
    }
}

/// Rank 0 writes to `out`, and the others send it their slabs. All fail together.
pub(super) fn write(
    puzzle: &Puzzle,
    ledger: &Ledger,
    supply: &Supply<'_>,
    out: &mut dyn Write,
) -> Result<()> {
    let (team, depth) = (supply.team, ledger.depth() - 1);
    let coding = Coding::new(puzzle.is_undirected(), depth);
    let names = |slab| -> Vec<Option<Name>> {
        match coding {
            Coding::Modular => ledger.planes(slab).into(),
            Coding::Whole(bits) => (0..bits).map(|bit| ledger.bit_plane(slab, bit)).collect(),
        }
    };
    let mut joiner = match coding {
        Coding::Modular => Joiner::Modular(Box::new(Packer::new())),
        Coding::Whole(bits) => Joiner::Whole(vec![0; bits as usize], 0),
    };
    let writer = (team.rank == 0).then(|| TableWriter::new(puzzle, ledger.cut.states, depth, out));
    let mut writer = team.agree(writer.transpose())?;

    for slab in 0..ledger.cut.slabs() {
        let mut planes = Vec::new();
        for name in names(slab) {
            let is_own = supply.share().contains(&slab);
            let wanted = if writer.is_some() && !is_own { &[slab][..] } else { &[] };
            let fetched = supply.fetch(wanted, |_| supply.load(name))?;
            planes.extend(fetched.into_iter().map(|(_, plane)| Ok(plane)));
            planes.extend((writer.is_some() && is_own).then(|| supply.load(name)));
        }
        let level = ledger.lines[slab].last;
        team.agree(writer.as_mut().map_or(Ok(()), |writer| {
            joiner.push(&planes.into_iter().collect::<Result<Vec<_>>>()?, level, writer)
        }))?;
    }
    team.agree(writer.map_or(Ok(()), |mut writer| {
        joiner.finish(&mut writer)?;
        writer.finish()
    }))
}
