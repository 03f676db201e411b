import answer
from kit import Rng


def ring_after(
    spins: list[int], sweeps: int, temperature: float, rng: Rng
) -> list[int]:
    """What becomes of a ring of spins after some sweeps."""
    spins = list(spins)
    for _ in range(sweeps):
        answer.sweep(spins, temperature, rng)
    return spins


def mean_walls(sweeps: int, temperature: float, rng: Rng) -> float:
    """The mean number of walls in a ring of eight, after the first 60 sweeps."""
    spins = ring_after([1] * 8, 60, temperature, rng)
    walls = 0
    for _ in range(sweeps):
        answer.sweep(spins, temperature, rng)
        walls += sum(spins[i] != spins[i - 1] for i in range(8))
    return walls / sweeps
