import answer
from kit import Rng


def draw_from_ramp(
    a: float, b: float, h: float, f_of_a: float, f_of_b: float, rng: Rng
) -> float | None:
    """A draw from a straight line, which repeats beyond `a` and `b`."""

    def ramp(x: float) -> float:
        return f_of_a + (f_of_b - f_of_a) * ((x - a) / (b - a) % 1)

    return answer.draw(ramp, a, b, h, rng)
