"""Guards an algorithm's ratio in your own CI: pytest test_ratio.py.

A bracket is `<=` a bound only if that is certain, a forfeit raises, and a failure prints the instance.
"""

import pytest
from length_classes import LengthClasses

import outplay


@pytest.mark.parametrize("g", [2, 3, 8])
def test_the_known_adversary_gets_no_more_than_it_did(g: int) -> None:
    result = outplay.play("x-root", LengthClasses, g=g)
    assert result.ratio <= 2, result


def test_a_search_finds_no_bad_one_sided_instance() -> None:
    find = outplay.hunt(LengthClasses, game="interval", classes="one-sided", g=3, jobs=5, games=2000)
    assert find.ratio <= 2, find
