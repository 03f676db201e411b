from kit import Rng


def table(weights: list[float]) -> list[tuple[float, int]]:
    """For each column, the share that its own face keeps, and the other face."""
    # BEGIN SOLUTION
    count = len(weights)
    average = sum(weights) / count
    heights = [weight / average for weight in weights]
    columns = [(1.0, k) for k in range(count)]
    short = [k for k in range(count) if heights[k] < 1]
    tall = [k for k in range(count) if heights[k] >= 1]
    while short and tall:
        taker, giver = short.pop(), tall.pop()
        columns[taker] = (heights[taker], giver)
        heights[giver] -= 1 - heights[taker]
        if heights[giver] < 1:
            short.append(giver)
        else:
            tall.append(giver)
    return columns
    # END SOLUTION


def roll(columns: list[tuple[float, int]], rng: Rng) -> int:
    """One face, drawn from a table. `rng.integers(n)` is one of 0, …, n − 1."""
    # BEGIN SOLUTION
    column = rng.integers(len(columns))
    share, alias = columns[column]
    return column if rng.random() < share else alias
    # END SOLUTION
