//! How planes get to the rank that needs them, and which of them it keeps.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::cut::Cut;
use super::plane::{Plane, Pool};
use super::ranks::{Team, to_bytes, to_words};
use super::store::{Name, Store};
use crate::error::Result;

/// The planes of all slabs, as one rank sees them.
pub(super) struct Supply<'a> {
    pub(super) cut: Cut,
    pub(super) team: Team<'a>,
    pub(super) store: Box<dyn Store + 'a>,
    pub(super) pool: Pool,
    sent: AtomicU64,
}

impl<'a> Supply<'a> {
    pub(super) fn new(cut: Cut, team: Team<'a>, store: Box<dyn Store + 'a>) -> Self {
        Self { cut, team, store, pool: Pool::new(cut), sent: AtomicU64::new(0) }
    }

    /// The slabs of this rank.
    pub(super) fn share(&self) -> std::ops::Range<usize> {
        self.cut.share(self.team.rank, self.team.count)
    }

    /// The bytes that this rank has read, written and sent.
    pub(super) fn traffic(&self) -> [u64; 3] {
        let [read, written] = self.store.traffic();
        [read, written, self.sent.load(Relaxed)]
    }

    /// One of this rank's planes. Without a name it is empty.
    pub(super) fn load(&self, name: Option<Name>) -> Result<Arc<Plane>> {
        match name {
            Some(name) => self.store.load(name, &self.pool),
            None => self.pool.zeros().map(Arc::new),
        }
    }

    /// Gets one plane of each of the other ranks' slabs that are `wanted`, and gives those ranks what
    /// they want, which `serve` provides. All ranks call it together, and fail together.
    pub(super) fn fetch(
        &self,
        wanted: &[usize],
        serve: impl Fn(usize) -> Result<Arc<Plane>>,
    ) -> Result<Vec<(usize, Arc<Plane>)>> {
        let (team, mut outcome) = (self.team, Ok(()));
        let mut fail = |error| outcome = Err(error);
        let mut planes = Vec::new();
        for &slab in wanted {
            self.pool.any().map_or_else(&mut fail, |plane| planes.push((slab, plane)));
        }
        for (owner, client) in team.partners() {
            let is_theirs = |slab: usize| self.cut.owner(slab, team.count) == owner;
            let mut coming: Vec<_> =
                planes.iter_mut().filter(|(slab, _)| is_theirs(*slab)).collect();
            let order: Vec<u64> = coming.iter().map(|(slab, _)| *slab as u64).collect();
            let ordered = to_words(&team.swap(owner, &to_bytes(&order), client));
            for index in 0..ordered.len().max(coming.len()) {
                let served = ordered.get(index).map(|&slab| serve(slab as usize));
                let outgoing = served.and_then(|plane| plane.map_err(&mut fail).ok());
                // A byte comes first that says whether the plane follows, so nobody waits in vain.
                let (told, mut heard) = ([u8::from(outgoing.is_some())], [0]);
                let [telling, hearing] =
                    [ordered.len(), coming.len()].map(|n| usize::from(index < n));
                team.ranks.exchange(client, &told[..telling], owner, &mut heard[..hearing]);

                let outgoing = outgoing.as_ref().map_or(&[][..], |plane| plane.bytes());
                let incoming = if heard == [1] { coming[index].1.bytes_mut() } else { &mut [] };
                team.ranks.exchange(client, outgoing, owner, incoming);
                self.sent.fetch_add(outgoing.len() as u64, Relaxed);
            }
        }
        team.agree(outcome)?;
        Ok(planes.into_iter().map(|(slab, plane)| (slab, Arc::new(plane))).collect())
    }
}

/// The planes that a round pulls from, as far as they fit.
///
/// The round knows its order, so the plane that leaves is the one that is needed last (Belady's rule).
pub(super) struct Cache {
    capacity: usize,
    /// For a slab: its plane, and the next slab that will pull from it.
    entries: HashMap<usize, (Arc<Plane>, usize)>,
}

impl Cache {
    pub(super) fn new(capacity: usize) -> Self {
        Self { capacity, entries: HashMap::new() }
    }

    pub(super) fn get(&self, slab: usize) -> Option<&Arc<Plane>> {
        self.entries.get(&slab).map(|(plane, _)| plane)
    }

    pub(super) fn insert(&mut self, slab: usize, plane: Arc<Plane>, next_use: usize) {
        self.entries.insert(slab, (plane, next_use));
    }

    /// Those of `wanted` that it lacks, for which it has now made room. It keeps the others, and
    /// those that are `busy`. Both lists together must fit it.
    pub(super) fn reserve(&mut self, wanted: &[usize], busy: &[usize]) -> Vec<usize> {
        let mut missing = wanted.to_vec();
        missing.retain(|slab| !self.entries.contains_key(slab));
        while self.entries.len() + missing.len() > self.capacity {
            let is_idle = |slab: &usize| !wanted.contains(slab) && !busy.contains(slab);
            let idle = self.entries.iter().filter(|(slab, _)| is_idle(slab));
            let last = idle.map(|(&slab, &(_, next_use))| (next_use, slab)).max();
            self.entries.remove(&last.expect("both lists fit").1);
        }
        missing
    }
}
