import math

Matrix = list[list[float]]


def pair_covariance(sd1: float, sd2: float, rho: float) -> Matrix:
    """The covariance matrix of a pair."""
    # BEGIN SOLUTION
    shared = rho * sd1 * sd2
    return [[sd1**2, shared], [shared, sd2**2]]
    # END SOLUTION


def factor(sigma: Matrix) -> Matrix | None:
    """The lower triangular V with V Vᵀ = `sigma`, if there is one."""
    # BEGIN SOLUTION
    n = len(sigma)
    v = [[0.0] * n for _ in range(n)]
    for i in range(n):
        for j in range(i + 1):
            explained = sum(v[i][k] * v[j][k] for k in range(j))
            rest = sigma[i][j] - explained
            if i == j and rest <= 0:
                return None
            v[i][j] = math.sqrt(rest) if i == j else rest / v[j][j]
    return v
    # END SOLUTION


def correlate(mean: list[float], v: Matrix, z: list[float]) -> list[float]:
    """The correlated vector that the standard normal numbers `z` become."""
    # BEGIN SOLUTION
    n = len(mean)
    return [mean[i] + sum(v[i][k] * z[k] for k in range(n)) for i in range(n)]
    # END SOLUTION
