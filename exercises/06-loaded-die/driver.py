import answer
from kit import Rng


def tally(columns: list[tuple[float, int]], rolls: int, rng: Rng) -> list[int]:
    """How often each face comes up in so many rolls."""
    counts = [0] * len(columns)
    for _ in range(rolls):
        face = answer.roll(columns, rng)
        if face not in range(len(columns)):
            raise ValueError(f"the die has no face {face}")
        counts[int(face)] += 1
    return counts
