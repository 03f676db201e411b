from kit import Rng


def step(w: list[list[float]], state: int, rng: Rng) -> int:
    """Draws the state that follows `state`."""
    # BEGIN SOLUTION
    xi = rng.random()
    total = 0.0
    last_allowed = state
    for to, chance in enumerate(w[state]):
        total += chance
        if xi < total:
            return to
        if chance > 0:
            last_allowed = to
    return last_allowed
    # END SOLUTION


def evolve(w: list[list[float]], p: list[float]) -> list[float]:
    """The distribution one step after `p`."""
    # BEGIN SOLUTION
    states = range(len(p))
    after = [0.0] * len(p)
    for x in states:
        for y in states:
            after[y] += p[x] * w[x][y]
    return after
    # END SOLUTION
