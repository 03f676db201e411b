from collections import Counter

import answer
from kit import Rng

Walk = list[tuple[int, int]]


def visits(steps: int, gap: int, count: int, rng: Rng) -> list[Walk]:
    """The walks of a chain that starts from a rod, after every `gap` moves."""
    walk = [(x, 0) for x in range(steps + 1)]
    walks = []
    for _ in range(count):
        for _ in range(gap):
            answer.step(walk, rng)
        walks.append([(x, y) for x, y in walk])
    return walks


def outcomes(walk: Walk, steps: int, rng: Rng) -> list[tuple[Walk, int]]:
    """Each walk that came of so many single steps from `walk`, and how often it did."""
    counts: Counter[tuple[tuple[int, int], ...]] = Counter()
    for _ in range(steps):
        after = list(walk)
        answer.step(after, rng)
        counts[tuple((x, y) for x, y in after)] += 1
    return [(list(after), count) for after, count in counts.items()]
