//! The `sets` comparisons.

fn main() {}
