//! One level of a search by slabs, wherever they are kept.
//!
//! It goes in *beats*. In each, one pass is read, the one before it pulls, and the slab before that
//! is written, all at once. Then the ranks fetch from each other what the first of these lacks.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::ledger::Ledger;
use super::plane::Plane;
use super::progress::SlabProgress;
use super::schedule::{Pass, Schedule};
use super::store::{Gain, Part};
use super::supply::{Cache, Supply};
use crate::Puzzle;
use crate::crew::Crew;
use crate::error::Result;
use crate::explore::blocks::{Origin, Sweeper};
use crate::explore::engine::{EXAMPLES, ones};
use crate::rules::Direction;

/// The jobs of a beat.
pub(super) const STAGES: usize = 3;

/// A slab while it pulls.
struct Target {
    slab: usize,
    /// Its newer and its older plane, unless it has seen nothing.
    planes: Option<[Arc<Plane>; 2]>,
    found: Plane,
}

/// A pass whose origins are in the cache. The first of a slab brings that slab's older plane.
struct Ready {
    pass: Pass,
    older: Option<Arc<Plane>>,
}

/// What each of a rank's slabs has gained, as far as they are written.
pub(super) type Gains = BTreeMap<usize, Gain>;

#[derive(Clone, Copy)]
pub(super) struct Round<'a> {
    pub(super) puzzle: &'a Puzzle,
    pub(super) ledger: &'a Ledger,
    pub(super) supply: &'a Supply<'a>,
    /// The threads that pull, and those that run the stages.
    pub(super) crew: &'a Crew,
    pub(super) stages: &'a Crew,
    pub(super) cached: usize,
}

