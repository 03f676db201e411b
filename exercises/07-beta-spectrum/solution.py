import math

from kit import Rng


def spectrum(energy: float, q: float) -> float:
    return math.sqrt(energy) * (q - energy) ** 2


def electron_energy(q: float, rng: Rng) -> float:
    """The kinetic energy of the electron from a decay that releases `q`."""
    roof = spectrum(q / 5, q)
    while True:
        energy = q * rng.random()
        if roof * rng.random() < spectrum(energy, q):
            return energy
