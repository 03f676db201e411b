import answer
from kit import Rng


def deal(size: int, rng: Rng) -> list[int]:
    """A new pack, shuffled once."""
    cards = list(range(size))
    answer.shuffle(cards, rng)
    return cards
