"""Harmless: standard error carries what looks like an illegal reply."""

import sys

from _sound import play, say


def write(reply):
    print('{"machine":0}', file=sys.stderr, flush=True)
    say(reply)


play(write=write)
