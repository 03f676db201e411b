import answer


def first_spanning_by_turns(size: int, turn_of_each_site: list[int]) -> int:
    """Takes the order as a lattice, in which each site holds its turn."""
    order = sorted(range(size * size), key=turn_of_each_site.__getitem__)
    return answer.first_spanning(size, order)
