"""The plain way to a curve's modulus, proof stress and strength, with pandas and NumPy: tensile.py AREA FILE..."""
import sys

import numpy as np
import pandas as pd


def properties(path: str, area: float) -> tuple[float, ...]:
    table = pd.read_csv(path)
    stress, strain = table["load (N)"].to_numpy() / area, table["strain (%)"].to_numpy() / 100
    proof = strength = stress.max()
    for _ in range(3):
        end = np.argmax(stress > 0.4 * proof)
        start = np.flatnonzero(stress[:end] < 0.1 * proof)[-1] + 1
        modulus, intercept = np.polyfit(strain[start:end], stress[start:end], 1)
        proof = stress[np.argmax(strain - (stress - intercept) / modulus > 0.002)]
    broken = np.argmin(np.diff(stress))
    return strength, modulus, proof, strain[broken], np.trapz(stress[:broken], strain[:broken])


if __name__ == "__main__":
    for name in sys.argv[2:]:
        print(name, *properties(name, float(sys.argv[1])), sep=",")
