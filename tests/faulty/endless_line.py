"""A malformed reply: output without end, and without a newline."""

from _sound import READY, say, send

say(READY)
while True:
    send(b"x" * 4096)
