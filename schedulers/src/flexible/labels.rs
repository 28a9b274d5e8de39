//! One run of labels for machines that belong to several groups.

use std::collections::HashMap;
use std::hash::Hash;

pub(super) struct Labels<Group>(HashMap<(Group, u64), u64>);

impl<Group> Default for Labels<Group> {
    fn default() -> Labels<Group> {
        Labels(HashMap::new())
    }
}

impl<Group: Eq + Hash> Labels<Group> {
    /// The label of the `nth` machine of `group`. Labels count from 0, in order of first use.
    pub fn of(&mut self, group: Group, nth: u64) -> u64 {
        let fresh = self.0.len() as u64;
        *self.0.entry((group, nth)).or_insert(fresh)
    }
}
