//! The crate as its users see it.

mod files;
mod messages;
mod sizes;
mod text;
