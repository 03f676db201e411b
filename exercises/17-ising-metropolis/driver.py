import answer
from kit import Rng


def changes(
    start: list[int], size: int, temperature: float, field: float, rng: Rng
) -> list[int]:
    """The sites that one attempt changes in a copy of `start`."""
    spins = list(start)
    answer.attempt(spins, size, temperature, field, rng)
    return [site for site, spin in enumerate(start) if spins[site] != spin]
