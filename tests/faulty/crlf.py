"""Harmless: lines end as on Windows, after a byte-order mark."""

from _sound import encode, play, send

send("\ufeff".encode())
play(write=lambda reply: send(encode(reply) + b"\r\n"))
