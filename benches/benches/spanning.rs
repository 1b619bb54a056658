//! The `spanning` comparisons.

fn main() {}
