from kit import Rng, Xoshiro256PlusPlus


def adjust(weight: float, target: float, rng: Rng) -> list[float]:
    """The weights of the copies of a walk that go on growing."""
    ratio = weight / target
    if ratio > 2:
        return [weight / 2] * 2
    if ratio >= 0.5:
        return [weight]
    if rng.random() < ratio:
        return [weight / ratio]
    return []


def tour(steps: int, rng: Rng) -> float:
    """The total weight that one tour brings to `steps` steps."""
    sites = [(0, 0)]
    total = 0.0
    waiting = [(0, 1.0)]
    while waiting:
        n, weight = waiting.pop()
        if n == steps:
            total += weight
            continue
        del sites[n + 1 :]
        x, y = sites[n]
        neighbours = (x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)
        free = [site for site in neighbours if site not in sites]
        if free:
            sites.append(free[rng.integers(len(free))])
            target = 1.2 * 2.64 ** (n + 1) * (n + 1) ** (1 / 3)
            for copy in adjust(weight * len(free), target, rng):
                waiting.append((n + 1, copy))
    return total


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    tours = 10_000
    for steps, exact in [(4, 100), (20, 8.97697e8), (60, 9.18958e25)]:
        total = sum(tour(steps, rng) for _ in range(tours))
        print(f"{steps:2} steps: {total / tours / exact:.2f} of the exact count")
