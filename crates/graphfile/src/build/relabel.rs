//! Calling vertices by their labels and not their ids, if all have one and no two are equal.
//!
//! The labels are numbered as ids are. Sorting the pairs of an id's and its label's number then
//! gives each vertex its new number.

use super::batch::{Batch, Id, Record};
use super::bucket::Key;
use super::ids::Labelled;
use super::resolved::Resolved;
use super::sorter::{self, Sorter};
use crate::error::Result;
use crate::progress::Monitor;
use crate::spill::{Reader, STREAM_BYTES, Scratch, Stream};

/// The labels in the order in which their vertices were declared.
pub(super) struct Labels<'a> {
    texts: Stream<'a>,
    count: u64,
    /// Some label is not its vertex's id.
    differ: bool,
}

impl<'a> Labels<'a> {
    pub(super) fn new(scratch: &'a Scratch) -> Self {
        Self { texts: Stream::new(scratch), count: 0, differ: false }
    }

    pub(super) fn push(&mut self, [id, label]: [Id; 2]) -> Result<()> {
        self.count += 1;
        self.differ |= id != label;
        match label {
            Id::Name(name) => self.texts.put_sized(name.as_bytes()),
            Id::Number(number) => {
                self.texts.put_sized(itoa::Buffer::new().format(number).as_bytes())
            }
        }
    }

    fn resolve(self, scratch: &'a Scratch) -> Result<Resolved<'a>> {
        let texts = self.texts.finish()?;
        let mut reader = Reader::new(0..texts.len(), STREAM_BYTES);
        let (mut labelled, mut batch) = (Labelled::new(scratch, false), Batch::default());
        while reader.remaining() > 0 {
            batch.push(Record::Arc, [Id::of(reader.text(&texts)?); 2]);
            if batch.is_full() || reader.remaining() == 0 {
                labelled.add(&mut batch)?;
            }
        }
        Ok(labelled.resolve(Monitor(&|_| ()))?.0)
    }

    /// Changes nothing unless the labels and the vertices match one to one.
    pub(super) fn apply(self, ids: &mut Resolved<'a>) -> Result<()> {
        let (scratch, vertices) = (ids.scratch, ids.numbered.scheme.vertices);
        if !self.differ || self.count < vertices {
            return Ok(());
        }
        let labels = self.resolve(scratch)?;
        if labels.numbered.scheme.vertices != vertices {
            return Ok(());
        }
        let mut owners = Stream::new(scratch);
        ids.for_each(
            |([vertex, _], [_, is_labelled])| {
                if is_labelled { owners.put(&vertex.to_ne_bytes()) } else { Ok(()) }
            },
        )?;
        let owners = owners.finish()?;
        let mut reader = Reader::new(0..owners.len(), STREAM_BYTES);
        let bits = wordram::bits::width_for(vertices);
        let mut sorter = Sorter::<u128>::new(scratch, 2 * bits, 1);
        labels.for_each(|([label, _], _)| {
            let owner = u64::from_ne_bytes(reader.array(&owners)?);
            sorter.push(u128::from(owner) << bits | u128::from(label))
        })?;
        let Resolved { numbered, .. } = { labels };

        let (mut new, mut next, mut matches) = (Stream::new(scratch), 0, true);
        sorter::drain(vec![sorter], &mut |keys, _| {
            keys.iter().try_for_each(|&key| {
                matches &= (key >> bits).low() == next;
                next += 1;
                new.put(&(key.low() & wordram::bits::low_mask(bits)).to_ne_bytes())
            })
        })?;
        if matches && next == vertices {
            (ids.numbered.scheme, ids.numbered.labels) = (numbered.scheme, numbered.labels);
            ids.renumbering = Some(new.finish()?);
        }
        Ok(())
    }
}
