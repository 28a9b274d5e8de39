"""A time-out: its replies stay in its buffer."""

from _sound import encode, play

with open(1, "wb") as buffered:
    play(write=lambda reply: buffered.write(encode(reply) + b"\n"))
