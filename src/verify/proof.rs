//! Checking a proof.
