//! What a user is told when a search does not fit the memory.

use hostio::{Message, Setting, message, size};

use crate::Count;
use crate::error::Error;

pub(crate) const LIMIT: Setting = Setting::new("Settings", "limit").flag("ram");
pub(crate) const DISK: Setting = Setting::new("SlabSearch", "disk");
const MEMORY: Setting = Setting::new("Settings", "memory");
const TABLE: Setting = Setting::new("Settings", "table");
const MAX_DEPTH: Setting = Setting::new("FirstLevels", "max_depth");

/// A search of all states that needs more memory than it can have.
pub(crate) struct Shortage<'a> {
    pub(crate) states: &'a Count,
    pub(crate) bytes: f64,
    /// What there is, if that is known.
    pub(crate) limit: Option<u64>,
}

/// The changes of the settings with which it would fit.
#[derive(Default)]
pub(crate) struct Remedies {
    /// A limit that the user has set is all that stops it.
    pub(crate) higher_limit: bool,
    pub(crate) tight_memory: bool,
    pub(crate) no_table: bool,
    /// It goes by blocks, and a disk could hold it.
    pub(crate) disk: bool,
}

impl Shortage<'_> {
    fn message(&self) -> Message {
        let (states, needed) = (self.states, size::show(self.bytes));
        let there = match self.limit {
            Some(limit) => format!("only {} of memory can be had", size::show(limit as f64)),
            None => "that much memory cannot be had".to_owned(),
        };
        message!["its {states:#} states would need {needed}, and {there}"]
    }

    /// The error that only says so.
    pub(crate) fn error(&self) -> Error {
        Error::too_large(self.message())
    }

    /// The error that also says what can be done instead.
    pub(crate) fn with_advice(&self, remedies: Remedies) -> Error {
        let mut message = self.message();
        if remedies.higher_limit {
            message.push(message!["; it fits with ", LIMIT.to(size::enough(self.bytes as u64))]);
        }
        if remedies.tight_memory {
            message.push(message!["; it fits with ", MEMORY.to("tight")]);
        }
        if remedies.no_table {
            message.push(message!["; it fits without ", TABLE]);
        }
        if remedies.disk {
            message.push(message!["; with ", DISK, " it needs little memory"]);
        }
        message.push(message![
            "; ",
            MAX_DEPTH,
            " counts the first levels, and `solve` finds shortest solutions, in less memory"
        ]);
        Error::too_large(message)
    }
}
