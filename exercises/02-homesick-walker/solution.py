def direction(x: int) -> int:
    """East, north, west or south (0 to 3), from a 32-bit state of the generator."""
    return x >> 30


if __name__ == "__main__":
    x = 1
    for steps in [4, 16, 64, 256, 1024, 4096]:
        total = 0
        for _ in range(400):
            taken = [0, 0, 0, 0]
            for _ in range(steps):
                x = (69069 * x + 1) % 2**32
                taken[direction(x)] += 1
            total += (taken[0] - taken[2]) ** 2 + (taken[1] - taken[3]) ** 2
        print(f"{steps:4} steps: mean squared distance {total / 400}")
