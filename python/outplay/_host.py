"""Playing Python schedulers for the executable, over a socket of their own.

The user's code runs in the calling thread. So it may print, stop at a breakpoint, or raise.
"""

import json
import socket
from collections.abc import Callable, Mapping
from typing import Any

from ._board import Board
from ._game import Json, Tick, label, read_job, read_rules, write_reply
from ._numbers import fraction, whole
from ._schedulers import Hosted, fresh

_LIST_GAMES = ("interval", "budget", "paths")


class _RefereeGone(BaseException):
    """The executable has ended; its output says why. A scheduler's `except Exception` lets this pass."""


class Host:
    _board: Board
    _move: Callable[[Any, Board], Any]

    def __init__(self, connection: socket.socket, schedulers: Mapping[str, Hosted]) -> None:
        self._connection = connection
        self._lines = open(connection.fileno(), "rb", closefd=False)  # noqa: SIM115 (`serve` closes it)
        self._schedulers = schedulers
        self._open_game: object = None

    def serve(self) -> None:
        """Answers messages until the executable ends."""
        handlers = {"start": self._start, "job": self._job, "tick": self._tick}
        try:
            while True:
                message = self._receive()
                if message["type"] != "end":
                    self._send(json.dumps(handlers[message["type"]](message)))
        except _RefereeGone:
            pass
        finally:
            self._open_game = None
            self._lines.close()

    def _receive(self) -> Any:
        try:
            return json.loads(self._lines.readline().decode())
        except (ConnectionError, json.JSONDecodeError):
            raise _RefereeGone from None

    def _send(self, line: str) -> None:
        try:
            self._connection.sendall(f"{line}\n".encode())
        except ConnectionError:
            raise _RefereeGone from None

    def _start(self, message: Json) -> Json:
        name, seed, game = message["scheduler"], message["seed"], object()

        def ask(question: Json) -> Any:
            if self._open_game is not game:
                raise RuntimeError("this board's game is over")
            self._send(f"?{json.dumps(question)}")
            return self._receive()

        self._open_game = None
        rules = read_rules(message["game"], message["rules"])
        player = fresh(self._schedulers[name])
        method = "place" if rules.game in _LIST_GAMES else "tick"
        self._move = getattr(player, method, player)
        if not callable(self._move):
            return {"ready": False, "reason": f"{name} has no method `{method}`, which {rules.game} needs"}
        if callable(start := getattr(player, "start", None)):
            start(rules, seed)
        self._open_game, self._board = game, Board(rules, seed, ask)
        return {"ready": True}

    def _job(self, message: Json) -> Json:
        job = self._board._reveal(read_job(message))
        choice = self._move(job, self._board)
        if choice is None:
            return {"reject": True}
        machine = label(choice)
        self._board._seat(job, machine)
        return {"machine": machine}

    def _tick(self, message: Json) -> Json:
        board = self._board
        tick = Tick(
            now=fraction(message["now"]),
            jobs=[board._reveal(read_job(job)) for job in message["jobs"]],
            upcoming=[board._reveal(read_job(job)) for job in message["upcoming"]],
            due=[board.jobs[index] for index in message["due"]],
            due_jobs=whole(message["due_jobs"]),
            waiting=whole(message["waiting"]),
        )
        reply = write_reply(self._move(tick, board))
        for start in reply.get("start", ()):
            if start["job"] < len(board.jobs):
                board._seat(board.jobs[start["job"]], start["machine"])
        return reply
