//! Update and search in the nodes of a prefix-sum tree.
