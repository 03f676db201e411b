import math

from kit import Rng


# BEGIN SOLUTION
def attempt(rate: float, rng: Rng) -> float | None:
    """One trial: the candidate, if it is accepted."""
    x = -math.log(1 - rng.random()) / rate
    return x if rng.random() < 1 / (1 + x**2) else None


# END SOLUTION
def draw(rate: float, rng: Rng) -> float:
    """A draw from the density proportional to exp(−rate × x)/(1 + x²), for x ≥ 0."""
    # BEGIN SOLUTION
    while True:
        x = attempt(rate, rng)
        if x is not None:
            return x
    # END SOLUTION


def area(rate: float, trials: int, rng: Rng) -> float:
    """The area under that function, estimated from so many `trials`."""
    # BEGIN SOLUTION
    accepted = sum(attempt(rate, rng) is not None for _ in range(trials))
    return accepted / trials / rate
    # END SOLUTION
