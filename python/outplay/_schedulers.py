"""The ways to name a scheduler."""

import copy
import functools
import os
import shlex
from collections.abc import Callable
from typing import Any, Protocol

from ._board import Board
from ._game import Job, Reply, Tick
from ._numbers import Number


class ListScheduler(Protocol):
    """For `interval`, `budget` and `paths`. It may also have `start(rules, seed)`."""

    def place(self, job: Job, board: Board, /) -> int | None:
        """The machine for `job`: any label, used or not. `None` rejects it, which only `budget` allows."""


class ClockScheduler(Protocol):
    """For `flexible`, `machines`, `batches` and `packets`. It may also have `start(rules, seed)`."""

    def tick(self, tick: Tick, board: Board, /) -> Reply | None:
        """What to do now."""


class Program:
    """An outside program that speaks the protocol: `Program("./mine", "--fast")`."""

    def __init__(self, program: str | os.PathLike[str], *arguments: str | os.PathLike[str]) -> None:
        self.command = shlex.join(os.fspath(word) for word in (program, *arguments))

    def __repr__(self) -> str:
        return f"<Program {self.command}>"


Hosted = (
    ListScheduler
    | ClockScheduler
    | Callable[[], ListScheduler | ClockScheduler]
    | Callable[[Job, Board], int | None]
    | Callable[[Tick, Board], Reply | None]
)
"""An object, a class, or a function."""

Scheduler = str | Program | Hosted
"""The name of a built-in scheduler, an outside program, or Python code."""


def fresh(scheduler: Hosted) -> Any:
    """The player of one game, so that no game can see what an earlier one left behind."""
    code: Any = scheduler
    is_class = isinstance(code.func if isinstance(code, functools.partial) else code, type)
    return code() if is_class else copy.deepcopy(code)


def name_of(scheduler: Hosted) -> str:
    """A name that is the same in every process, as the parts of a split run need."""
    if isinstance(scheduler, functools.partial):
        plain = [f"{key}={value}" for key, value in scheduler.keywords.items() if isinstance(value, Number)]
        return ":".join([name_of(scheduler.func), ",".join(plain)]).rstrip(":")
    if not any(hasattr(scheduler, method) for method in ("place", "tick", "__call__")):
        raise TypeError(
            f"{scheduler!r} is no scheduler: pass a name, a function, or a class with `place` or `tick`"
        )
    name = getattr(scheduler, "name", None)
    return name if isinstance(name, str) else getattr(scheduler, "__name__", type(scheduler).__name__)
