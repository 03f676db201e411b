import numpy as np

from kit import Rng, Xoshiro256PlusPlus


def specific_heat(energies: list[int], sites: int, temperature: float) -> float:
    """The specific heat per spin, from measurements of the total energy."""
    values = np.array(energies, dtype=np.float64)
    variance = np.mean((values - np.mean(values)) ** 2)
    return float(variance) / (sites * temperature**2)


def simulate(size: int, rng: Rng) -> list[int]:
    """A quick stand-in for 2000 measurements of the total energy at T = 1.5.

    On a large lattice they are Gaussian, with e = -1.951 and c = 0.197.
    """
    noise = (rng.random((2000, 12)) - 0.5).sum(axis=1)
    energies = -1.951 * size**2 + 1.5 * size * 0.197**0.5 * noise
    return [4 * round(energy / 4) for energy in energies]


if __name__ == "__main__":
    generator = Xoshiro256PlusPlus(1)
    for side in (16, 64, 256, 1024, 4096):
        heat = specific_heat(simulate(side, generator), side * side, 1.5)
        print(f"L = {side:4}: c = {heat:.3f}")
