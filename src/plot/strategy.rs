//! The tree of a small proof.
