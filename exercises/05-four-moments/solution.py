def moments(values: list[float]) -> tuple[float, float, float, float]:
    """The mean, variance, skew and excess of `values`."""
    # BEGIN SOLUTION
    n = len(values)
    mean = sum(values) / n

    def central(power: int) -> float:
        return sum((x - mean) ** power for x in values) / n

    variance = central(2)
    skew = central(3) / variance**1.5
    excess = central(4) / variance**2 - 3
    return mean, variance, skew, excess
    # END SOLUTION


def cycle(a: int, m: int) -> list[float]:
    """One period of x → ax mod m, from x = 1, as the fractions x/m."""
    # BEGIN SOLUTION
    fractions = []
    x = 1
    while True:
        fractions.append(x / m)
        x = a * x % m
        if x == 1:
            return fractions
    # END SOLUTION


if __name__ == "__main__":
    for a, m in [(17, 1249), (13, 2347), (75, 65537)]:
        values = cycle(a, m)
        rounded = [round(moment, 4) for moment in moments(values)]
        print(f"{a}, {m}: period {len(values)}, {rounded}")
