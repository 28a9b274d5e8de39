"""Adaptive adversaries, exact optima and game search for online scheduling.

>>> import outplay
>>> def first_fit(job, board):
...     return next((m for m in board.machines if board.fits(job, m)), board.new_machine)
>>> outplay.play("x-root", first_fit, g=4).ratio >= 1.618
True
"""

from ._board import Board
from ._commands import hunt, play, run, solve, sweep
from ._executable import Error
from ._game import Job, MachineType, Reply, Rules, Tick
from ._instances import Instance
from ._results import Bracket, Find, Result, Solution, Sweep
from ._schedulers import Program, Scheduler

__all__ = [
    "Board",
    "Bracket",
    "Error",
    "Find",
    "Instance",
    "Job",
    "MachineType",
    "Program",
    "Reply",
    "Result",
    "Rules",
    "Scheduler",
    "Solution",
    "Sweep",
    "Tick",
    "hunt",
    "play",
    "run",
    "solve",
    "sweep",
]
