"""A crash: an exception at job 1, while its descendants keep the pipes open."""

from _sound import leave_descendants, play, sound


def move(message):
    if message.get("id") == 1:
        raise LookupError("no machine comes to mind")
    return sound(message)


leave_descendants()
play(move)
