from collections.abc import Callable

from kit import Rng


def draw(
    f: Callable[[float], float], a: float, b: float, h: float, rng: Rng
) -> float | None:
    """A draw from `f` between `a` and `b`, or None if `f` is found to exceed `h`."""
    # BEGIN SOLUTION
    while True:
        x = a + rng.random() * (b - a)
        y = rng.random() * h
        if f(x) > h:
            return None
        if y < f(x):
            return x
    # END SOLUTION
