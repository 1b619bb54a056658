//! Spanning forests (Theorem 8.4).
