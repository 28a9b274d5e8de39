//! Schedulers of the `batches` game.

pub(crate) mod cost_efficient;
pub(crate) mod greedy;
mod ladder;
pub(crate) mod lazy;
mod on_deadline;
pub(crate) mod pay_forward;
pub(crate) mod ramp_up;
