"""Labs for lesson 4, event scheduling."""

from itertools import islice

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import MUTED, SERVING, THEORY, WAITING
from simlab.course._pictures import draw_queue
from simlab.course.event_scheduling.single_server import Desk, law_desk
from simlab.engine._trace import trace
from simlab.widgets import Drawing, Lab, choice, picture, slider, stepper

OUTCOMES = {
    ("arrival", False): "an arrival, served at once",
    ("arrival", True): "an arrival, who must wait",
    ("departure", False): "a departure; the server rests",
    ("departure", True): "a departure; the next one starts",
}


@picture.register
def desk_picture(desk: Desk) -> Drawing:
    latest = desk.delay.count  # the number of the last customer to start service
    waiting = [str(latest + 1 + place) for place in range(len(desk.queue))]
    serving = [str(latest)] if desk.busy.level else []
    return lambda ax: draw_queue(ax, waiting, serving, servers=1)


def law_by_hand() -> Lab:
    return stepper(law_desk(), title="Law and Kelton's thirteen events")


def banks_by_hand() -> Lab:
    interarrivals = [0, 4, 4, 2, 7, 1, 1, 1, 7, 2]
    services = [5, 5, 1, 3, 2, 1, 4, 7, 3, 1]
    return stepper(Desk(interarrivals, services), title="Banks's ten customers, with ties")


def next_event(ax: list[Axes], event: int, guess: str, seed: int) -> dict:
    interarrivals = np.ceil(sl.Uniform(0, 6).sample(40, seed, "arrivals"))
    services = np.ceil(sl.Uniform(0, 5).sample(40, seed, "service"))
    desk = Desk(interarrivals, services)
    *_, step = islice(trace(desk), event + 1)

    desk_picture(desk)(ax[0])
    ax[1].axvline(desk.now, color=THEORY, label="clock")
    for entry in step.pending:
        row, colour = (1, WAITING) if entry.name == "arrival" else (0, SERVING)
        ax[1].plot([desk.now, entry.time], [row, row], ":", color=MUTED)
        ax[1].plot(entry.time, row, "o", color=colour, markersize=9)
        ax[1].text(entry.time, row + 0.2, f"{entry.time:g}", ha="center")
    start = 10 * (desk.now // 10)
    ax[1].set(xlabel="Time (min)", xlim=(start - 1, start + 16), ylim=(-0.5, 1.6))
    ax[1].set_xticks(np.arange(start, start + 16, 5))
    ax[1].set_yticks([0, 1], ["departure", "arrival"])

    first, *others = step.pending
    if first.name == "arrival":
        crowded = bool(desk.busy.level)
        reason = f"the server is {'busy' if crowded else 'idle'}"
    else:
        crowded = bool(desk.queue)
        reason = "someone is waiting" if crowded else "the queue is empty"
    tied = others and others[0].time == first.time
    order = "At a tie the departure goes first" if tied else f"The {first.name} is due first"
    right = OUTCOMES[first.name, crowded]
    verdict = f"{'Right' if guess == right else 'No'}. {order}, and {reason}: {right}."
    return {
        "Clock (min)": desk.now,
        "Server": "busy" if desk.busy.level else "idle",
        "Queue length": len(desk.queue),
        "note": verdict if guess in OUTCOMES.values() else "What happens next? Choose a guess.",
    }


def guess_the_next_event() -> Lab:
    event = slider("Events so far", 0, 30, value=3)
    # Of the seeds 1 to 100, 82 gives the median queue length over 30 events.
    seed = slider("Seed", 1, 100, value=82)
    guess = choice("Next comes", ["(choose)", *OUTCOMES.values()])
    for control in (event, seed):  # the old guess would give a new puzzle's answer away
        control.observe(lambda _: setattr(guess, "index", 0), "value")
    return Lab(
        next_event,
        title="Guess the next event",
        panels=["aabbb"],
        height=2.3,
        event=event,
        guess=guess,
        seed=seed,
    )
