def energy(spins: list[int], size: int, field: float) -> float:
    """The total energy E."""
    # BEGIN SOLUTION
    total = 0.0
    for y in range(size):
        for x in range(size):
            right = spins[y * size + (x + 1) % size]
            below = spins[(y + 1) % size * size + x]
            total -= spins[y * size + x] * (right + below + field)
    return total
    # END SOLUTION


def flip_cost(spins: list[int], size: int, site: int, field: float) -> float:
    """The change in E if `spins[site]` were flipped."""
    # BEGIN SOLUTION
    y, x = divmod(site, size)
    across = spins[y * size + (x + 1) % size] + spins[y * size + (x - 1) % size]
    along = spins[(y + 1) % size * size + x] + spins[(y - 1) % size * size + x]
    return 2 * spins[site] * (across + along + field)
    # END SOLUTION
