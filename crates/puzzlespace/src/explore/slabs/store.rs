//! Where a rank keeps its slabs.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard};

use super::ledger::Ledger;
use super::plane::{Plane, Pool};
use crate::error::Result;

/// Which plane of a slab.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Part {
    /// The states of at most this depth, but not those whose depth is one more than it modulo 3.
    Level(usize),
    /// For a directed puzzle's table: the states whose depth has this bit.
    Bit(u32),
}

/// A slab, and one of its planes.
pub(super) type Name = (usize, Part);

/// What a slab gained in a round.
#[derive(Clone, Debug, Default)]
pub(super) struct Gain {
    pub(super) count: usize,
    /// The least of those states.
    pub(super) examples: Vec<usize>,
}

/// A plane, with what the round that wrote it has found.
pub(super) type Stored = (Arc<Plane>, Gain);

/// A place for planes. Each change happens whole or not at all.
pub(super) trait Store: Send + Sync {
    /// `None` if it is not there.
    fn find(&self, name: Name, pool: &Pool) -> Result<Option<Stored>>;

    /// One that must be there.
    fn load(&self, name: Name, pool: &Pool) -> Result<Arc<Plane>>;

    fn save(&self, name: Name, stored: Stored) -> Result<()>;

    /// It need not be there.
    fn remove(&self, name: Name) -> Result<()>;

    /// Records that a level is whole.
    fn commit(&self, ledger: &Ledger) -> Result<()>;

    /// The bytes that were read and written.
    fn traffic(&self) -> [u64; 2];
}

/// The store in memory. It lends its planes, and copies none.
#[derive(Default)]
pub(super) struct Held(Mutex<HashMap<Name, Stored>>);

impl Held {
    fn planes(&self) -> MutexGuard<'_, HashMap<Name, Stored>> {
        self.0.lock().expect("no thread panicked")
    }
}

impl Store for Held {
    fn find(&self, name: Name, _: &Pool) -> Result<Option<Stored>> {
        Ok(self.planes().get(&name).cloned())
    }

    fn load(&self, name: Name, _: &Pool) -> Result<Arc<Plane>> {
        Ok(Arc::clone(&self.planes()[&name].0))
    }

    fn save(&self, name: Name, stored: Stored) -> Result<()> {
        self.planes().insert(name, stored);
        Ok(())
    }

    fn remove(&self, name: Name) -> Result<()> {
        self.planes().remove(&name);
        Ok(())
    }

    fn commit(&self, _: &Ledger) -> Result<()> {
        Ok(())
    }

    fn traffic(&self) -> [u64; 2] {
        [0; 2]
    }
}
