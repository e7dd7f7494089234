"""Times the tools beside their peers, and prints Markdown tables: run.py FOLDER, with the tools on PATH."""
import os
import shlex
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
FITDISTRPLUS = (
    'suppressMessages({library(data.table); library(fitdistrplus)}); x <- fread(commandArgs(TRUE))$strength; '
    'print(gofstat(lapply(c("norm", "lnorm", "weibull"), function(law) fitdist(x, law)))$ad)'
)
LOAD = "--load gumbel:mean=100,cov=0.2"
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


def table(rows: int, digits: str = "%.2f", lot: int = 50) -> str:
    """The name of a file of simulated specimens, which is made if it is absent."""
    name = f"{rows}-{digits.strip('%.')}-{lot}.csv"
    if not Path(name).exists():
        layout = f'NR == 1 {{ print "specimen,lot,strength"; next }} {{ printf "S%d,%d,{digits}\\n", NR - 1, 1 + int((NR - 2) / {lot}), $1 }}'
        draw = f"propagate 'y = x' -v x=weibull:scale=450,shape=12 --samples {rows}"
        subprocess.run(f"{draw} | LC_ALL=C awk '{layout}' >part && mv part {name}", shell=True, check=True)
    return name


def show(seconds: float) -> str:
    return f"{1000 * seconds:.3g} ms" if seconds < 0.1 else f"{seconds:,.0f} s" if seconds > 100 else f"{seconds:.3g} s"


def row(*cells: str, met: bool = True) -> None:
    print("| " + " | ".join(cells) + ("" if met else " **missed**") + " |", flush=True)


def heading(title: str, *names: str) -> None:
    print(f"\n### {title}\n")
    row(*names)
    print("|---|" + "--:|" * (len(names) - 1))


def compare(work: str, own: float, peer: str, other: float, target: float = 0) -> None:
    row(work, show(own), peer, show(other), f"{other / own:,.{int(other < 10 * own)}f}", f"{target:g}" if target else "none", met=other / own >= target)


def against_peers() -> None:
    heading("Beside the peers", "`fitdist` on", "time", "peer", "its time", "ratio", "target")
    scipy = f"{sys.executable} {HERE / 'peer.py'}"
    small, large, untied, lots = table(1000), table(10**7), table(10**7, "%.17g"), table(5 * 10**6)
    own = measure(f"fitdist -c strength {small}", 200).seconds
    compare("1,000 rows", own, "SciPy", measure(f"{scipy} {small}", 7).seconds, 150)
    compare("1,000 rows", own, "fitdistrplus", measure(f"Rscript -e '{FITDISTRPLUS}' {small}").seconds)
    cost = measure(f"fitdist -c strength {large}")
    compare("10 million rows, two decimals", cost.seconds, "SciPy", measure(f"{scipy} {large}", 0).seconds, 12)
    compare("the same", cost.seconds, "datamash (mean, sd)", measure("datamash -t, -H mean 3 sstdev 3", 3, large).seconds, 1)
    compare("10 million rows, 17 digits", measure(f"fitdist -c strength {untied}").seconds, "SciPy", measure(f"{scipy} {untied}", 0).seconds, 8)
    measure(f"{scipy} {lots} 500", 0)
    loop = 200 * float(Path("output").read_text())
    compare("100,000 groups of 50", measure(f"fitdist -c strength -b lot {lots}").seconds, "SciPy (500 groups, × 200)", loop, 100)
    print(f"\nPeak memory on ten million rows with two decimals: {cost.peak_bytes / 1e7:.1f} bytes a row (target: 24).")


def against_the_clock() -> None:
    million, thirty = table(10**6, "%.17g"), table(30)
    names = [f"v{i}" for i in range(100)]
    laws = "".join(f"{name}~normal:mean=1,sd=.1;" for name in names)
    Path("large.model").write_text(f"{laws}y={'+'.join(names)};z=y{'/y*y' * 15600}")
    heading("Against the clock", "work", "time", "target")
    row("a program that does nothing", show(measure("true", 200).seconds), "none")
    for work, command, target in [
        ("`fitdist`, 1,000 rows", f"fitdist -c strength {table(1000)}", 0.0055),
        ("`fitdist`, a million distinct values", f"fitdist -c strength {million}", 0.5),
        ("`ecdf`, the same", f"ecdf -c strength {million}", 2),
        ("`tailfit`, 10,000 specimens", f"tailfit -c strength {table(10**4)}", 0.02),
        ("`tailfit`, a million", f"tailfit -c strength {million}", 1),
        ("`dispersion --batch`, a million", f"dispersion -c strength --batch lot {million}", 1),
        ("`stabilize`, a million", f"stabilize -c strength {million}", 1),
        ("`stabilize --summary`, a million", f"stabilize -c strength --summary {million}", 1),
        ("`sizefit`, a million", f"sizefit -c strength --size lot --model power --at 5 {million}", 1),
        ("`safety --rule a-basis`, 30 specimens", f"safety -c strength --rule a-basis {thirty}", 0.02),
        ("`safety --rule b-basis`, 10,000 groups of 30", f"safety -c strength -b lot --rule b-basis {table(300000, lot=30)}", 2),
        ("`ruin`", f"ruin --strength lognormal:mean=300,cov=0.1 {LOAD}", 0.0055),
        ("`propagate`", f"propagate {FORMULA}", 0.0055),
        ("`propagate`, a million samples", f"propagate {FORMULA} --samples 1000000", 1),
        ("`propagate`, 100 variables in 64 KiB", "propagate -f large.model", 1),
    ]:
        seconds = measure(command, 100 if target < 0.1 else 3).seconds
        row(work, show(seconds), "about 5 ms" if target < 0.01 else show(target), met=seconds <= target)


def records(groups: int) -> str:
    name = f"{groups}.fit"
    if not Path(name).exists():
        subprocess.run(f"fitdist -c strength -b lot {table(50 * groups)} >part && mv part {name}", shell=True, check=True)
    return name


def at_ten_times() -> None:
    heading("At ten times the input (targets: 13 and 11)", "tool", "input", "times the time", "times the memory")
    rows = ("200,000 to 2 million rows", [table(n, "%.17g") for n in (2 * 10**5, 2 * 10**6)])
    tools = ["fitdist", "ecdf", "probpaper", "tailfit", "dispersion", "stabilize", "sizefit --size lot --at 5", "safety --rule b-basis"]
    jobs = [(f"{tool} -c strength", *rows) for tool in tools]
    jobs += [("propagate --each y=2*strength", *rows), (f"ruin {LOAD}", "600 to 6,000 records", [records(200), records(2000)])]
    for command, size, files in jobs:
        small, large = (measure(f"{command} {name}", 5) for name in files)
        slower, heavier = large.seconds / small.seconds, large.peak_bytes / small.peak_bytes
        row(f"`{command.split()[0]}`", size, f"{slower:.1f}", f"{heavier:.1f}", met=slower <= 13 and heavier <= 11)


if __name__ == "__main__":
    os.makedirs(sys.argv[1], exist_ok=True)
    os.chdir(sys.argv[1])
    against_peers()
    against_the_clock()
    at_ten_times()
