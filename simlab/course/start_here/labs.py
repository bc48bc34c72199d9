"""The lab that opens the course."""

from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import WAITING
from simlab.widgets import Lab, slider


def coffee_cart(ax: Axes, seconds: int, seed: int = 14) -> dict:
    # Of the seeds 1 to 100, 14 gives the median delay.
    cart = sl.Queue(sl.Exponential(mean=1.0), sl.Exponential(mean=seconds / 60))
    run = cart.run(until=240, seed=seed)
    ax.step(run.path.time, run.path.in_queue, where="post", color=WAITING)
    ax.set(xlabel="Minutes since opening", ylabel="Queue length", xlim=(0, 240))
    ax.locator_params(axis="y", integer=True)
    return {
        "Mean delay (min)": run.summary.mean_delay,
        "Longest queue": run.path.in_queue.max(),
        "Barista busy": f"{run.summary.utilization:.0%} of the time",
    }


def first_slider() -> Lab:
    return Lab(
        coffee_cart,
        title="A morning at the coffee cart",
        height=2.3,
        seconds=slider("Mean time to make a coffee (seconds)", 10, 70, value=30),
    )
