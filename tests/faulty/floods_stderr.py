"""Harmless: before each reply it writes more to standard error than a pipe holds."""

import sys

from _sound import play, say


def write(reply):
    print("thinking " * 30_000, file=sys.stderr, flush=True)
    say(reply)


play(write=write)
