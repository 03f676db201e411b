import math

from kit import Rng, Xoshiro256PlusPlus


def first_spanning(size: int, order: list[int]) -> int:
    """How many sites of `order` must be occupied before the lattice spans."""
    # BEGIN SOLUTION
    sites = size * size
    top, bottom = sites, sites + 1
    parent = list(range(sites + 2))
    occupied = [False] * sites + [True, True]
    for count, site in enumerate(order, start=1):
        occupied[site] = True
        row, column = divmod(site, size)
        up = site - size if row > 0 else top
        down = site + size if row + 1 < size else bottom
        left = site - 1 if column > 0 else site
        right = site + 1 if column + 1 < size else site
        for neighbour in (up, down, left, right):
            if occupied[neighbour]:
                a, b = find(parent, site), find(parent, neighbour)
                parent[a] = b
        if find(parent, top) == find(parent, bottom):
            return count
    return sites
    # END SOLUTION


def spanning(size: int, firsts: list[int], p: float) -> float:
    """The spanning probability at `p`, from the values of K in `firsts`."""
    # BEGIN SOLUTION
    n = size * size
    at_least = [0.0] * (n + 2)
    for k in range(n, -1, -1):
        ln_ways = math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)
        term = math.exp(ln_ways + k * math.log(p) + (n - k) * math.log(1 - p))
        at_least[k] = at_least[k + 1] + term
    return sum(at_least[k] for k in firsts) / len(firsts)
    # END SOLUTION


# BEGIN SOLUTION
def find(parent: list[int], site: int) -> int:
    while parent[site] != site:
        parent[site] = parent[parent[site]]
        site = parent[site]
    return site


# END SOLUTION


def fill(size: int, rng: Rng) -> int:
    """K for one random order of the sites."""
    order = sorted(range(size * size), key=lambda _: rng.random())
    return first_spanning(size, order)


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    firsts = {size: [fill(size, rng) for _ in range(200)] for size in (4, 16, 64)}
    print("   p  L =", list(firsts))
    for percent in range(36, 82, 2):
        curves = [spanning(size, firsts[size], percent / 100) for size in firsts]
        print(f"{percent / 100:.2f} ", *(f"{curve:.3f}" for curve in curves))
