"""Found by `check`: it takes every time for an integer."""

from _sound import play, sound


def move(message):
    int(message.get("release", 0))
    return sound(message)


play(move)
