"""Instances on their way to and from the executable."""

import dataclasses
import json
import numbers
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Protocol

from ._game import Job, Json, read_job, read_rules
from ._numbers import Number, brief, fraction, write

File = str | os.PathLike[str]


class Instance:
    """The rules and jobs of a saved game."""

    def __init__(self, saved: Json) -> None:
        self.json = {key: value for key, value in saved.items() if key not in ("kind", "result", "schedules")}
        """As an instance file holds it."""
        self.rules = read_rules(saved["game"], saved)
        self.jobs = [
            read_job({"id": index, **self._length(job), **job}) for index, job in enumerate(saved["jobs"])
        ]

    def _length(self, job: Json) -> Json:
        """Files leave out a length that the rules imply."""
        rules = self.rules
        if rules.ring is not None:
            return {"length": write((job["to"] - job["from"]) % rules.ring)}
        if rules.tree is not None:
            ends, edges = (job["from"], job["to"]), 0
            while ends[0] != ends[1]:
                ends, edges = (min(ends), rules.tree[max(ends) - 1]), edges + 1
            return {"length": write(edges)}
        if rules.game in ("interval", "budget"):
            return {"length": write(fraction(job["deadline"]) - fraction(job["release"]))}
        return {"length": write(rules.length)}

    def __repr__(self) -> str:
        def describe(job: Job, stored: Json) -> str:
            if job.route:
                return f"{job.route[0]}->{job.route[1]}"
            extras = (
                f" {key}={value}" for key, value in stored.items() if key not in ("release", "deadline")
            )
            return f"[{brief(job.release)}, {brief(job.deadline)}){''.join(extras)}"

        shown = ", ".join(map(describe, self.jobs[:20], self.json["jobs"]))
        return f"{self.rules.game} jobs {shown}{', ...' if len(self.jobs) > 20 else ''}"


class Table(Protocol):
    """A pandas `DataFrame`."""

    @property
    def to_csv(self) -> Any: ...


Jobs = File | Instance | Mapping[str, Any] | Table | Iterable[Job | Mapping[str, Any] | tuple[Number, ...]]
"""A file, an instance, a table, or jobs: each a mapping, or `(release, deadline)` and perhaps a length."""


def store(jobs: Jobs, folder: Path, game: str | None) -> list[str]:
    """Writes the jobs to a file unless they are one, and returns the arguments that name it."""
    arguments = [f"--game={game}"] if game else []
    if isinstance(jobs, str | os.PathLike):
        return [*arguments, os.path.abspath(jobs)]
    if hasattr(jobs, "to_csv"):
        jobs.to_csv(folder / "jobs.csv", index=False)
        return [*arguments, "--decimal=point", str(folder / "jobs.csv")]
    if isinstance(jobs, Instance | Mapping):
        instance = jobs.json if isinstance(jobs, Instance) else jobs
    else:
        instance = {"game": game or "interval", "jobs": [_entry(job) for job in jobs]}
    (folder / "jobs.json").write_text(json.dumps(_plain(instance)), encoding="utf-8")
    return [*arguments, str(folder / "jobs.json")]


def _entry(job: Any) -> Any:
    if isinstance(job, Job):
        if job.route:
            return {"from": job.route[0], "to": job.route[1]}
        return {key: value for key, value in dataclasses.asdict(job).items() if key != "route"}
    if isinstance(job, Mapping):
        return job
    if isinstance(job, str) or not isinstance(job, Iterable) or len(values := tuple(job)) not in (2, 3):
        raise TypeError(
            f"a job is a mapping, (release, deadline) or (release, deadline, length), not {job!r}"
        )
    return dict(zip(("release", "deadline", "length"), values, strict=False))


def _plain(value: Any) -> Any:
    """Small integers stay numbers, as nodes must; every other quantity becomes exact text."""
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, Iterable):
        return [_plain(item) for item in value]
    return int(value) if isinstance(value, numbers.Integral) and abs(int(value)) < 2**63 else write(value)
