//! Shortest paths and the diameter.
