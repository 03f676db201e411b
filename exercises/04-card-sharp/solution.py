from kit import Rng, Xoshiro256PlusPlus


def shuffle(cards: list[int], rng: Rng) -> None:
    """Puts the cards in a random order."""
    for last in range(len(cards) - 1, 0, -1):
        chosen = rng.integers(last + 1)
        cards[last], cards[chosen] = cards[chosen], cards[last]


if __name__ == "__main__":
    rng = Xoshiro256PlusPlus(1)
    wins = 0
    for _ in range(10_000):
        cards = list(range(52))
        shuffle(cards, rng)
        if any(card == place for place, card in enumerate(cards)):
            wins += 1
    print(f"You win {wins} bets of 10000.")
