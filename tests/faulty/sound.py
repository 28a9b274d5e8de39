"""Harmless: it does nothing wrong, and does not ask to be reused."""

from _sound import play

play()
