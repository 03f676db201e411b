import math

from kit import Rng, Xoshiro256PlusPlus

WARM_UP = 1000


def mean_height(temperature: float, steps: int, rng: Rng) -> float:
    """The mean height over `steps` Metropolis steps, after a warm-up."""
    reach = 2 * temperature
    height = temperature
    total, count = 0.0, 0
    for step in range(WARM_UP + steps):
        candidate = height + reach * (2 * rng.random() - 1)
        ratio = math.exp((height - candidate) / temperature)
        if candidate >= 0 and rng.random() < ratio:
            height = candidate
        if step >= WARM_UP:
            total += height
            count += 1
    return total / count


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    for temperature in [0.5, 1.0, 2.0]:
        height = mean_height(temperature, 200_000, rng)
        print(f"T = {temperature}: mean height {height:.2f}")
