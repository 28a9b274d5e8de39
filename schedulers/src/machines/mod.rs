//! Schedulers of the `machines` game.

pub(crate) mod e_edf;
pub(crate) mod edf;
pub(crate) mod equal_deadlines;
pub(crate) mod euler;
