"""A time-out: blank lines and standard error without end."""

import sys

from _sound import READY, say, send

say(READY)
while True:
    send(b"\n" * 4096)
    sys.stderr.write("\x1b[2J" * 4096)
