import math

from kit import Xoshiro256PlusPlus


def moments(values: list[float], m: int) -> tuple[float, float, float]:
    """The averages of z, z² and z³ over the sequences of `m` numbers in `values`."""
    # BEGIN SOLUTION
    n = len(values) // m
    first = second = third = 0.0
    for k in range(n):
        mean = sum(values[k * m : (k + 1) * m]) / m
        z = (mean - 0.5) * math.sqrt(12 * m)
        first += z
        second += z**2
        third += z**3
    return first / n, second / n, third / n
    # END SOLUTION


def predicted_skew(p: int, m: int) -> float:
    """⟨z³⟩ for sequences of `m` from an xor generator with the long lag `p`."""
    # BEGIN SOLUTION
    triplets, lag = 0, p
    while lag < m:
        triplets += m - lag
        lag *= 2
    return -6 * triplets / 56 * math.pow(12 / m, 1.5)
    # END SOLUTION


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    words = [rng.next_u32() for _ in range(250)]
    values = []
    for n in range(5_000_000):
        words[n % 250] ^= words[(n - 103) % 250]
        values.append(words[n % 250] / 2**32)
    for m in [250, 400, 750, 1500, 3000, 6000]:
        # For a Gaussian, z³ has the variance 15.
        error = math.sqrt(15 * m / len(values))
        skew, predicted = moments(values, m)[2], predicted_skew(250, m)
        print(f"m = {m:4}: {skew:6.3f} +/- {error:.3f}, predicted {predicted:6.3f}")
