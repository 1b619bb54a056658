//! Text from a file: decoding it, and making it harmless for where it goes.
//!
//! No decoding replaces a byte by U+FFFD, which would turn different names into one. In UTF-8, an
//! invalid byte is read as Windows-1252, where each has a character of its own. In any other
//! encoding it is an error.

mod decoder;
mod encoding;
mod printable;

pub use decoder::{Decoder, decode, decode_start, push_mixed, utf8_reader};
pub use encoding::{Encoding, is_binary};
pub use printable::{Printable, excerpt, is_disruptive, is_formula};
