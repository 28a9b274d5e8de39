"""A malformed reply: it is in Latin-1."""

from _sound import READY, hang, say, send

say(READY)
send(b'{"machine":0,"why":"caf\xe9"}\n')
hang()
