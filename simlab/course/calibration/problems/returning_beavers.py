"""A model to choose: two laws of growth fit the early years, and later years decide."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import scipy

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, listing
from simlab.course._slips import apart


def choose(released: int, counts: list[int]) -> dict:
    laws: dict[str, Any] = {
        "logistic": lambda x, r, most: r * x * (1 - x / most),
        "gompertz": lambda x, r, most: r * x * np.log(most / x),
    }

    def errors(parameters: Any, law: Any, years: slice) -> Any:
        path = sl.solve(lambda t, x: law(x, *parameters), {"x": released}, until=14, step=0.25)
        return np.log(counts / path.x.to_numpy()[4::4])[years]

    answer, scores = {}, {}
    for name, law in laws.items():
        building = partial(errors, law=law, years=slice(0, 9))
        bounds = [0.01, released], [1, 1e6]
        best = scipy.optimize.least_squares(building, [0.3, max(counts)], bounds=bounds).x
        answer[name] = best[1]
        scores[name] = np.sqrt(np.mean(errors(best, law, slice(9, 14)) ** 2))
    better = min(scores, key=lambda name: scores[name])
    return {**answer, "error": scores[better], "better": better}


def _logistic(released: int, t: np.ndarray, r: float, most: float) -> np.ndarray:
    """The logarithm of the exact solution."""
    return np.log(most / (1 + (most / released - 1) * np.exp(-r * t)))


def _gompertz(released: int, t: np.ndarray, r: float, most: float) -> np.ndarray:
    return np.log(most) + np.log(released / most) * np.exp(-r * t)


@define_problem
def returning_beavers(draw: Draw) -> Problem:
    released, most = draw.between(12, 40), draw.between(300, 1200, 10)
    laws: dict[str, Callable[..., np.ndarray]] = {
        "logistic": partial(_logistic, released),
        "gompertz": partial(_gompertz, released),
    }
    true_law = draw.choice(list(laws))
    r = draw.between(0.5, 0.62, 0.01) if true_law == "logistic" else draw.between(0.2, 0.26, 0.01)
    years, noise = np.arange(1, 15), draw.several(14, -0.1, 0.1, 0.01)
    counts = [round(count) for count in np.exp(laws[true_law](years, r, most) + noise)]
    logs = np.log(counts)

    def fit(law: Callable[..., np.ndarray], n: int) -> np.ndarray:
        guess = [0.3, most]
        return scipy.optimize.curve_fit(law, years[:n], logs[:n], guess, bounds=(0.01, 1e6))[0]

    fits = {name: fit(law, 9) for name, law in laws.items()}
    errors = {name: logs - law(years, *fits[name]) for name, law in laws.items()}
    early = {name: np.sqrt(np.mean(each[:9] ** 2)) for name, each in errors.items()}
    late = {name: np.sqrt(np.mean(each[9:] ** 2)) for name, each in errors.items()}
    better, worse = sorted(laws, key=lambda name: late[name])
    draw.require(late[worse] > 1.3 * late[better] and late[better] > 0.04)

    def capacity(name: str) -> Number:
        right = fits[name][1]
        slips = {
            fit(laws[name], 14)[1]: "That uses all 14 years. Hold the last five back.",
            fits[name][0]: "That is r. The question asks for K.",
        }
        otherwise = "Start at year 0 with the beavers released, and fit years 1 to 9 in logarithms."
        what = f"{name.capitalize()} growth's fitted carrying capacity"
        return Number(what, right, apart(right, slips, 0.011 * right), otherwise, within=0.01)

    other_errors = {
        early[better]: "That is the error on the years that were fitted.",
        late[worse]: "That is the error of the worse law.",
        late[better] ** 2: "Take the square root of the mean square.",
    }
    return Problem(
        title="The returning beavers",
        text=f"""
        Exactly {released} beavers were released in a valley in year 0. The counts for years 1 to
        14 are {listing(counts)}. They are synthetic. Two laws of growth are in common use, each
        with a rate *r* and a carrying capacity *K*:

        - **logistic**: *x*′ = *rx*(1 − *x*/*K*)
        - **Gompertz**: *x*′ = *rx* ln(*K*/*x*)

        The valley's farmers want to know how many beavers there will be in the end. Fit *r* and
        *K* of each law to years 1 to 9 alone, by least squares in logarithms. Then forecast years
        10 to 14 with each, on the same path from year 0, and find its RMS error in logarithms on
        those five years. Which law should the farmers use?
        """,
        asks={
            "logistic": capacity("logistic"),
            "gompertz": capacity("gompertz"),
            "error": Number(
                "The better law's RMS error in logarithms, on years 10 to 14",
                late[better],
                apart(late[better], other_errors, 0.0035),
                "Take ln(count/forecast) for the five years. Square, average, and take the root.",
                give_or_take=0.003,
            ),
            "better": Choice(
                'The law that forecasts better: `"logistic"` or `"gompertz"`',
                better,
                {worse: "Compare the two errors on the years that were held back."},
                'Answer "logistic" or "gompertz".',
            ),
        },
        hint="Write one function that gives the 14 residuals for either law. Give the first nine "
        "to least_squares, and keep the last five for the test. Bound r below 1, and K above the "
        "number released: at wild values the path fails, and sl.solve returns fewer rows.",
        worked=f"""
        | Law | *K* | RMS error, years 1 to 9 | Years 10 to 14 |
        |---|--:|--:|--:|
        | Logistic | {fits["logistic"][1]:,.0f} | {early["logistic"]:.3f} | {late["logistic"]:.3f} |
        | Gompertz | {fits["gompertz"][1]:,.0f} | {early["gompertz"]:.3f} | {late["gompertz"]:.3f} |

        Both laws follow the early years, and they give very different answers to the farmers.
        *K* is the level that the data have not yet reached, so it rests on the shape that we
        assumed. The years that were held back favour `"{better}"`.

        Once the test has chosen the law, fit it again to all 14 years. That gives the estimate to
        report, *K* = {fit(laws[better], 14)[1]:,.0f}. The counts were made by `"{true_law}"`, with
        *K* = {most:,}.
        """,
        program=partial(choose, released, counts),
    )
