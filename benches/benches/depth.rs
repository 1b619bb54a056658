//! Depth-first search, topological order and strong components.

fn main() {}
