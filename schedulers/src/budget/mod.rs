//! Schedulers that play only the `budget` game.

pub(crate) mod balance_budget;
