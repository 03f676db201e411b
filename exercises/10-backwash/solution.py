def pour(size: int, occupied: list[bool]) -> tuple[bool, list[bool]]:
    """Whether the lattice spans, and which sites are joined to the top row."""
    sites = size * size
    top = sites
    parent = list(range(top + 1))
    for site in range(sites):
        if not occupied[site]:
            continue
        if site < size:
            union(parent, site, top)
        elif occupied[site - size]:
            union(parent, site, site - size)
        if site % size > 0 and occupied[site - 1]:
            union(parent, site, site - 1)
    source = find(parent, top)
    wet = [find(parent, site) == source for site in range(sites)]
    return any(wet[-size:]), wet


def find(parent: list[int], site: int) -> int:
    while parent[site] != site:
        parent[site] = parent[parent[site]]
        site = parent[site]
    return site


def union(parent: list[int], a: int, b: int) -> None:
    a, b = find(parent, a), find(parent, b)
    parent[a] = b


if __name__ == "__main__":
    picture = "".join(["#....", "##.#.", ".#...", ".#.##", ".#.#."])
    spans, wet = pour(5, [sign == "#" for sign in picture])
    print(f"spans: {spans}; wet sites are shown as ~")
    for site, dry in enumerate(picture):
        print("~" if wet[site] else dry, end="\n" if site % 5 == 4 else "")
