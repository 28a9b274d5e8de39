//! Adversaries of the `flexible` game.

pub(crate) mod doubler_tight;
pub(crate) mod golden;
pub(crate) mod lookahead;
pub(crate) mod start_all_trap;
