def shortest(a: int, m: int) -> list[int]:
    """A shortest h, not zero, with h[0] + h[1] a + h[2] a² ≡ 0 (mod m)."""
    # BEGIN SOLUTION
    reach = int(1.13 * m ** (1 / 3))
    square = a * a % m
    best, least = [m, 0, 0], m * m
    for h1 in range(-reach, reach + 1):
        for h2 in range(-reach, reach + 1):
            h0 = (-h1 * a - h2 * square) % m
            length = h0 * h0 + h1 * h1 + h2 * h2
            if 0 < length < least:
                best, least = [h0, h1, h2], length
    return best
    # END SOLUTION


def planes(states: list[int], h: list[int], m: int) -> int:
    """How many planes with the normal `h` hold a triple of successive states."""
    # BEGIN SOLUTION
    seen = set()
    for n in range(len(states) - 2):
        total = h[0] * states[n] + h[1] * states[n + 1] + h[2] * states[n + 2]
        seen.add(total // m)
    return len(seen)
    # END SOLUTION


if __name__ == "__main__":
    for a, m in [(65539, 2**31), (16807, 2**31 - 1), (48271, 2**31 - 1)]:
        states = [1]
        for _ in range(200_000):
            states.append(a * states[-1] % m)
        h = shortest(a, m)
        gap = sum(each**2 for each in h) ** -0.5
        print(f"a = {a}: {h}, {planes(states, h, m)} planes, {gap:.4f} apart")
