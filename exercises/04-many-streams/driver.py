import answer


def seed_table(runs: list[int], jobs: list[int]) -> list[int]:
    """The seed of every job in every run, run by run."""
    return [answer.job_seed(run, job) for run in runs for job in jobs]
