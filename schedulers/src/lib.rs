//! The online algorithms of outplay, one to a file.

mod batches;

use outplay_game::catalogue::SchedulerEntry;

/// Every built-in scheduler. Two may share a name if they play different games.
pub const CATALOGUE: &[&SchedulerEntry] = &[&batches::pay_forward::ENTRY];
