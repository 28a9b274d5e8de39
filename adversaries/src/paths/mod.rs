//! Adversaries of the `paths` game.

pub(crate) mod no_split_trap;
