import math

from kit import Rng, Xoshiro256PlusPlus


def sweep(spins: list[int], temperature: float, rng: Rng) -> None:
    """One sweep of a ring of spins, each +1 or -1. It changes `spins` in place."""
    n = len(spins)
    for _ in range(n + rng.integers(2)):
        site = rng.integers(n)
        cost = 2 * spins[site] * (spins[(site + 1) % n] + spins[(site - 1) % n])
        if rng.random() < math.exp(-cost / temperature):
            spins[site] = -spins[site]


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    spins, total = [1] * 8, 0
    for _ in range(50_000):
        sweep(spins, 2.5, rng)
        total -= sum(spins[i] * spins[(i + 1) % 8] for i in range(8))
    t = math.tanh(1 / 2.5)
    exact = -(t + t**7) / (1 + t**8)
    print(f"e = {total / (8 * 50_000):.2f}, and should be {exact:.2f}")
