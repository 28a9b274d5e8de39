"""A time-out: its reply has no end."""

from _sound import encode, play, send

play(write=lambda reply: send(encode(reply)))
