//! The `counting` comparisons.

fn main() {}
