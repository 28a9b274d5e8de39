//! The papers' examples that are not games: trade-offs between objectives, and the tightness of a bound.

use outplay_game::{Error, Ratio};

pub(super) struct Example {
    pub name: &'static str,
    pub source: (&'static str, &'static str),
    pub claimed: &'static str,
    pub check: fn() -> Result<Finding, Error>,
}

pub(super) struct Finding {
    pub measured: String,
    pub holds: bool,
    pub parameter: &'static str,
    /// The measured ratio at each value of the parameter.
    pub curve: Vec<(u64, Ratio)>,
}

pub(super) const EXAMPLES: &[Example] = &[];
