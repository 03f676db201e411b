import answer


def choices(n: int) -> list[int | None]:
    """What each of the 256 words chooses."""
    return [answer.choose(word, n) for word in range(256)]
