//! Tests that drive the `outplay` executable as a user would.

mod check;
mod prove;
mod support;
