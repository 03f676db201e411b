from kit import Rng


def mended(rng: Rng) -> int:
    """A word of 64 bits made from R250's, but free of its triplets."""
    for _ in range(4):
        rng.next_u64()  # thrown away
    return rng.next_u64()
