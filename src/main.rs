//! The `outplay` command.

fn main() {}
