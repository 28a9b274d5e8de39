"""A malformed reply: debug text on standard output."""

from _sound import play, send, sound


def move(message):
    if message["type"] == "job":
        send(b"placing a job\n")
    return sound(message)


play(move)
