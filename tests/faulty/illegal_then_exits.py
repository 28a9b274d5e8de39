"""An illegal move, not a crash: it overfills machine 0 and exits at once."""

import os
import sys

from _sound import READY, say

for reply in [READY, {"machine": 0}, {"machine": 0}, {"machine": 0}]:
    input()
    print("there is always room", file=sys.stderr, flush=True)
    say(reply)
os._exit(1)
