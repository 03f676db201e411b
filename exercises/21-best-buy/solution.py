def seconds_needed(series: list[float], seconds: float, error: float) -> float:
    """The time that the chain which made `series` in `seconds` needs for `error`."""
    # BEGIN SOLUTION
    length = 1000
    count = len(series) // length
    blocks = [
        sum(series[k * length : (k + 1) * length]) / length for k in range(count)
    ]
    centre = sum(blocks) / count
    squares = sum((block - centre) ** 2 for block in blocks)
    squared_error = squares / (count - 1) / count
    return seconds * squared_error / error**2
    # END SOLUTION
