//! The `succinct` comparisons.

fn main() {}
