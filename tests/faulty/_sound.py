"""A sound scheduler, with a machine for each job. Every other file here spoils it in one way.

Each process adds its id to the file `pids`, so that a test can see that none is left.
"""

import json
import os
import sys
import time

READY = {"ready": True}


def sign():
    with open("pids", "a") as pids:
        print(os.getpid(), file=pids)


def send(line):
    sys.stdout.buffer.write(line)
    sys.stdout.buffer.flush()


def encode(reply):
    return json.dumps(reply).encode()


def say(reply):
    send(encode(reply) + b"\n")


def sound(message):
    return READY if message["type"] == "start" else {"machine": message["id"]}


def play(move=sound, write=say):
    for message in map(json.loads, sys.stdin):
        if message["type"] != "end":
            write(move(message))


def hang():
    time.sleep(120)


def leave_descendants():
    """Starts a plain grandchild and a daemon. Both keep the pipes open."""
    signed, signal = os.pipe()
    for is_daemon in (False, True):
        if os.fork() == 0:
            if is_daemon:
                os.setsid()
                if os.fork() != 0:
                    os._exit(0)
            sign()
            os.write(signal, b".")
            hang()
            os._exit(0)
        os.read(signed, 1)


sign()
