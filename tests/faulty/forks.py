"""Harmless, if the referee cleans up: it leaves a grandchild and a daemon behind."""

from _sound import leave_descendants, play

leave_descendants()
play()
