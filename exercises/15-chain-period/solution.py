import math


def period(w: list[list[float]]) -> int | None:
    """The period of an irreducible chain, or None for a reducible one."""
    # BEGIN SOLUTION
    states = range(len(w))
    for start in states:
        if len(set().union(*spread(w, start))) < len(w):
            return None
    history = enumerate(spread(w, 0), start=1)
    return math.gcd(*[time for time, possible in history if 0 in possible])
    # END SOLUTION


# BEGIN SOLUTION
def spread(w: list[list[float]], start: int) -> list[set[int]]:
    """Where a walker from `start` can be after 1, 2, …, 3n steps, with n states."""
    states = range(len(w))
    possible = {start}
    history = []
    for _ in range(3 * len(w)):
        possible = {y for x in possible for y in states if w[x][y] > 0}
        history.append(possible)
    return history


# END SOLUTION
