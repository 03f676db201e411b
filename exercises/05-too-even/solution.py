import math


def histogram(values: list[float], bins: int) -> tuple[list[int], int]:
    """The counts in `bins` equal bins on [0, 1), and how many values are outside."""
    # BEGIN SOLUTION
    counts = [0] * bins
    outside = 0
    for x in values:
        if 0 <= x < 1:
            counts[int(x * bins)] += 1
        else:
            outside += 1
    return counts, outside
    # END SOLUTION


def passes(counts: list[int]) -> bool:
    """Whether the counts could have come from independent uniform numbers."""
    # BEGIN SOLUTION
    bins = len(counts)
    expected = sum(counts) / bins
    chi_squared = sum((count - expected) ** 2 / expected for count in counts)
    pull = (chi_squared - (bins - 1)) / math.sqrt(2 * (bins - 1))
    return abs(pull) < 6
    # END SOLUTION
