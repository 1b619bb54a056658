//! The `search` comparisons.

fn main() {}
