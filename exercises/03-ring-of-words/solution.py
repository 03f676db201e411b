from kit import Xoshiro256PlusPlus


def lagged(table: list[int], q: int, add: bool, count: int) -> list[int]:
    """The `count` words that follow `table`, whose length is the longer lag p."""
    # BEGIN SOLUTION
    ring, p = list(table), len(table)
    words = []
    for n in range(count):
        oldest, other = ring[n % p], ring[(n - q) % p]
        word = (oldest + other) % 2**32 if add else oldest ^ other
        ring[n % p] = word
        words.append(word)
    return words
    # END SOLUTION


def mean_product(words: list[int], p: int, q: int) -> float:
    """The mean of ξ(n) ξ(n − q) ξ(n − p), where q < p < `len(words)`."""
    # BEGIN SOLUTION
    xi = [word / 2**32 for word in words]
    products = [xi[n] * xi[n - q] * xi[n - p] for n in range(p, len(xi))]
    return sum(products) / len(products)
    # END SOLUTION


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    table = [rng.next_u32() for _ in range(250)]
    for add in [False, True]:
        words = lagged(table, 103, add, 300_000)
        for p, q in [(250, 102), (250, 103), (250, 147), (500, 206)]:
            product = mean_product(words, p, q)
            print(f"add = {add}, lags {p} and {q}: {product:.4f}")
