"""Harmless, if the referee cleans up: it ignores the end of its input, and SIGTERM."""

import signal

from _sound import hang, play

signal.signal(signal.SIGTERM, signal.SIG_IGN)
play()
hang()
