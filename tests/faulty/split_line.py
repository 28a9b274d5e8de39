"""Harmless: each reply comes in two pieces."""

import time

from _sound import encode, play, send


def write(reply):
    send(encode(reply)[:5])
    time.sleep(0.005)
    send(encode(reply)[5:] + b"\n")


play(write=write)
