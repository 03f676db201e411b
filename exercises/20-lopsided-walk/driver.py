from itertools import cycle

import answer
from kit import Rng

PERIOD = 2**17 - 1


def test_register(steps: int, walks: int, rng: Rng) -> float:
    """The learner's test of the shift register with lags 17 and 5."""
    table = [rng.next_u64() for _ in range(17)]
    table[0] |= 1 << 63
    words = []
    for n in range(1, PERIOD + 1):
        table[n % 17] ^= table[(n + 12) % 17]
        words.append(table[n % 17])
    # Playing one period over and over is much quicker than running the register.
    register = Rng()
    register.next_u64 = cycle(words).__next__  # type: ignore[method-assign]
    return answer.walk_test(steps, walks, register)
