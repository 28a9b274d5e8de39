"""What the commands return."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, TypeVar

from ._executable import Error
from ._game import Json
from ._instances import Instance
from ._numbers import Ratio, brief, fraction, nearest_float, ratio, whole

_End = TypeVar("_End", Fraction, Ratio)


@dataclass(frozen=True, eq=False, repr=False)
class Bracket(Generic[_End]):
    """A value that is proved to lie between two ends. A comparison is true only if it is certain."""

    low: _End
    high: _End

    @property
    def exact(self) -> _End:
        """The value itself. Raises `Error` if the ends differ."""
        if self.low != self.high:
            raise Error(f"the value is only known to lie in {self}; `seconds=` may narrow that")
        return self.low

    def __le__(self, bound: Ratio) -> bool:
        return self.high <= bound

    def __lt__(self, bound: Ratio) -> bool:
        return self.high < bound

    def __ge__(self, bound: Ratio) -> bool:
        return self.low >= bound

    def __gt__(self, bound: Ratio) -> bool:
        return self.low > bound

    def __eq__(self, other: object) -> bool:
        ends = (other.low, other.high) if isinstance(other, Bracket) else (other, other)
        return (self.low, self.high) == ends

    def __hash__(self) -> int:
        return hash(self.low)

    def __repr__(self) -> str:
        return brief(self.low) if self.low == self.high else f"[{brief(self.low)}, {brief(self.high)}]"


def _quantities(ends: Json) -> Bracket[Fraction]:
    return Bracket(fraction(ends["low"]), fraction(ends["high"]))


def _ratios(ends: Json) -> Bracket[Ratio]:
    return Bracket[Ratio](ratio(ends["low"]), ratio(ends["high"]))


def _cell(text: str | None, exact: bool) -> Ratio | None:
    if text is None:
        return None
    return ratio(text) if exact else nearest_float(ratio(text))


def _parameter(text: str, exact: bool) -> Any:
    try:
        value = Fraction(text)
    except ValueError:
        return text
    if value.denominator == 1:
        return value.numerator
    return value if exact else nearest_float(value)


class _Drawn:
    def __init__(self, document: Json, svg: str) -> None:
        self.json = document
        """What the command prints with `--json`."""
        self.svg = svg
        """The picture that Jupyter shows. It is empty for the points of a sweep."""

    def _repr_svg_(self) -> str | None:
        return self.svg or None


class Result(_Drawn):
    """One game. If it did not finish, asking for a score raises `Error` with the reason."""

    def __init__(self, document: Json, svg: str = "") -> None:
        super().__init__(document, svg)
        self.game: str = document["game"]
        self.adversary: str | None = document["adversary"]
        self.parameters = {name: _parameter(text, True) for name, text in document["parameters"].items()}
        self.scheduler: str = document["scheduler"]
        self.outcome: str = document["outcome"]
        """`finished`, `forfeit` or `limit`."""
        self.reason: str | None = document.get("reason")
        self.jobs = whole(document["jobs"])
        self.guarantee = None if document["guarantee"] is None else fraction(document["guarantee"])
        """The ratio that the adversary forces on every deterministic scheduler."""

    def _score(self, key: str) -> Any:
        if self.outcome != "finished":
            raise Error(f"there is no score: {self!r}")
        return self.json[key]

    @property
    def online(self) -> Fraction:
        """The scheduler's score; with `trials`, its mean."""
        return fraction(self._score("online"))

    @property
    def optimum(self) -> Bracket[Fraction]:
        """The best offline score."""
        return _quantities(self._score("optimum"))

    @property
    def ratio(self) -> Bracket[Ratio]:
        """How many times worse the scheduler is than the optimum."""
        return _ratios(self._score("ratio"))

    @property
    def adjusted_ratio(self) -> Bracket[Ratio]:
        """The ratio after the additive constant that the adversary grants, if it grants one."""
        return _ratios(self.json.get("adjusted_ratio") or self._score("ratio"))

    @property
    def confidence(self) -> Bracket[Ratio] | None:
        """With `trials`, the 95% confidence interval of the ratio."""
        return _ratios(self.json["trials"]["interval"]) if "trials" in self.json else None

    def rows(self, *, exact: bool = False) -> list[Json]:
        """One row for `pandas.DataFrame`, in floats unless `exact`."""
        found = self.json
        row = {name: _parameter(text, exact) for name, text in found["parameters"].items()}
        row |= {key: getattr(self, key) for key in ("adversary", "scheduler", "outcome", "jobs")}
        row |= {key: _cell(found[key], exact) for key in ("online", "guarantee")}
        brackets: Json = {
            key: found[key] or {} for key in ("optimum", "ratio", "adjusted_ratio") if key in found
        }
        if "trials" in found:
            brackets["confidence"] = found["trials"]["interval"]
        for key, ends in brackets.items():
            row |= {f"{key}_{end}": _cell(ends.get(end), exact) for end in ("low", "high")}
        return [row | {"reason": self.reason}]

    def __repr__(self) -> str:
        settings = "".join(f" {name}={text}" for name, text in self.json["parameters"].items())
        sides = f"{self.scheduler} against {self.adversary}{settings}" if self.adversary else self.scheduler
        if self.outcome != "finished":
            return f"<{sides}: {self.outcome}, {self.reason}>"
        return f"<{sides}: ratio {self.ratio}, online {brief(self.online)}, optimum {self.optimum}>"


class Find(Result):
    """The worst game of a hunt."""

    def __init__(self, document: Json, svg: str, instance: Instance) -> None:
        super().__init__(document, svg)
        self.instance = instance
        """The shrunk instance, which `run` and `solve` take."""

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, on {self.instance!r}>"


class Sweep(_Drawn):
    """A `Result` for each value and scheduler."""

    def __init__(self, document: Json, svg: str) -> None:
        super().__init__(document, svg)
        self.points: Sequence[Result] = [Result(point) for point in document["points"]]

    def __iter__(self) -> Iterator[Result]:
        return iter(self.points)

    def __len__(self) -> int:
        return len(self.points)

    def rows(self, *, exact: bool = False) -> list[Json]:
        """A row for each point, for `pandas.DataFrame`, in floats unless `exact`."""
        return [row for point in self for row in point.rows(exact=exact)]

    def __repr__(self) -> str:
        plan = self.json["plan"]
        return f"<sweep of {plan['adversary']} over {plan['over']}: {len(self)} points>"


class Solution:
    """The optimum of an instance, and a checked schedule."""

    def __init__(self, document: Json) -> None:
        self.json = document
        """What the command prints with `--json`."""
        self.jobs = whole(document["jobs"])
        self.optimum = _quantities(document["optimum"])
        self.method: str = document["method"]
        self.cost = fraction(document["cost"])
        """The score of the schedule; with `using`, of that algorithm's."""

    @property
    def schedule(self) -> list[Json]:
        """Its entries, as docs/formats.md describes them."""
        return self.rows(exact=True)

    def rows(self, *, exact: bool = False) -> list[Json]:
        """The schedule, for `pandas.DataFrame`, in floats unless `exact`."""
        return [
            {key: _cell(value, exact) if isinstance(value, str) else value for key, value in entry.items()}
            for entry in self.json["schedule"]
        ]

    def __repr__(self) -> str:
        return f"<optimum {self.optimum} by {self.method}; a schedule of score {brief(self.cost)}>"
