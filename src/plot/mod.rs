//! Pictures, as SVG.

pub(crate) mod strategy;
