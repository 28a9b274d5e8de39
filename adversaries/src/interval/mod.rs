//! Adversaries of the `interval` game.

mod ladders;
pub(crate) mod nested;
pub(crate) mod nested_paper;
pub(crate) mod x_root;
