//! Shortest paths and the diameter.

fn main() {}
