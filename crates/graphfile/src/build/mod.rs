//! From edges in any order to a `.bwg` file, within a memory limit.
//!
//! 1. [`Labelled`] turns ids and names into vertex numbers. Most readers reach it through a
//!    [`Feed`], and a format that numbers its vertices itself skips it.
//! 2. `naming` chooses between ids and labels, and keeps the others as aliases.
//! 3. [`Arcs`] packs each edge into two keys, and distributes the keys into buckets.
//! 4. [`write`] sorts bucket after bucket, and streams the rows out.
//!
//! Each step uses all cores once there is enough to do.

mod arcs;
mod batch;
mod bucket;
mod collected;
mod dynamic;
mod feed;
mod ids;
mod name_list;
mod naming;
mod numbering;
mod part;
mod resolved;
mod rows;
mod small_ids;
mod sorter;
mod tables;
mod writer;

pub(crate) use arcs::{Arcs, Direction};
pub(crate) use batch::{Batch, Id, Record};
pub(crate) use collected::{Aliases, Collected};
pub(crate) use dynamic::Changes;
pub(crate) use feed::{Feed, gather};
pub(crate) use ids::Labelled;
pub(crate) use naming::Ids;
pub(crate) use writer::{check_declared_size, write};
