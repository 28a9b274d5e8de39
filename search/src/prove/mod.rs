//! The exact value of games in which the adversary has finitely many moves.
