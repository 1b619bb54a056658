//! Where a reader puts what it finds. Another thread looks the ids up while the reader goes on.

use std::sync::mpsc;
use std::thread;

use super::batch::{Batch, Id, Record};
use super::ids::Labelled;
use super::naming::{Ids, Labels};
use crate::error::{Error, Result};
use crate::escape;
use crate::limits::MAX_NAME_BYTES;
use crate::spill::Scratch;
use crate::weights::is_weight;

/// How much of each kind a reader has found.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub(crate) arcs: u64,
    pub(crate) edges: u64,
    pub(crate) vertices: u64,
    pub(crate) has_weights: bool,
}

/// What a reader has fed.
pub(crate) struct Fed<'a> {
    pub(crate) ids: Labelled<'a>,
    pub(crate) labels: Labels<'a>,
    pub(crate) tally: Tally,
}

pub(crate) struct Feed<'f> {
    batch: Batch,
    add_label: &'f mut dyn FnMut(&str, &str) -> Result<()>,
    /// What the format's ids are worth beside its labels.
    pub(crate) ids: Ids,
    hand_on: &'f mut dyn FnMut(&mut Batch) -> Result<()>,
    pub(crate) tally: Tally,
    /// The ids use the [`escape`] of exported files.
    pub(crate) escaped: bool,
}

impl Feed<'_> {
    #[inline]
    fn record(&mut self, directed: bool) -> Record {
        self.tally.arcs += u64::from(directed);
        self.tally.edges += u64::from(!directed);
        if directed { Record::Arc } else { Record::Edge }
    }

    #[inline]
    fn pushed(&mut self) -> Result<()> {
        if self.batch.is_full() { (self.hand_on)(&mut self.batch) } else { Ok(()) }
    }

    /// The direction of a file without arcs whose links are by default as `stated`.
    pub(crate) fn unless_edges(&self, stated: Option<bool>) -> Option<bool> {
        stated.map(|directed| directed && self.tally.edges == 0)
    }

    /// Lets the edges so far count as arcs, so that none is doubled. No edge may follow.
    pub(crate) fn take_edges_for_arcs(&mut self) {
        self.tally.arcs += std::mem::take(&mut self.tally.edges);
    }

    /// Adds an arc or an edge.
    #[inline]
    pub(crate) fn link(&mut self, from: &str, to: &str, directed: bool) -> Result<()> {
        let record = self.record(directed);
        if self.escaped {
            self.batch.push_text(record, [&escape::unescaped(from), &escape::unescaped(to)])?;
        } else {
            self.batch.push_text(record, [from, to])?;
        }
        self.pushed()
    }

    #[inline]
    pub(crate) fn link_numbers(&mut self, from: u64, to: u64, directed: bool) -> Result<()> {
        let record = self.record(directed);
        self.batch.push(record, [from, to].map(Id::Number));
        self.pushed()
    }

    /// Notes the text that the file gives as an edge's weight.
    #[inline]
    pub(crate) fn weight(&mut self, text: &str) {
        self.tally.has_weights = self.tally.has_weights || is_weight(text);
    }

    /// Declares a vertex. A label that cannot be a name counts as none.
    pub(crate) fn vertex(&mut self, id: &str, label: Option<&str>) -> Result<()> {
        self.tally.vertices += 1;
        let id = &*if self.escaped { escape::unescaped(id) } else { id.into() };
        match label.filter(|label| !label.is_empty() && label.len() <= MAX_NAME_BYTES) {
            Some(label) => {
                (self.add_label)(id, label)?;
                self.batch.push_text(Record::Labelled, [id, "0"])?;
            }
            None => self.batch.push_text(Record::Vertex, [id, "0"])?,
        }
        self.pushed()
    }

    pub(crate) fn vertex_number(&mut self, id: u64, label: Option<&str>) -> Result<()> {
        self.vertex(itoa::Buffer::new().format(id), label)
    }
}

/// Runs `read`, and returns what it has fed. The other thread starts with the first full batch.
pub(crate) fn gather<'a, T>(
    scratch: &'a Scratch,
    bipartite: bool,
    read: impl FnOnce(&mut Feed) -> Result<T>,
) -> Result<(Fed<'a>, T)> {
    let (mut labelled, mut labels) = (Labelled::new(scratch, bipartite), Labels::new(scratch));
    let (mut rest, tally, found) = thread::scope(|scope| {
        let (full, to_add) = mpsc::sync_channel::<Batch>(2);
        let (emptied, empty) = mpsc::channel();
        let labelled = &mut labelled;
        let mut work = Some(move || {
            to_add.into_iter().try_for_each(|mut batch| {
                labelled.add(&mut batch).map(|()| _ = emptied.send(batch))
            })
        });
        let mut worker = None;
        let mut hand_on = |batch: &mut Batch| {
            if let Some(work) = work.take() {
                let started = thread::Builder::new().spawn_scoped(scope, work);
                worker = Some(started.map_err(|cause| Error::io("start a thread", cause))?);
            }
            let next = empty.try_recv().unwrap_or_default();
            // The thread hangs up only with an error of its own, which goes before this one.
            full.send(std::mem::replace(batch, next)).map_err(|_| Error::corrupt(""))
        };
        let mut feed = Feed {
            batch: Batch::default(),
            add_label: &mut |id, label| labels.push(id, label),
            ids: Ids::Own,
            hand_on: &mut hand_on,
            tally: Tally::default(),
            escaped: false,
        };
        let found = read(&mut feed);
        let Feed { batch, tally, ids, .. } = feed;
        labels.ids = ids;
        drop(full);
        if let Some(worker) = worker {
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        }
        Ok::<_, Error>((batch, tally, found?))
    })?;
    labelled.add(&mut rest)?;
    Ok((Fed { ids: labelled, labels, tally }, found))
}
