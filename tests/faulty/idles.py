"""A missed deadline: it never starts a job."""

import sys

from _sound import READY, play

print("no hurry", file=sys.stderr, flush=True)
play(lambda message: {} if "now" in message else READY)
