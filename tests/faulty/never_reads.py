"""A time-out in a long game: it replies without reading, until the pipe to it is full."""

import itertools

from _sound import READY, say

say(READY)
for machine in itertools.count():
    say({"machine": machine})
