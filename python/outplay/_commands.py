"""The commands. In each, further keywords are what `-p` sets, or `timeout` and the `max_` limits."""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from pathlib import Path

from ._instances import File, Instance, Jobs, store
from ._numbers import Number, write
from ._request import Request, Setting, scratch
from ._results import Find, Result, Solution, Sweep
from ._schedulers import Scheduler


def play(
    adversary: File,
    scheduler: Scheduler,
    *,
    seed: int = 0,
    trials: int = 1,
    seconds: float | None = None,
    save: File | None = None,
    **parameters: Setting,
) -> Result:
    """Plays an adversary, or a proof file, against a scheduler: `play("x-root", mine, g=4)`."""
    request = Request("play", parameters, seed=seed, trials=trials, seconds=seconds)
    request.arguments.append(os.fspath(adversary))
    request.against(scheduler)
    with scratch() as folder:
        return Result(request.perform(_files(folder, save)), _picture(folder))


def run(
    jobs: Jobs,
    scheduler: Scheduler,
    *,
    game: str | None = None,
    columns: Mapping[str, str] | None = None,
    seed: int = 0,
    trials: int = 1,
    seconds: float | None = None,
    save: File | None = None,
    **rules: Setting,
) -> Result:
    """Plays a scheduler on fixed jobs: `run([(0, 3), (1, 5)], mine, g=2)`."""
    request = Request("run", rules, seed=seed, trials=trials, seconds=seconds)
    request.against(scheduler)
    with scratch() as folder:
        request.arguments += store(jobs, folder, game) + _columns(columns)
        return Result(request.perform(_files(folder, save)), _picture(folder))


def solve(
    jobs: Jobs,
    *,
    game: str | None = None,
    columns: Mapping[str, str] | None = None,
    using: str | None = None,
    seconds: float | None = None,
    **rules: Setting,
) -> Solution:
    """Computes the offline optimum: `solve("trace.csv", g=4, seconds=10)`."""
    request = Request("solve", rules, using=using, seconds=seconds)
    with scratch() as folder:
        request.arguments += store(jobs, folder, game) + _columns(columns)
        return Solution(request.perform([]))


def sweep(
    adversary: str,
    schedulers: Scheduler | Sequence[Scheduler],
    *,
    over: Mapping[str, Iterable[Number]],
    seed: int = 0,
    trials: int = 1,
    executor: Executor | None = None,
    shards: int | None = None,
    **parameters: Setting,
) -> Sweep:
    """Plays each scheduler at each value: `sweep("x-root", [mine, "first-fit"], over={"g": range(2, 9)})`.

    With an `executor` the work is split into `shards` tasks, by default one for each local core.
    """
    if len(over) != 1:
        raise ValueError(f"`over` names one parameter with its values, not {len(over)}")
    [(name, values)] = over.items()
    listed = values if isinstance(values, str) else ",".join(map(write, values))
    if not listed:
        raise ValueError(f"`over` gives no value of {name}")
    request = Request("sweep", parameters, over=f"{name}={listed}", seed=seed, trials=trials)
    request.arguments.append(adversary)
    if isinstance(schedulers, Sequence) and not isinstance(schedulers, str):
        request.against(*schedulers)
    else:
        request.against(schedulers)
    with scratch() as folder:
        return Sweep(request.perform(_files(folder, None), executor, shards), _picture(folder))


def hunt(
    scheduler: Scheduler,
    *,
    game: str,
    jobs: int,
    classes: str | Iterable[str] = (),
    demands: bool = False,
    count: int | None = None,
    horizon: Number | None = None,
    games: int | None = None,
    seconds: float | None = None,
    seed: int = 0,
    trials: int = 1,
    save: File | None = None,
    executor: Executor | None = None,
    shards: int | None = None,
    **rules: Setting,
) -> Find:
    """Searches for a scheduler's worst instance: `hunt(mine, game="interval", g=3, jobs=7, games=20_000)`.

    `games` makes the search repeatable, and is shared among the `shards`; `seconds` holds for each.
    """
    request = Request(
        "hunt",
        rules,
        game=game,
        jobs=jobs,
        count=count,
        horizon=horizon,
        games=games,
        seconds=seconds,
        seed=seed,
        trials=trials,
    )
    request.arguments += [f"--class={name}" for name in ([classes] if isinstance(classes, str) else classes)]
    request.arguments += ["--demands"] if demands else []
    request.against(scheduler)
    with scratch() as folder:
        saved = Path(save or folder / "game.json")
        document = request.perform(_files(folder, saved), executor, shards)
        return Find(document, _picture(folder), Instance(json.loads(saved.read_bytes())))


def _columns(columns: Mapping[str, str] | None) -> list[str]:
    return [f"--column={field}={heading}" for field, heading in (columns or {}).items()]


def _files(folder: Path, save: File | None) -> list[str]:
    return [f"--svg={folder / 'picture.svg'}", *([] if save is None else [f"--save={os.fspath(save)}"])]


def _picture(folder: Path) -> str:
    return (folder / "picture.svg").read_text(encoding="utf-8")
