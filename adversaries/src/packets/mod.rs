//! Adversaries of the `packets` game.

pub(crate) mod golden;