impl Round<'_> {
    /// Finds this rank's part of the next level, or gives `None` if any rank's `progress` broke.
    pub(super) fn run(
        self,
        sweeper: &mut Sweeper<'_>,
        progress: &mut dyn FnMut(&SlabProgress) -> ControlFlow<()>,
    ) -> Result<Option<Gains>> {
        let Self { ledger, supply, .. } = self;
        let mut gains = supply.team.agree(self.recover())?;
        // The cache holds the pass that pulls, and the one that is read.
        let mut schedule = Schedule::new(self.puzzle, ledger, supply.share(), self.cached / 2);
        let mut cache = Cache::new(self.cached);
        let (mut ready, mut target, mut pulled) = (None::<Ready>, None, None);
        let (mut wants_pause, mut is_pausing) = (false, false);
        loop {
            // A pause lets the slabs that have begun come to their end, so no work is lost.
            let is_done = |slab| gains.contains_key(&slab);
            let next = schedule.proceed();
            let next = if next.is_some() || is_pausing { next } else { schedule.begin(is_done) };
            let wanted = next.as_ref().map_or(&[][..], |pass| &pass.origins);
            let busy = ready.as_ref().map_or(&[][..], |ready| &ready.pass.origins);
            let (own, foreign): (Vec<_>, Vec<_>) = cache
                .reserve(wanted, busy)
                .into_iter()
                .partition(|slab| supply.share().contains(slab));

            let mut written = pulled.take();
            let (mut reading, mut pulling, mut writing) =
                (Ok((Vec::new(), None)), Ok(None), Ok(None));
            let jobs: [&mut (dyn FnMut() + Send); STAGES] = [
                &mut || pulling = self.pull(sweeper, &cache, ready.take(), &mut target),
                &mut || reading = self.read(&own, next.as_ref()),
                &mut || writing = written.take().map(|target| self.write(target)).transpose(),
            ];
            self.stages.share(&mut [(); STAGES], jobs.into_iter(), |(), job| job());
            let beat = || Ok((reading?, pulling?, writing?));
            let ((mut planes, older), finished, gain) = supply.team.agree(beat())?;
            gains.extend(gain);
            pulled = finished;

            let serve = |slab| cache.get(slab).cloned().map_or_else(|| self.newer(slab), Ok);
            planes.extend(supply.fetch(&foreign, serve)?);
            planes.extend(wanted.iter().filter_map(|&slab| Some((slab, cache.get(slab)?.clone()))));
            for (slab, plane) in planes {
                cache.insert(slab, plane, schedule.next_use(slab));
            }
            ready = next.map(|pass| Ready { pass, older });

            let under_way = usize::from(ready.is_some()) + usize::from(pulled.is_some());
            let counts = [under_way, schedule.waiting(), wants_pause.into()];
            let [under_way, waiting, pauses] = supply.team.sum(counts.map(|count| count as u64));
            let done = ledger.cut.slabs().saturating_sub((under_way + waiting) as usize);
            let report = SlabProgress::new(supply, ledger.depth(), done);
            wants_pause |= progress(&report).is_break();
            is_pausing = pauses > 0;
            if under_way == 0 {
                return Ok((waiting == 0).then_some(gains));
            }
        }
    }

    /// The slabs that an earlier attempt at this level has written.
    fn recover(self) -> Result<Gains> {
        let Self { ledger, supply, .. } = self;
        let mut gains = Gains::new();
        for slab in supply.share().filter(|&slab| !ledger.is_full(slab)) {
            let name = (slab, Part::Level(ledger.depth()));
            if let Some((_, gain)) = supply.store.find(name, &supply.pool)? {
                self.retire(slab)?;
                gains.insert(slab, gain);
            }
        }
        Ok(gains)
    }

    /// The plane that others pull from. No round changes it.
    fn newer(self, slab: usize) -> Result<Arc<Plane>> {
        self.supply.load(self.ledger.planes(slab)[0])
    }

    /// The newer planes of `slabs`, and the older one that `pass` needs.
    #[expect(clippy::type_complexity)]
    fn read(
        self,
        slabs: &[usize],
        pass: Option<&Pass>,
    ) -> Result<(Vec<(usize, Arc<Plane>)>, Option<Arc<Plane>>)> {
        let planes = slabs.iter().map(|&slab| Ok((slab, self.newer(slab)?)));
        let planes = planes.collect::<Result<Vec<_>>>()?;
        // The pull would have to wait for this.
        planes.iter().for_each(|(_, plane)| _ = plane.occupied());
        let older =
            match pass.filter(|pass| pass.is_first).map(|pass| self.ledger.planes(pass.slab)) {
                Some([Some(_), older]) => Some(self.supply.load(older)?),
                _ => None,
            };
        Ok((planes, older))
    }

    /// Makes a pass for the slab `in_hand`, and gives that slab if it was its last.
    fn pull(
        self,
        sweeper: &mut Sweeper<'_>,
        cache: &Cache,
        ready: Option<Ready>,
        in_hand: &mut Option<Target>,
    ) -> Result<Option<Target>> {
        let Some(Ready { pass, older }) = ready else { return Ok(None) };
        let cached = |slab| cache.get(slab).expect("the pass is ready");
        let mut target = match in_hand.take() {
            Some(target) => target,
            None => Target {
                slab: pass.slab,
                planes: older.map(|older| [Arc::clone(cached(pass.slab)), older]),
                found: self.supply.pool.zeros()?,
            },
        };
        if self.ledger.depth() == 0 {
            target.found.bytes_mut()[0] = 1;
        }
        let origin = |&slab: &usize| {
            let (plane, seen) = (cached(slab), self.ledger.lines[slab].seen);
            Origin { run: slab, bitmap: plane.bitmap(), occupied: plane.occupied(), seen }
        };
        let origins: Vec<_> = pass.origins.iter().map(origin).collect();
        let seen = target.planes.as_ref().map(|planes| planes.each_ref().map(|one| one.bitmap()));
        sweeper.pull(self.crew, &origins, pass.slab, seen, target.found.bytes_mut());
        *in_hand = Some(target);
        Ok(in_hand.take_if(|_| pass.is_last))
    }

    /// Stores what a slab has found. The plane of the new level comes after all that it vouches
    /// for, and before the removal of the one that it replaces.
    fn write(self, Target { slab, planes, mut found }: Target) -> Result<(usize, Gain)> {
        let (store, depth) = (&self.supply.store, self.ledger.depth());
        let states = found.pieces().flat_map(|(word, _)| ones(word));
        let examples = states.take(EXAMPLES).map(|state| slab * self.ledger.cut.slab + state);
        let gain = Gain { count: found.count(), examples: examples.collect() };
        if gain.count > 0 && self.ledger.direction == Direction::Backward {
            self.record_depth(slab, &found)?;
        }
        match &planes {
            // Just one of the two has the residue of the last level, and just one that of the new.
            Some([newer, older]) => found.unite_difference(newer, older),
            None if gain.count == 0 => return Ok((slab, gain)),
            None => {}
        }
        store.save((slab, Part::Level(depth)), (Arc::new(found), gain.clone()))?;
        self.retire(slab).map(|()| (slab, gain))
    }

    /// Gives the states that were `found` their depth. Doing so twice does no harm.
    fn record_depth(self, slab: usize, found: &Plane) -> Result<()> {
        let Self { ledger, supply, .. } = self;
        for bit in ones((0, ledger.depth() as u64)).map(|bit| bit as u32) {
            let old = supply.load(ledger.bit_plane(slab, bit))?;
            let mut plane = match Arc::try_unwrap(old) {
                Ok(plane) => plane,
                Err(lent) => {
                    let mut copy = supply.pool.any()?;
                    copy.bytes_mut().copy_from_slice(lent.bytes());
                    copy
                }
            };
            plane.unite(found);
            supply.store.save((slab, Part::Bit(bit)), (Arc::new(plane), Gain::default()))?;
        }
        Ok(())
    }

    /// Removes the older plane of a slab whose next one is stored.
    fn retire(self, slab: usize) -> Result<()> {
        self.ledger.planes(slab)[1].map_or(Ok(()), |name| self.supply.store.remove(name))
    }
}
