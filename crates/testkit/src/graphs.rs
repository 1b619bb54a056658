//! Graph generators, and a naive search to compare with.
