"""Times the tools beside their peers, and prints Markdown tables: run.py FOLDER [PART]..., with the tools on PATH."""
import csv
import os
import shlex
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from inputs import censored, fatigue, overlapping, pass_or_fail, records, rounded, table, tensile, workbook
from margins import PROBLEMS

HERE = Path(__file__).resolve().parent
SCIPY = f"{sys.executable} {HERE / 'peer.py'}"
R = f"Rscript {HERE / 'peer.R'}"
FIT = "fitdist -c strength"
LOAD = "--load gumbel:mean=100,cov=0.2"
LOTS = "conform -c strength -b lot --rule cmh17 --against normal:mean=431,sd=44 --alpha 5%"
TENSILE = "curves -c load --strain strain --area 50"
DOSSIER = "dossier -c strength --rule b-basis"
FORMULA = "'y=a*b/c' -v a=normal:mean=9,sd=1 -v b=weibull:mean=5,sd=1 -v c=lognormal:mean=2,sd=0.1"


class Cost(NamedTuple):
    seconds: float
    peak_bytes: int


def measure(command: str, runs: int = 3, source: str = os.devnull) -> Cost:
    """The median time of the whole process, and its peak memory; the output goes to a file."""
    times: list[float] = []
    # A child of this process would start with its peak memory, so one run goes through GNU time.
    for prefix in [[]] * runs + [["/usr/bin/time", "-f", "%M", "-o", "peak"]]:
        with open(source, "rb") as stdin, open("output", "wb") as stdout:
            start = time.perf_counter()
            subprocess.run(prefix + shlex.split(command), stdin=stdin, stdout=stdout, stderr=subprocess.DEVNULL, check=True)
            times.append(time.perf_counter() - start)
    return Cost(statistics.median(times[:runs] or times), 1024 * int(Path("peak").read_text()))


def show(seconds: float) -> str:
    return f"{1000 * seconds:.3g} ms" if seconds < 0.1 else f"{seconds:,.0f} s" if seconds > 100 else f"{seconds:.3g} s"


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(title: str, *names: str) -> None:
    print(f"\n### {title}\n")
    row(*names)
    print("|---|" + "--:|" * (len(names) - 1))


def ratio(own: float, other: float) -> str:
    return f"{other / own:,.{int(other < 10 * own)}f}"


def compare(work: str, own: Cost, peer: str, other: Cost) -> None:
    row(work, show(own.seconds), f"{own.peak_bytes / 1e6:,.0f}", peer, show(other.seconds), f"{other.peak_bytes / 1e6:,.0f}", ratio(own.seconds, other.seconds))


def peers() -> None:
    heading("Beside the peers", "work", "time", "MB", "peer", "its time", "its MB", "ratio of times")
    small, large, lots, million, groups, book = table(1000), table(10**7), table(5 * 10**6), censored(10**6), censored(20000), workbook(500000)
    own = measure(f"{FIT} {small}", 200)
    compare("`fitdist`, 1,000 rows", own, "SciPy", measure(f"{SCIPY} {small}"))
    compare("the same", own, "fitdistrplus", measure(f"{R} fitdistrplus {small}"))
    own = measure(f"{FIT} {large}", 5)
    compare("10 million rows, two decimals", own, "SciPy", measure(f"{SCIPY} {large}", 0))
    compare("the same", own, "`fread` (reads only)", measure(f"{R} fread {large}", 5))
    distinct = table(10**7, "%.17g")
    compare("10 million rows, 17 digits", measure(f"{FIT} {distinct}"), "`fread` (reads only)", measure(f"{R} fread {distinct}"))
    loop = measure(f"{SCIPY} {lots} 500", 0)._replace(seconds=200 * float(Path("output").read_text()))
    compare("100,000 groups of 50", measure(f"{FIT} -b lot {lots}"), "SciPy (500 groups, × 200)", loop)
    compare("a million censored values", measure(f"{FIT} --censored runout {million}"), "`survreg`", measure(f"{R} survreg {million}", 0))
    compare("1,000 censored groups of 20", measure(f"{FIT} --censored runout -b lot {groups}"), "`survreg` (no test of fit)", measure(f"{R} survreg_lots {groups}", 0))
    compare("a workbook of 500,000 rows", measure(f"{FIT} {book}"), "readxl (reads only)", measure(f"{R} readxl {book}"))
    campaigns, folder = fatigue(20000), tensile(100)
    lines = measure(f"snfit -c cycles --stress stress --censored runout --at 2e6 -b lot {campaigns}")
    compare("`snfit`, 1,000 campaigns of 20", lines, "`survreg` (no tests)", measure(f"{R} sn_lots {campaigns}", 0))
    compare("`curves --strain`, 100 files of 10,000 points", measure(f"{TENSILE} {folder}", 9), "pandas and NumPy", measure(f"{sys.executable} {HERE / 'tensile.py'} 50 {folder}"))


