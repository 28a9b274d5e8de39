//! Schedulers of the `batches` game.

mod ladder;
pub(crate) mod pay_forward;
