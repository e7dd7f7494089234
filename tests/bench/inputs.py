"""The benchmark's simulated files. Each function returns a name, and makes the file if it is absent."""
import subprocess
from pathlib import Path
from typing import Callable

import numpy as np
import openpyxl
import pandas as pd


def made(name: str, make: Callable[[Path], object]) -> str:
    if not Path(name).exists():
        part = Path("part" + Path(name).suffix)
        make(part)
        part.rename(name)
    return name


def strengths(rows: int, seed: int = 1) -> np.ndarray:
    return 450 * np.random.default_rng(seed).weibull(12, rows)


def csv(name: str, columns: Callable[[], dict[str, np.ndarray]], digits: str = "%.17g") -> str:
    return made(name, lambda path: pd.DataFrame(columns()).to_csv(path, index=False, float_format=digits))


def table(rows: int, digits: str = "%.2f", lot: int = 50) -> str:
    """specimen,lot,strength"""
    layout = f'NR == 1 {{ print "specimen,lot,strength"; next }} {{ printf "S%d,%d,{digits}\\n", NR - 1, 1 + int((NR - 2) / {lot}), $1 }}'
    draw = f"propagate 'y = x' -v x=weibull:scale=450,shape=12 --samples {rows}"
    return made(f"{rows}-{digits.strip('%.')}-{lot}.csv", lambda path: subprocess.run(f"{draw} | LC_ALL=C awk '{layout}' >{path}", shell=True, check=True))


def censored(rows: int) -> str:
    """Lots of 20, of which each specimen stops at a load of its own; one in five survives it."""
    def columns() -> dict[str, np.ndarray]:
        strength, stop = strengths(rows), 1.12 * strengths(rows, 2)
        return {"lot": np.arange(rows) // 20, "strength": np.minimum(strength, stop), "runout": (stop < strength).astype(int)}
    return csv(f"censored-{rows}.csv", columns, "%.6f")


def rounded(rows: int) -> str:
    """Lots of 20, rounded to about half a deviation."""
    return csv(f"rounded-{rows}.csv", lambda: {"lot": np.arange(rows) // 20, "strength": 20 * np.round(strengths(rows) / 20)})


def overlapping(rows: int) -> str:
    def columns() -> dict[str, np.ndarray]:
        below, above = np.random.default_rng(2).uniform(0, 40, (2, rows))
        return {"low": strengths(rows) - below, "high": strengths(rows) + above}
    return csv(f"overlapping-{rows}.csv", columns, "%.6f")


def pass_or_fail(rows: int) -> str:
    """Each specimen is tried at one load: cells such as <412 and >430."""
    def columns() -> dict[str, np.ndarray]:
        load = strengths(rows, 2)
        return {"strength": np.char.add(np.where(strengths(rows) < load, "<", ">"), np.char.mod("%.6f", load))}
    return csv(f"pass-or-fail-{rows}.csv", columns)


def workbook(rows: int) -> str:
    def make(path: Path) -> None:
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        sheet.append(["specimen", "lot", "strength"])
        for i, value in enumerate(strengths(rows)):
            sheet.append([f"S{i}", i // 50, round(value, 2)])
        book.save(path)
    return made(f"{rows}.xlsx", make)


def tensile(files: int, points: int = 10000) -> str:
    """The names of so many curves of a metal, parted by spaces; ten of them differ."""
    def columns(proof: float) -> dict[str, np.ndarray]:
        strain = np.linspace(0, 0.05, points)
        stress = np.minimum(2e5 * strain, proof * (0.9 + strain ** 0.3)) * (strain < 0.0499)
        return {"time (s)": 1000 * strain, "strain (%)": 100 * strain, "load (N)": 50 * stress + np.random.default_rng(1).normal(0, 5, points)}
    kinds = [csv(f"tensile-{points}-{i}.csv", lambda: columns(proof), "%.6f") for i, proof in enumerate(strengths(min(files, 10)))]
    return " ".join(kinds[i % 10] for i in range(files))


def fatigue(rows: int) -> str:
    """Campaigns of 20 at five stresses; about one specimen in five runs out."""
    def columns() -> dict[str, np.ndarray]:
        stress = 100 * 2 ** (np.arange(rows) % 5 / 4)
        life = 1e7 * (stress / 100) ** -5 * np.random.default_rng(1).lognormal(0, 0.4, rows)
        return {"lot": np.arange(rows) // 20, "stress": stress, "cycles": np.minimum(life, 6e6), "runout": (life > 6e6).astype(int)}
    return csv(f"fatigue-{rows}.csv", columns, "%.1f")


def records(groups: int) -> str:
    return made(f"{groups}.fit", lambda path: subprocess.run(f"fitdist -c strength -b lot {table(50 * groups)} >{path} 2>/dev/null", shell=True, check=True))
