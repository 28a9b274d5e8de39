//! The searches of outplay: exhaust, prove and hunt.

pub mod prove;
