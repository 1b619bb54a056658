//! The `colorings` comparisons.

fn main() {}