def margins() -> None:
    heading("`ruin --margin` beside OpenTURNS, at the same error", "problem", "time", "`pf_error` (%)", "OpenTURNS", "ratio")
    for number, problem in enumerate(PROBLEMS):
        own = measure(f"ruin --margin '{problem.model()}'", 5).seconds
        error = float(next(csv.DictReader(Path("output").read_text().splitlines()))["pf_error"])
        measure(f"{sys.executable} {HERE / 'margins.py'} {number} {error}", 0)
        other = float(Path("output").read_text().split()[-1])
        row(problem.title, show(own), f"{100 * error:.2f}", show(other), ratio(own, other))


def clock() -> None:
    million, names = table(10**6, "%.17g"), [f"v{i}" for i in range(100)]
    laws = "".join(f"{name}~lognormal:mean=1,sd=.1;" for name in names)
    heading("Other work", "work", "time")
    for work, command in [
        ("a program that does nothing", "true"),
        ("`fitdist`, a million distinct values", f"{FIT} {million}"),
        ("`fitdist`, 1,000 coarsely rounded groups of 20", f"{FIT} -b lot {rounded(20000)}"),
        ("`ecdf`, a million", f"ecdf -c strength {million}"),
        ("`ecdf`, 10,000 overlapping classes", f"ecdf -c low --upper high {overlapping(10**4)}"),
        ("the same, 100,000", f"ecdf -c low --upper high {overlapping(10**5)}"),
        ("`ecdf`, 10,000 cells `<t` and `>t`", f"ecdf {pass_or_fail(10**4)}"),
        ("the same, 100,000", f"ecdf {pass_or_fail(10**5)}"),
        ("`tailfit`, a million", f"tailfit -c strength {million}"),
        ("`dispersion --batch`, a million", f"dispersion -c strength --batch lot {million}"),
        ("`stabilize --summary`, a million", f"stabilize -c strength --summary {million}"),
        ("`sizefit`, a million", f"sizefit -c strength --size lot --model power --at 5 {million}"),
        ("`safety --rule b-basis`, 10,000 groups of 30", f"safety -c strength -b lot --rule b-basis {table(300000, lot=30)}"),
        ("`conform --rule cmh17`, 10,000 lots of 5", f"{LOTS} {table(50000, lot=5)}"),
        ("`curves`, 1,000 files of 10,000 points", f"curves -c load {tensile(1000)}"),
        ("the same with `--strain`", f"{TENSILE} {tensile(1000)}"),
        ("`ruin`", f"ruin --strength lognormal:mean=300,cov=0.1 {LOAD}"),
        ("`ruin --margin`, 100 variables", f"ruin --margin '{laws}g=125-{'-'.join(f'{name}^2' for name in names)}+v0*v1'"),
        ("`propagate`, a million samples", f"propagate {FORMULA} --samples 1000000"),
        ("`dossier`, 10,000 specimens", f"{DOSSIER} {table(10**4)}"),
    ]:
        seconds = measure(command).seconds
        size = f", {Path('output').stat().st_size / 1e6:.2f} MB" if command.startswith("dossier") else ""
        row(work, show(seconds if seconds > 0.02 else measure(command, 100).seconds) + size)


def growth() -> None:
    heading("At ten times the input", "tool", "input", "times the time", "times the memory")
    rows = ("200,000 to 2 million rows", [table(n, "%.17g") for n in (2 * 10**5, 2 * 10**6)])
    tools = ["fitdist", "ecdf", "probpaper", "tailfit", "dispersion", "stabilize", "sizefit --size lot --at 5", "safety --rule b-basis"]
    jobs = [(command, *rows) for command in [f"{tool} -c strength" for tool in tools] + [DOSSIER, LOTS, "propagate --each y=2*strength"]]
    jobs += [
        ("fitdist -c strength --censored runout", "100,000 to a million, censored", [censored(10**5), censored(10**6)]),
        ("ecdf -c low --upper high", "10,000 to 100,000 classes", [overlapping(10**4), overlapping(10**5)]),
        ("curves -c load", "100 to 1,000 files", [tensile(100), tensile(1000)]),
        (TENSILE, "100,000 to a million points", [tensile(1, 10**5), tensile(1, 10**6)]),
        (f"ruin {LOAD}", "600 to 6,000 records", [records(200), records(2000)]),
    ]
    for command, size, files in jobs:
        small, large = (measure(f"{command} {name}") for name in files)
        row(f"`{command.split()[0]}`", size, f"{large.seconds / small.seconds:.1f}", f"{large.peak_bytes / small.peak_bytes:.1f}")


if __name__ == "__main__":
    os.makedirs(sys.argv[1], exist_ok=True)
    os.chdir(sys.argv[1])
    for part in (peers, margins, clock, growth):
        if part.__name__ in sys.argv[2:] or len(sys.argv) == 2:
            part()
