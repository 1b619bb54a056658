//! Maximal cliques (Theorem 8.6).
