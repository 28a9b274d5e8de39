//! Tests that drive the `outplay` executable as a user would.

mod check;
mod claims;
mod hunt;
mod play;
mod prove;
mod support;
mod sweep;
