import math

from kit import Rng


# BEGIN SOLUTION
def neighbour_sum(spins: list[int], size: int, site: int) -> int:
    y, x = divmod(site, size)
    return (
        spins[y * size + (x + 1) % size]
        + spins[y * size + (x - 1) % size]
        + spins[(y + 1) % size * size + x]
        + spins[(y - 1) % size * size + x]
    )


def total_energy(spins: list[int], size: int, field: float) -> float:
    return -sum(
        spin * (neighbour_sum(spins, size, site) / 2 + field)
        for site, spin in enumerate(spins)
    )


# END SOLUTION


def attempt(
    spins: list[int], size: int, temperature: float, field: float, rng: Rng
) -> None:
    """Offers a flip to one spin, chosen at random. It changes `spins` in place."""
    # BEGIN SOLUTION
    site = rng.integers(len(spins))
    cost = 2 * spins[site] * (neighbour_sum(spins, size, site) + field)
    if cost <= 0 or rng.random() < math.exp(-cost / temperature):
        spins[site] = -spins[site]
    # END SOLUTION


def simulate(
    size: int, temperature: float, field: float, warmup: int, sweeps: int, rng: Rng
) -> tuple[float, float, float]:
    """The energy, absolute magnetisation and specific heat, each per spin."""
    # BEGIN SOLUTION
    sites = size * size
    spins = [1] * sites
    energies = squares = magnetisations = 0.0
    for sweep in range(warmup + sweeps):
        for _ in range(sites):
            attempt(spins, size, temperature, field, rng)
        if sweep >= warmup:
            energy = total_energy(spins, size, field)
            energies += energy
            squares += energy**2
            magnetisations += abs(sum(spins))
    variance = squares / sweeps - (energies / sweeps) ** 2
    heat = variance / (sites * temperature**2)
    return energies / sweeps / sites, magnetisations / sweeps / sites, heat
    # END SOLUTION
