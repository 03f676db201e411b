import math

from kit import Rng


def shares(
    rates: list[list[float]], start: int, duration: float, rng: Rng
) -> list[float]:
    """The share of the time up to `duration` that a molecule is in each state."""
    # BEGIN SOLUTION
    spent = [0.0] * len(rates)
    state, left = start, duration
    while True:
        total = sum(rates[state])
        wait = -math.log(1 - rng.random()) / total if total > 0 else math.inf
        if wait >= left:
            spent[state] += left
            return [time / duration for time in spent]
        spent[state] += wait
        left -= wait
        state = destination(rates[state], total * rng.random())
    # END SOLUTION


# BEGIN SOLUTION
def destination(row: list[float], position: float) -> int:
    """Lays the rates end to end, and finds the one in which `position` falls."""
    chosen = 0
    for to, rate in enumerate(row):
        if rate > 0 and position >= 0:
            chosen = to
        position -= rate
    return chosen


# END SOLUTION
