//! The `algebra` comparisons.

fn main() {}
