"""One command line, carried out here or in parts on an executor."""

import json
import os
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor, as_completed
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import cloudpickle

from ._executable import execute
from ._game import Json
from ._numbers import Number, write
from ._schedulers import Hosted, Program, Scheduler, name_of

Setting = Number | bool | Iterable[int] | Iterable[tuple[Number, Number]]
"""The value of a parameter or a rule: also `types=[(1, 1), (3, 8)]` and `tree=[0, 1, 1]`."""

# Every command takes these, so they are not spelled out in each signature.
_COMMON_OPTIONS = ("timeout", "max_jobs", "max_events", "max_bits")


class Request:
    def __init__(self, command: str, settings: Mapping[str, Setting], **options: Number | None) -> None:
        self.arguments = [command]
        self.hosted: dict[str, Hosted] = {}
        self.common = [_option(name, settings[name]) for name in _COMMON_OPTIONS if name in settings]
        self.arguments += [_option(name, value) for name, value in options.items() if value is not None]
        rest = {name: value for name, value in settings.items() if name not in _COMMON_OPTIONS}
        self.arguments += [f"--param={name}={_setting(value)}" for name, value in rest.items()]

    def against(self, *schedulers: Scheduler) -> None:
        taken = {
            it if isinstance(it, str) else it.command for it in schedulers if isinstance(it, str | Program)
        }
        for scheduler in schedulers:
            if isinstance(scheduler, str):
                self.arguments.append(f"--vs={scheduler}")
            elif isinstance(scheduler, Program):
                self.arguments.append(f"--exec={scheduler.command}")
            else:
                name, copies = name_of(scheduler), 1
                while name in taken or name in self.hosted:
                    copies += 1
                    name = f"{name_of(scheduler)} #{copies}"
                self.hosted[name] = scheduler
                self.arguments.append(f"--exec={name}")

    def perform(self, files: list[str], executor: Executor | None = None, shards: int | None = None) -> Json:
        """`files` are the options that name files to write. They go to `merge` if the work is split."""
        if executor is None:
            if shards is not None:
                raise TypeError("`shards` needs an `executor`")
            document, complaints = execute([*self.arguments, *self.common, *files], self.hosted)
        else:
            parts = self._split(executor, (os.cpu_count() or 1) if shards is None else shards)
            with scratch() as folder:
                paths = [folder / f"part{index}.json" for index in range(1, len(parts) + 1)]
                for path, part in zip(paths, parts, strict=True):
                    path.write_text(json.dumps(part), encoding="utf-8")
                document, complaints = execute(["merge", *map(str, paths), *self.common, *files], {})
        for complaint in complaints:
            warnings.warn(complaint, stacklevel=3)
        return document

    def _split(self, executor: Executor, shards: int) -> list[Json]:
        if shards < 1:
            raise ValueError(f"`shards` must be at least 1, not {shards}")
        # Plain pickle would send only the name of a function that a notebook or a script defines.
        hosted = cloudpickle.dumps(self.hosted)
        commands = [[*self.arguments, *self.common, f"--shard={i}/{shards}"] for i in range(1, shards + 1)]
        futures = [executor.submit(_perform_shard, command, hosted) for command in commands]
        try:
            return [future.result() for future in as_completed(futures)]
        finally:
            for future in futures:
                future.cancel()


def _perform_shard(arguments: list[str], hosted: bytes) -> Json:
    return execute(arguments, cloudpickle.loads(hosted))[0]


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="outplay") as folder:
        yield Path(folder)


def _option(name: str, value: Any) -> str:
    return f"--{name.replace('_', '-')}={write(value)}"


def _setting(value: Any, separators: str = ",:") -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Iterable) and not isinstance(value, str):
        return separators[:1].join(_setting(item, separators[1:]) for item in value)
    return write(value)
