//! Tests that drive the `outplay` executable as a user would.

mod check;
mod claims;
mod files;
mod hunt;
mod outside;
mod play;
mod prove;
mod support;
mod sweep;
