//! Depth-first search, and the answers that rest on it.
