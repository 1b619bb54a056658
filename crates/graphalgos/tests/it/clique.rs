//! `maximal_clique`.
