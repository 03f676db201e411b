from kit import MASK, Rng, Xoshiro256PlusPlus


def job_seed(seed: int, job: int) -> int:
    """The seed of one job's generator."""
    # BEGIN SOLUTION
    return (scramble(seed) + job) & MASK
    # END SOLUTION


def share(seed: int, jobs: int, darts: int, worker: int, workers: int) -> int:
    """The hits in those jobs, of `darts` darts each, that fall to `worker`."""
    # BEGIN SOLUTION
    total = 0
    for job in range(worker, jobs, workers):
        rng = Xoshiro256PlusPlus(job_seed(seed, job))
        total += hits(darts, rng)
    return total
    # END SOLUTION


def scramble(x: int) -> int:
    """SplitMix64's scrambler. Different words give different results."""
    x = ((x ^ (x >> 30)) * 0xBF58476D1CE4E5B9) & MASK
    x = ((x ^ (x >> 27)) * 0x94D049BB133111EB) & MASK
    return x ^ (x >> 31)


def hits(darts: int, rng: Rng) -> int:
    """How many of so many darts land in the quarter circle."""
    count = 0
    for _ in range(darts):
        x = rng.random()
        y = rng.random()
        if x * x + y * y < 1:
            count += 1
    return count


if __name__ == "__main__":
    for workers in [1, 2, 7]:
        total = 0
        for worker in range(workers):
            total += share(1, 100, 2000, worker, workers)
        print(f"{workers} workers: {total} hits")
