//! Exact numbers, rules, referee and schedule checker of outplay.
