"""Harmless but for a warning: it answers `end` too."""

from _sound import play, say

play()
say({})
