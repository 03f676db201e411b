def fraction(word: int) -> float:
    """A number in [0, 1), from a word of 64 bits."""
    # BEGIN SOLUTION
    return (word >> 11) / 2**53
    # END SOLUTION


def choose(word: int, n: int) -> int | None:
    """An outcome below `n`, or None if this word of 8 bits must be set aside."""
    # BEGIN SOLUTION
    if word < 256 - 256 % n:
        return word % n
    return None
    # END SOLUTION
