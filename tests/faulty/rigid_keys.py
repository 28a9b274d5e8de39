"""Found by `check`: it fails on keys that it does not know."""

from _sound import play, sound


def move(message):
    if message["type"] == "start" and len(message) != 5:
        raise KeyError("an unknown key")
    return sound(message)


play(move)
