"""The benchmark's job in pandas and SciPy: peer.py FILE [GROUPS], the latter to loop over so many lots."""
import sys
import time

import numpy as np
import pandas as pd
from scipy import stats


def fit_and_test(values: np.ndarray) -> list[float]:
    """Fits the three laws, and returns their Anderson-Darling statistics."""
    ordered = np.sort(values)
    weights = (2 * np.arange(1, len(ordered) + 1) - 1) / len(ordered)
    fits = [
        (stats.norm, stats.norm.fit(values)),
        (stats.lognorm, stats.lognorm.fit(values, floc=0)),
        (stats.weibull_min, stats.weibull_min.fit(values, floc=0)),
    ]
    return [
        -len(ordered) - float(np.sum(weights * (law.logcdf(ordered, *fit) + law.logsf(ordered, *fit)[::-1])))
        for law, fit in fits
    ]


def main() -> None:
    if len(sys.argv) == 2:
        print(fit_and_test(pd.read_csv(sys.argv[1], usecols=["strength"])["strength"].to_numpy()))
        return
    lots = pd.read_csv(sys.argv[1], nrows=50 * int(sys.argv[2])).groupby("lot", sort=False)["strength"]
    start = time.perf_counter()
    for _, lot in lots:
        fit_and_test(lot.to_numpy())
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main()
