from kit import Xoshiro256PlusPlus


def run_counts(numbers: list[float]) -> list[int]:
    """How many rising runs have the length 1, 2, 3, 4, and 5 or more."""
    counts = [0] * 5
    length, last = 0, 0.0
    for xi in numbers:
        if length == 0 or xi > last:
            length += 1
        else:
            counts[min(length, 5) - 1] += 1
            length = 0
        last = xi
    return counts


def chi_squared(counts: list[int]) -> float:
    law = [1 / 2, 1 / 3, 1 / 8, 1 / 30, 1 / 120]
    total = sum(counts)
    return total * sum((counts[r] / total - law[r]) ** 2 / law[r] for r in range(5))


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    good = [rng.random() for _ in range(100_000)]
    fibonacci = good[:2]
    while len(fibonacci) < len(good):
        fibonacci.append((fibonacci[-1] + fibonacci[-2]) % 1)
    for name, numbers in [("xoshiro256++", good), ("Fibonacci", fibonacci)]:
        counts = run_counts(numbers)
        print(f"{name}: {counts}, chi squared = {chi_squared(counts):.1f}")
