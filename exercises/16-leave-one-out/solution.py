import math


def ratio(a: list[float], b: list[float], blocks: int) -> tuple[float, float]:
    """The mean of `a` over the mean of `b`, and its error from so many `blocks`."""
    # BEGIN SOLUTION
    total_a, total_b = sum(a), sum(b)
    length = len(a) // blocks
    partial = []
    for first in range(0, len(a), length):
        block = slice(first, first + length)
        partial.append((total_a - sum(a[block])) / (total_b - sum(b[block])))
    mean = sum(partial) / blocks
    squares = sum((f - mean) ** 2 for f in partial)
    return total_a / total_b, math.sqrt(squares * (blocks - 1) / blocks)
    # END SOLUTION
