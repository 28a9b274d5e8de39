"""A crash in the second game: it asks to be reused, and exits after the first."""

import json
import sys

from _sound import say, sound

for message in map(json.loads, sys.stdin):
    if message["type"] == "end":
        break
    say({**sound(message), "reuse": True})
