//! How the ranks come to one ledger: the one that their folders hold, or a new one.

use std::path::Path;

use super::cut::{Budget, Cut, Room};
use super::file;
use super::folder::{Claim, Folder};
use super::ledger::Ledger;
use super::ranks::Team;
use super::store::{Held, Store};
use crate::error::{Error, ErrorKind, Result};
use crate::{Puzzle, Settings, stored};

/// What a search starts from.
pub(super) struct Opening<'a> {
    pub(super) ledger: Ledger,
    pub(super) store: Box<dyn Store + 'a>,
    pub(super) room: Room,
    /// Over all ranks.
    pub(super) disk_bytes: u64,
}

impl Opening<'_> {
    /// All ranks call it together, and fail together.
    pub(super) fn new(
        puzzle: &Puzzle,
        settings: &Settings,
        folder: Option<&Path>,
        team: Team<'_>,
    ) -> Result<Self> {
        let task = [stored::rules_hash(puzzle), settings.has_table.into(), folder.is_some().into()];
        if team.gather(&task).iter().any(|other| *other != task) {
            let message = "the ranks differ in their puzzles, or in having a folder or a table";
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        let budget = team.agree(Budget::new(puzzle, settings, team.count, folder.is_some()))?;
        // A puzzle without blocks is refused before any folder is made.
        let proposal = team.agree(budget.choose())?;
        let claim = folder.map(|path| Claim::new(path, team)).transpose()?;
        let found = team.agree(claim.as_ref().map_or(Ok(None), |claim| claim.ledger(puzzle)))?;
        let own_age = found.as_ref().map(Ledger::age);
        let ledger = match newest(puzzle, found, team)? {
            Some(ledger) => ledger,
            None => Ledger::new(puzzle, smallest(puzzle, proposal, team)),
        };
        let room = team.agree(budget.room(&ledger.cut))?;
        let Some(claim) = claim else {
            return Ok(Self { ledger, store: Box::new(Held::default()), room, disk_bytes: 0 });
        };

        let planes = budget.stored_planes(ledger.outward.len().saturating_sub(1));
        let bytes = disk_bytes(&ledger.cut, planes, team);
        let needs = team.gather(&[claim.keeper as u64, bytes]);
        let here = needs.iter().filter(|need| need[0] == claim.keeper as u64).map(|need| need[1]);
        // A search that has nothing left to write needs no room.
        let is_over = ledger.has_seen_all() && planes == 2;
        team.agree(if is_over { Ok(()) } else { claim.check_space(here.sum()) })?;

        let store = Box::new(Folder::new(claim, &ledger));
        team.agree(if own_age == Some(ledger.age()) { Ok(()) } else { store.commit(&ledger) })?;
        Ok(Self { ledger, store, room, disk_bytes: needs.iter().map(|need| need[1]).sum() })
    }
}

/// The most that this rank has on disk, with so many `planes` for each slab.
fn disk_bytes(cut: &Cut, planes: usize, team: Team<'_>) -> u64 {
    let slabs = cut.share(team.rank, team.count).len();
    // One more is being written, and the ledger is there twice while it is replaced.
    let files = (planes * slabs + slabs.min(1)) as u64;
    let ledgers = 2 * slabs * size_of::<[u64; 4]>();
    files.saturating_mul((cut.plane_bytes() + file::OVERHEAD) as u64).saturating_add(ledgers as u64)
}

/// The ledger that has come furthest. A job may have been killed when only some folders had it, but
/// by then all had the slabs that it speaks of.
fn newest(puzzle: &Puzzle, own: Option<Ledger>, team: Team<'_>) -> Result<Option<Ledger>> {
    let ages = team.gather(own.as_ref().map(|ledger| ledger.age() as u64).as_slice());
    let source = (0..team.count).max_by_key(|&rank| &ages[rank]).expect("there is a rank");
    if ages[source].is_empty() {
        return Ok(None);
    }
    let offer = own.filter(|_| team.rank == source).map_or(Ok(Vec::new()), |own| own.to_bytes());
    let bytes = team.gather_bytes(&team.agree(offer)?).swap_remove(source);
    team.agree(Ledger::from_bytes(puzzle, &bytes)).map(Some)
}

/// The cut of the rank that has the least memory.
fn smallest(puzzle: &Puzzle, own: Cut, team: Team<'_>) -> Cut {
    let all = team.gather(&[own.slab as u64, own.shape.block as u64]);
    let least = all.iter().min().expect("there is a rank");
    Cut::new(puzzle, least[0] as usize, least[1] as usize).expect("all have the same puzzle")
}
