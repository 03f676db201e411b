import answer
from kit import Rng, Xoshiro256PlusPlus


def sites(steps: int, rng: Rng) -> list[tuple[int, int]]:
    return [(x, y) for x, y in answer.self_avoiding_walk(steps, rng)]


def mean_contacts(steps: int, walks: int, rng: Rng) -> float:
    """The mean number of pairs of sites that touch, but not along the walk."""
    contacts = 0
    for _ in range(walks):
        visited = set(sites(steps, rng))
        pairs = sum(
            [((x + 1, y) in visited) + ((x, y + 1) in visited) for x, y in visited]
        )
        contacts += pairs - steps
    return contacts / walks


def shared_steps(steps: int, rng: Rng) -> int:
    """How many steps a walk shares with a shorter one from the same stream."""
    seed = rng.next_u64()
    shorter = sites(steps - 1, Xoshiro256PlusPlus(seed))
    longer = sites(steps, Xoshiro256PlusPlus(seed))
    shared = 0
    for a, b in zip(shorter[1:], longer[1:]):
        if a != b:
            break
        shared += 1
    return shared
