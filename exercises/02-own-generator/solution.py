def successor(a: int, c: int, m: int, x: int) -> int:
    """The state that follows `x`."""
    # BEGIN SOLUTION
    return (a * x + c) % m
    # END SOLUTION


def period(a: int, c: int, m: int, seed: int) -> int:
    """The length of the cycle that `seed`, which is below `m`, leads into."""
    # BEGIN SOLUTION
    first_seen: dict[int, int] = {}
    x, step = seed, 0
    while x not in first_seen:
        first_seen[x] = step
        x = successor(a, c, m, x)
        step += 1
    return step - first_seen[x]
    # END SOLUTION


def design(m: int) -> tuple[int, int]:
    """A multiplier and an increment that give the period `m`."""
    # BEGIN SOLUTION
    product, rest = 1, m
    for prime in range(2, m + 1):
        if rest % prime == 0:
            product *= prime
        while rest % prime == 0:
            rest //= prime
    if m % 4 == 0:
        product *= 2
    return product + 1, 1
    # END SOLUTION


if __name__ == "__main__":
    m = 6075
    a, c = design(m)
    print(f"a = {a}, c = {c}, m = {m}: period {period(a, c, m, 0)}")
    for numbers in [m // 10, m]:
        counts, x = [0] * 10, 0
        for _ in range(numbers):
            x = successor(a, c, m, x)
            counts[10 * x // m] += 1
        print(f"{numbers} numbers: {counts}")
