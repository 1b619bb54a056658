//! The one way to write a file: check the [`Destination`], write an [`Output`], and commit it.

mod attributes;
mod destination;
mod identity;
mod partial;
mod place;

pub use destination::{Destination, Output};
pub use identity::is_same_file;
pub use partial::abandon_outputs;
