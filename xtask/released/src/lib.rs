//! A program written against the release, commit f62a3cd. It is compiled and never run.
//!
//! It imports each public name, calls each function with the released types, matches each enum and
//! struct, asks each type for its traits, and implements each trait. Items that the release marked
//! `#[doc(hidden)]` were exempt from its promise, and are left out.
//!
//! If this does not compile, mend the crate that broke it. The modules are written again only after
//! the next release, by `cargo xtask api --record`.

#![allow(unused, clippy::all, reason = "the generated modules only state signatures")]

/// A user's own type, which implements whatever `T` does.
#[derive(Clone, Copy, Debug)]
struct Own<T>(T);

#[rustfmt::skip]
mod graphalgos;
#[rustfmt::skip]
mod graphfile;
#[rustfmt::skip]
mod lazyinit;
#[rustfmt::skip]
mod nonsystematic;
#[rustfmt::skip]
mod permutation;
#[rustfmt::skip]
mod prefixsums;
#[rustfmt::skip]
mod reservoir;
#[rustfmt::skip]
mod succincter;
#[rustfmt::skip]
mod systematic;
#[rustfmt::skip]
mod trie;
#[rustfmt::skip]
mod wordram;
