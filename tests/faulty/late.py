"""A time-out, not an illegal move: its rejection comes after five seconds."""

import time

from _sound import READY, say

say(READY)
time.sleep(5)
say({"reject": True})
