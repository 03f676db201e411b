import answer


def walks(seeds: list[int], steps: int) -> list[list[int]]:
    """How many steps each of several walks takes in each direction."""
    all_walks = []
    for x in seeds:
        # A key may be an integer of any kind, or a float with no fraction.
        taken = {0: 0, 1: 0, 2: 0, 3: 0}
        for _ in range(steps):
            x = (69069 * x + 1) & 0xFFFFFFFF
            chosen = answer.direction(x)
            if chosen not in taken:
                raise ValueError(f"there is no direction {chosen}")
            taken[chosen] += 1
        all_walks.append(list(taken.values()))
    return all_walks
