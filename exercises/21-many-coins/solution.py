from kit import MASK, Rng


def coins(p: float, rng: Rng) -> int:
    """A word in which each of 64 bits is 1 with probability `p`, independently."""
    # BEGIN SOLUTION
    heads, undecided, rest = 0, MASK, p
    for _ in range(64):
        rest *= 2
        digit = 0
        if rest >= 1:
            rest -= 1
            digit = MASK
        word = rng.next_u64()
        heads |= undecided & digit & ~word
        undecided &= ~(digit ^ word)
        if undecided == 0:
            break
    return heads
    # END SOLUTION
