from kit import Rng, Xoshiro256PlusPlus


def passage_time(molecules: int, start: int, target: int, rng: Rng) -> int:
    """The number of steps, at least 1, until `target` molecules are on the left."""
    # BEGIN SOLUTION
    left, steps = start, 0
    while True:
        left += -1 if rng.integers(molecules) < left else 1
        steps += 1
        if left == target:
            return steps
    # END SOLUTION


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    for start, target in [(16, 8), (8, 16)]:
        total = sum(passage_time(16, start, target, rng) for _ in range(20))
        print(f"from {start} to {target}: {total // 20} steps on average")
