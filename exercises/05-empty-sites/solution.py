from kit import Rng


def empty_sites(side: int, visits: int, rng: Rng) -> int:
    """How many sites of a `side`³ lattice are left empty by so many `visits`."""
    # BEGIN SOLUTION
    visited = [False] * side**3
    for _ in range(visits):
        x = int(rng.random() * side)
        y = int(rng.random() * side)
        z = int(rng.random() * side)
        visited[(x * side + y) * side + z] = True
    return visited.count(False)
    # END SOLUTION


def expected(side: int, visits: int) -> float:
    """The exact mean of `empty_sites` for a perfect generator."""
    # BEGIN SOLUTION
    sites = side**3
    return sites * (1 - 1 / sites) ** visits
    # END SOLUTION
