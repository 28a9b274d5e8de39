//! `outplay check`.
