//! The one way to write a file: check the [`Destination`], write an [`Output`], and commit it.

mod buffered;
mod destination;
mod encoder;

pub use buffered::Output;
pub use destination::Destination;
