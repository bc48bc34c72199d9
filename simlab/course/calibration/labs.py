"""Labs for lesson 26, calibration."""

from functools import cache

import numpy as np
import scipy
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm

import simlab as sl
from simlab._colours import ALERT, SECOND, SERVING, SIMULATED, THEORY
from simlab.course.calibration.records import HARES, IN_BED, LYNXES, pelts
from simlab.widgets import Lab, slider


def draw_fit(ax: list[Axes], path: np.ndarray) -> None:
    """Each species' pelts, the model's path, and the residuals between them."""
    years, quarters = np.arange(1900, 1921), np.linspace(1900, 1920, len(path))
    species = [("Hares", HARES, SIMULATED, 130), ("Lynxes", LYNXES, SECOND, 80)]
    for panel, curve, (name, observed, colour, top) in zip(ax, path.T, species):
        panel.vlines(years, curve[::4], observed, color=ALERT, linewidth=1, label="residual")
        panel.plot(quarters, curve, color=colour, label=f"model's {name.lower()}")
        panel.plot(years, observed, "o", color=THEORY, markersize=3.5, label="pelts")
        panel.set(ylabel=f"{name} (1,000s)", xlim=(1899.5, 1920.5), ylim=(0, top))
        panel.set_xticks(years[::5])
    ax[1].set_xlabel("Year")


def by_eye(ax: list[Axes], r: float, s: float, hares: int, lynxes: int) -> dict:
    path = pelts(r, s, (hares, lynxes), start=(HARES[0], LYNXES[0]))[:, :, 0]
    draw_fit(ax, path)
    squares = ((np.column_stack([HARES, LYNXES]) - path[::4]) ** 2).sum(axis=0)
    return {
        "Sum of squares": round(squares.sum()),
        "From the hares": round(squares[0]),
        "From the lynxes": round(squares[1]),
        "note": any(path.max(axis=0) > [130, 80]) and "The model's peaks are above the picture.",
    }


def pelts_by_eye() -> Lab:
    return Lab(
        by_eye,
        title="Fit the pelts by eye",
        panels=["a", "b"],
        height=3.8,
        r=slider("Hares' growth rate r (per year)", 0.2, 1.2, 0.01, value=0.55),
        s=slider("Lynxes' death rate s (per year)", 0.2, 1.2, 0.01, value=0.55),
        hares=slider("Hares at equilibrium, s/b (1,000s)", 20, 50, value=34),
        lynxes=slider("Lynxes at equilibrium, r/a (1,000s)", 10, 30, value=20),
    )


def slice_of_fit(r: np.ndarray | float, s: np.ndarray | float) -> np.ndarray:
    """Paths whose equilibrium and start are those of the lesson's best fit in logarithms."""
    return pelts(r, s, levels=(33.61, 19.88), start=(34.60, 5.845))


def log_residuals(paths: np.ndarray) -> np.ndarray:
    """A column for each path."""
    observed = np.column_stack([HARES, LYNXES]).reshape(-1, 1)
    return np.log(observed / paths[::4].reshape(len(observed), -1))


@cache
def heights() -> np.ndarray:
    """The sum of squares on a grid, with a row for each s and a column for each r."""
    r, s = np.meshgrid(np.linspace(0.2, 2, 61), np.linspace(0.2, 2, 61))
    return (log_residuals(slice_of_fit(r, s)) ** 2).sum(axis=0).reshape(r.shape)


def descend(r: float, s: float) -> np.ndarray:
    """The search from one first guess: r, s and the sum of squares, each time that it improves."""
    trail: list[tuple[float, float, float]] = []

    def residuals(point: np.ndarray) -> np.ndarray:
        found = log_residuals(slice_of_fit(*point)).ravel()
        if not trail or found @ found < trail[-1][2]:
            trail.append((point[0], point[1], found @ found))
        return found

    scipy.optimize.least_squares(residuals, [r, s], bounds=(0.2, 2), x_scale=0.1, ftol=1e-3)
    return np.array(trail)


def landscape(ax: list[Axes], r: float, s: float) -> dict:
    ground, trail = ax[0], descend(r, s)
    edges = (0.185, 2.015, 0.185, 2.015)  # half a cell beyond the grid
    bands = BoundaryNorm([0, 3, 6, 12, 20, 27, 33, 40, 60, 999], 256)  # like a map's contours
    smooth: dict = {"interpolation": "bilinear", "interpolation_stage": "data"}
    ground.imshow(heights(), "gray", bands, origin="lower", extent=edges, aspect="auto", **smooth)
    ground.plot(trail[:, 0], trail[:, 1], ".-", color=SERVING, label="search")
    ground.plot(r, s, "s", color=SERVING, markeredgecolor="white", label="first guess")
    ground.plot(*trail[-1, :2], "*", color=ALERT, markersize=14, markeredgecolor="white")
    ground.set(xlabel="r (per year)", ylabel="s (per year)", xlim=edges[:2], ylim=edges[2:])
    ground.set_title("Darker is a better fit. ★ is the search's end.")
    ground.grid(False)
    draw_fit(ax[1:], slice_of_fit(*trail[-1, :2])[:, :, 0])
    return {
        "Sum of squares at the first guess": round(trail[0, 2], 1),
        "At the end": round(trail[-1, 2], 1),
        "r at the end": round(trail[-1, 0], 2),
        "s at the end": round(trail[-1, 1], 2),
    }


def error_landscape() -> Lab:
    return Lab(
        landscape,
        title="The landscape of the error",
        panels=["ab", "ac"],
        height=3.9,
        r=slider("First guess at r (per year)", 0.25, 1.95, 0.05, value=0.7),
        s=slider("First guess at s (per year)", 0.25, 1.95, 0.05, value=0.75),
    )


def school(ax: Axes, beta: float, days_ill: float, immune: int, to_bed: float) -> dict:
    def rates(t: float, state: np.ndarray) -> list[float]:
        susceptible, infectious = state
        infections = beta * susceptible * infectious / 763
        return [-infections, infections - infectious / days_ill]

    path = sl.solve(rates, {"S": 762 - immune, "I": 1}, until=60, step=0.25)
    in_bed, days = to_bed * path.I.to_numpy(), np.arange(1, 15)
    ax.vlines(days, in_bed[4 * days], IN_BED, color=ALERT, linewidth=1, label="residual")
    ax.plot(path.time, in_bed, color=SIMULATED, label="model")
    ax.plot(days, IN_BED, "o", color=THEORY, markersize=4, label="the school's record")
    ax.set(xlabel="Day", ylabel="Boys in bed", xlim=(0, 16), ylim=(0, 450))
    return {
        "Sum of squares": round(((IN_BED - in_bed[4 * days]) ** 2).sum()),
        "Boys who go to bed, in all": round(to_bed * (763 - immune - path.S.iloc[-1])),
        "R₀": round(beta * days_ill, 1),
    }


def school_outbreak() -> Lab:
    return Lab(
        school,
        title="Influenza in a school of 763, of whom 512 went to bed",
        beta=slider("Contact rate β (per day)", 1.0, 3.0, 0.01, value=1.67),
        days_ill=slider("Mean time infectious, 1/γ (days)", 1.0, 5.0, 0.05, value=2.25),
        immune=slider("Boys who are immune at the start", 0, 400, 10, value=0),
        to_bed=slider("Fraction of cases who go to bed", 0.5, 1.0, 0.01, value=1.0),
    )
