//! `outplay prove`.
