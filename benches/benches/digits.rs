//! The `digits` comparisons.

fn main() {}
