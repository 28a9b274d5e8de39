//! Exact optima, lower bounds and approximation algorithms of outplay.
