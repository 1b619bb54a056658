//! What an allocator asks of a set.

fn main() {}
