"""A scheduler of your own, beside the published ones: python3 length_classes.py writes ratio.svg."""

from pathlib import Path

import outplay


class LengthClasses:
    """First-fit that lets only jobs of about the same length share a machine."""

    def __init__(self, spread: int = 2) -> None:
        self.spread = spread

    def place(self, job: outplay.Job, board: outplay.Board) -> int:
        for machine in board.machines:
            lengths = [other.length for other in board.jobs_on(machine)] + [job.length]
            if max(lengths) <= self.spread * min(lengths) and board.fits(job, machine):
                return machine
        return board.new_machine


if __name__ == "__main__":
    print(outplay.play("x-root", LengthClasses, g=4))
    print(outplay.hunt(LengthClasses, game="interval", classes="one-sided", g=3, jobs=5, games=2000))
    curves = outplay.sweep("x-root", [LengthClasses, "first-fit", "bucket-greedy"], over={"g": range(2, 17)})
    Path("ratio.svg").write_text(curves.svg, encoding="utf-8")
