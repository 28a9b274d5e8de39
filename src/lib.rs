//! Adaptive adversaries, exact optima and game search for online scheduling.
