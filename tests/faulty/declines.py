"""A usage error: it says that it does not play this game."""

from _sound import play

play(lambda _: {"ready": False, "reason": "it plays only packets"})
