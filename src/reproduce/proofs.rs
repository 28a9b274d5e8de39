//! The stored proofs.

use std::path::Path;

use super::Check;

pub(super) fn checks(_: &Path) -> impl Iterator<Item = Check> + use<> {
    std::iter::empty()
}
