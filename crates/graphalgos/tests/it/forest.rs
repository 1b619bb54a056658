//! `spanning_forest` and components.
