"""Seven problems of reliability. As a script, margins.py NUMBER solves one with OpenTURNS, and prints the seconds."""
import sys
import time
from typing import NamedTuple


class Problem(NamedTuple):
    title: str
    formula: str
    laws: dict[str, tuple[str, float, float]]  # the law, its mean and its deviation
    correlations: dict[tuple[str, str], float] = {}

    def model(self) -> str:
        """As ruin --margin takes it."""
        laws = "".join(f"{name} ~ {law}:mean={mean},sd={sd}; " for name, (law, mean, sd) in self.laws.items())
        return laws + "".join(f"correlation({a}, {b}) = {r}; " for (a, b), r in self.correlations.items()) + f"g = {self.formula}"


STANDARD = {"x": ("normal", 0.0, 1.0), "y": ("normal", 0.0, 1.0)}
PROBLEMS = [
    Problem("two correlated lognormals", "r - s", {"r": ("lognormal", 5, 5), "s": ("lognormal", 1, 1)}, {("r", "s"): 0.5}),
    Problem("CalREL's example 2", "1 - b/(1000*c) - (a/(200*c))^2", {"a": ("lognormal", 500, 100), "b": ("lognormal", 2000, 400), "c": ("uniform", 5, 0.5)},
            {("a", "b"): 0.3, ("a", "c"): 0.2, ("b", "c"): 0.2}),
    Problem("CalREL's example 8", "r - 4*p - 4*q", {"r": ("lognormal", 100, 20), "p": ("frechet", 7, 2.1), "q": ("frechet", 5, 1.5)}, {("p", "q"): 0.3}),
    Problem("a shaft (RP14)", "f - 32/(3.14159265*d^3)*sqrt(p^2*l^2/16 + t^2)",
            {"f": ("uniform", 75, 2.886751), "d": ("normal", 39, 0.1), "p": ("gumbel", 1500, 350), "l": ("normal", 400, 0.1), "t": ("normal", 250000, 35000)}),
    Problem("a parabola", "5 - y - 0.5*(x - 0.1)^2", STANDARD),
    Problem("four branches", "min(3 + 0.1*(x - y)^2 - abs(x + y)/sqrt(2), 7/sqrt(2) - abs(x - y))", STANDARD),
    Problem("a product (RP28)", "a*b - 146.14", {"a": ("normal", 78064, 11710), "b": ("normal", 0.0104, 0.00156)}),
]


def solve(problem: Problem, error: float) -> None:
    """By directional sampling, which needs no design point and so misses none. Correlations go to the copula as they stand."""
    import openturns as ot
    from scipy.optimize import brentq
    from scipy.special import gamma

    def law_of(name: str, mean: float, sd: float) -> "ot.Distribution":
        if name == "frechet":
            shape = brentq(lambda k: gamma(1 - 2 / k) / gamma(1 - 1 / k) ** 2 - 1 - (sd / mean) ** 2, 2.1, 99)
            return ot.Frechet(mean / gamma(1 - 1 / shape), shape)
        if name == "uniform":
            return ot.Uniform(mean - sd * 3**0.5, mean + sd * 3**0.5)
        return ot.Normal(mean, sd) if name == "normal" else {"lognormal": ot.LogNormalMuSigma, "gumbel": ot.GumbelMuSigma}[name](mean, sd).getDistribution()

    names = list(problem.laws)
    matrix = ot.CorrelationMatrix(len(names))
    for (a, b), correlation in problem.correlations.items():
        matrix[names.index(a), names.index(b)] = correlation
    joint = ot.ComposedDistribution([law_of(*law) for law in problem.laws.values()], ot.NormalCopula(matrix))
    start = time.perf_counter()
    margin = ot.CompositeRandomVector(ot.SymbolicFunction(names, [problem.formula]), ot.RandomVector(joint))
    sampling = ot.DirectionalSampling(ot.ThresholdEvent(margin, ot.Less(), 0))
    sampling.setMaximumCoefficientOfVariation(error)
    sampling.setBlockSize(50)
    sampling.setMaximumOuterSampling(10**6)

    def is_late() -> bool:
        return time.perf_counter() - start > 10

    sampling.setStopCallback(is_late)
    sampling.run()
    # Where it was stopped, the time that its error would have needed.
    print((time.perf_counter() - start) * max(1, sampling.getResult().getCoefficientOfVariation() / error) ** 2)


if __name__ == "__main__":
    solve(PROBLEMS[int(sys.argv[1])], float(sys.argv[2]))
