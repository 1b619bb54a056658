//! The `files` comparisons.

fn main() {}
