"""Harmless: spaces and blank lines around each reply."""

from _sound import encode, play, send

play(write=lambda reply: send(b"\n " + encode(reply) + b" \t \n\n"))
