"""Harmless in a game of three jobs: it exits right after its last reply."""

import os

from _sound import play, say


def write(reply):
    if reply == {"machine": 2}:
        os.close(0)
        say(reply)
        os._exit(0)
    say(reply)


play(write=write)
