//! The settings that errors and warnings advise.

use hostio::{Message, Setting, message};

const fn option(name: &'static str) -> Setting {
    Setting::new("Options", name)
}

pub(crate) const COLUMNS: Setting = option("columns");
pub(crate) const DIRECTED: Setting = option("directed");
pub(crate) const FORCE: Setting = option("force");
pub(crate) const FORMAT: Setting = option("format");
pub(crate) const HEADER: Setting = option("header");
pub(crate) const MEMBER: Setting = option("member");
pub(crate) const NAMES: Setting = option("names");
pub(crate) const RAM: Setting = option("ram");
pub(crate) const SEPARATOR: Setting = option("separator");
pub(crate) const SKIP: Setting = option("skip");
pub(crate) const EXPORT_FORMAT: Setting = Setting::new("export", "format").flag("to");

/// The advice for an edge list that was taken for something else.
pub(crate) fn if_edges() -> Message {
    message!["if it is an edge list, use ", FORMAT.to("edges")]
}
