//! How a search ends early, from the depths of its loops.

#[cfg(feature = "alloc")]
use core::ops::ControlFlow;

use crate::{Error, Graph};

/// Why a search ends early.
#[derive(Clone, Copy)]
pub(crate) enum Halt {
    Stopped,
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(crate) type Flow = Result<(), Halt>;

/// What a visitor's answer means for the search.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn obey(answer: ControlFlow<()>) -> Flow {
    if answer.is_break() { Err(Halt::Stopped) } else { Ok(()) }
}

/// Whether the search was stopped, unless it or the source of `graph` failed.
pub(crate) fn outcome(graph: &(impl Graph + ?Sized), flow: Flow) -> Result<bool, Error> {
    // Damage to the source explains whatever else went wrong.
    graph.check_source()?;
    match flow {
        Err(Halt::Failed(error)) => Err(error),
        _ => Ok(flow.is_err()),
    }
}
