//! The `pool` comparisons.

fn main() {}
