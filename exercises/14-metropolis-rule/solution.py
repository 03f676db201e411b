import math

from kit import Rng


def step(energies: list[float], level: int, temperature: float, rng: Rng) -> int:
    """The level after one Metropolis step from `level`."""
    # BEGIN SOLUTION
    candidate = level + 1 if rng.random() < 0.5 else level - 1
    if not 0 <= candidate < len(energies):
        return level
    cost = energies[candidate] - energies[level]
    if cost <= 0 or rng.random() < math.exp(-cost / temperature):
        return candidate
    return level
    # END SOLUTION
