from kit import Rng, Xoshiro256PlusPlus


def independent(sites: int, p: float, rng: Rng) -> list[bool]:
    """Each site is an A with probability `p`."""
    # BEGIN SOLUTION
    return [rng.random() < p for _ in range(sites)]
    # END SOLUTION


def fixed(sites: int, atoms: int, rng: Rng) -> list[bool]:
    """Exactly `atoms` of the sites are A."""
    # BEGIN SOLUTION
    alloy = [False] * sites
    left = atoms
    for site in range(sites):
        if rng.integers(sites - site) < left:
            alloy[site] = True
            left -= 1
    return alloy
    # END SOLUTION


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    for alloy in [independent(400, 0.3, rng), fixed(400, 120, rng)]:
        print(sum(alloy), "atoms of A")
        letters = "".join("A" if is_a else "." for is_a in alloy)
        for start in range(0, 400, 40):
            print(letters[start : start + 40])
