from kit import Rng, Xoshiro256PlusPlus


def grow(steps: int, rng: Rng) -> tuple[float, float]:
    """One attempt: its weight, and its squared end-to-end distance."""
    # BEGIN SOLUTION
    x, y = 0, 0
    visited = {(x, y)}
    weight = 1.0
    for _ in range(steps):
        neighbours = (x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)
        free = [site for site in neighbours if site not in visited]
        if not free:
            return 0.0, 0.0
        weight *= len(free)
        x, y = free[rng.integers(len(free))]
        visited.add((x, y))
    return weight, x**2 + y**2
    # END SOLUTION


def estimate(steps: int, attempts: int, rng: Rng) -> tuple[float, float]:
    """Estimates of the number of walks, and of their mean squared size."""
    # BEGIN SOLUTION
    weights = sizes = 0.0
    for _ in range(attempts):
        w, size = grow(steps, rng)
        weights += w
        sizes += w * size
    return weights / attempts, sizes / weights
    # END SOLUTION


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    for steps in [4, 10, 20, 40]:
        count, size = estimate(steps, 10_000, rng)
        print(f"{steps:2} steps: {count:.3e} walks, mean square size {size:.2f}")
