"""The position of a game. Questions about the rules go to the referee, so the answers are its own."""

import random
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from ._game import Job, Json, Rules, job_id, label
from ._numbers import Number, fraction, write


class Board:
    """What has happened so far. It may be used only while the scheduler is choosing a move."""

    def __init__(self, rules: Rules, seed: int, ask: Callable[[Json], Any]) -> None:
        self.rules = rules
        self._seed = seed
        self._ask = ask
        self._jobs: list[Job] = []
        self._placed: dict[int, list[Job]] = {}
        self._fresh = 0

    @cached_property
    def random(self) -> random.Random:
        """A source of chance that `seed=` fixes."""
        return random.Random(self._seed)

    @property
    def jobs(self) -> Sequence[Job]:
        """The jobs revealed so far, by id."""
        return self._jobs

    @property
    def machines(self) -> list[int]:
        """The machines that have a job, in order of first use."""
        return list(self._placed)

    @property
    def new_machine(self) -> int:
        """The least label that has no job yet."""
        return self._fresh

    @property
    def busy_time(self) -> Fraction:
        """The busy time of all placed jobs."""
        return fraction(self._ask({"busy_time": {}}))

    def jobs_on(self, machine: int) -> Sequence[Job]:
        """The jobs that were placed or started on a machine."""
        return self._placed.get(machine, ())

    def fits(self, job: Job, machine: int) -> bool:
        """Whether `job` may go on `machine` now: it has room, no path splits, and the budget holds."""
        return bool(self._ask({"fits": self._pair(job, machine)}))

    def added_busy_time(self, job: Job, machine: int) -> Fraction:
        """The busy time that putting `job` on `machine` now would add."""
        return fraction(self._ask({"added_busy_time": self._pair(job, machine)}))

    def load(self, machine: int, time: Number) -> int:
        """The demand on `machine` at a time; in `paths`, on an edge. Where g is infinite, its jobs."""
        exact = time if isinstance(time, int | Fraction) else Fraction(write(time))
        return int(self._ask({"load": {"machine": label(machine), "time": write(exact)}}))

    def _pair(self, job: Job, machine: int) -> Json:
        index = job_id(job)
        if not 0 <= index < len(self._jobs) or (self._jobs[index] is not job and self._jobs[index] != job):
            raise ValueError(f"{job} is not a job of this game")
        return {"job": index, "machine": label(machine)}

    def _reveal(self, job: Job) -> Job:
        """A job that was announced comes again at its release."""
        if job.id == len(self._jobs):
            self._jobs.append(job)
        return self._jobs[job.id]

    def _seat(self, job: Job, machine: int) -> None:
        self._placed.setdefault(machine, []).append(job)
        while self._fresh in self._placed:
            self._fresh += 1
