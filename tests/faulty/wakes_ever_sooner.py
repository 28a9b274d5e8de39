"""Stopped by a limit: its wake-ups never reach time 1."""

import itertools

from _sound import READY, play

ticks = itertools.count(2)
play(lambda message: {"wake": f"{(n := next(ticks)) - 1}/{n}"} if "now" in message else READY)
