"""A model to build: a closed loop of trucks, under a crane that can be blocked."""

from collections.abc import Generator, Iterator
from functools import partial

import simlab as sl
from simlab.course._references import mean_of, steady_state
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


class Port(sl.ProcessSimulation):
    def __init__(self, means: dict[str, float], trucks: int, stackers: int, seed: int) -> None:
        super().__init__(seed)
        self.time = {task: self.sampler(task, sl.Exponential(mean=means[task])) for task in means}
        self.stackers = sl.Resource(self, stackers)
        self.empty_trucks = sl.Stock(self, level=trucks)
        self.moved = 0
        self.start(self.crane)

    def crane(self) -> Generator:
        while True:
            yield self.hold(self.time["lift"]())
            yield self.empty_trucks.get(1)  # a wait here blocks the crane
            self.moved += 1
            self.start(self.trip)

    def trip(self) -> Generator:
        yield self.hold(self.time["drive"]())
        yield self.stackers.seize()
        yield self.hold(self.time["stack"]())
        self.stackers.release()
        yield self.hold(self.time["drive"]())
        yield self.empty_trucks.put(1)


def equip(means: dict[str, float], trucks: int, seed: int = 1) -> dict:
    def throughput(fleet: int, stackers: int) -> float:
        port = Port(means, fleet, stackers, seed)
        port.run(until=600)  # the warm-up
        port.moved = 0
        minutes = 25_000 * means["stack"]
        port.run(until=600 + minutes)
        return 60 * port.moved / minutes

    rates = {"trucks": throughput(trucks + 2, 1), "stacker": throughput(trucks, 2)}
    today = throughput(trucks, 1)
    blocked = 1 - today * means["lift"] / 60  # whenever it is not lifting
    buy = "trucks" if rates["trucks"] > rates["stacker"] else "stacker"
    return {"today": today, "blocked": blocked, **rates, "buy": buy}


_State = tuple[int, int, int]


def _rate(means: dict[str, float], trucks: int, stackers: int, ahead: bool = True) -> float:
    """Containers an hour. Unless the crane works `ahead`, it lifts only with a truck below."""

    def moves(state: _State) -> Iterator[tuple[_State, float]]:
        out, yard, quay = state  # quay is -1 while a container hangs there with no truck
        back = trucks - out - yard - max(quay, 0)
        lifting = quay >= (0 if ahead else 1)
        yield (out + (quay > 0), yard, quay - 1), lifting / means["lift"]
        yield (out - 1, yard + 1, quay), out / means["drive"]
        yield (out, yard - 1, quay), min(yard, stackers) / means["stack"]
        yield (out + (quay < 0), yard, quay + 1), back / means["drive"]

    fractions = steady_state((0, 0, trucks), moves)
    return 60 * mean_of(fractions, lambda state: min(state[1], stackers)) / means["stack"]


@define_problem
def quay_crane(draw: Draw) -> Problem:
    lift, trucks = draw.between(1, 4.5, 0.1), draw.between(3, 5)
    stack = round(lift * draw.between(0.9, 1.6, 0.05), 1)
    drive = round(lift * draw.between(0.4, 2.2, 0.05), 1)
    means = {"lift": lift, "drive": drive, "stack": stack}
    # The fleet is well short of what would fill the stacker, or well beyond it.
    fill = trucks * stack / (2 * drive + stack)
    draw.require(0.7 < fill < 1.05 or 1.7 < fill < 2.6)
    designs = {"today": (trucks, 1), "trucks": (trucks + 2, 1), "stacker": (trucks, 2)}
    rates = {name: _rate(means, *design) for name, design in designs.items()}
    other, best = sorted(["trucks", "stacker"], key=rates.__getitem__)
    blocked = 1 - rates["today"] * lift / 60
    close = rates[best] < 1.045 * rates[other]

    hesitant = 1 - _rate(means, trucks, 1, ahead=False) * lift / 60
    blocked_slips = {
        0: "The crane is blocked whenever it holds a lifted container and has no truck.",
        1 - blocked: "That is the fraction of the time for which it is lifting.",
        hesitant: "Your crane seems to wait for a truck before it lifts. It is blocked only after.",
    }

    def part(name: str, what: str) -> Number:
        fleet, stackers = designs[name]
        slips = {
            _rate(means, fleet, stackers, ahead=False): "Your crane seems to wait for a truck "
            "before it lifts. It lifts first, and waits only to set the container down.",
            min(60 / lift, 60 * stackers / stack, 60 * fleet / (2 * drive + stack)): "That is a "
            "bound. Random times make the crane and the trucks wait for each other.",
            60 / lift: "That is the crane's own rate, but it must often wait for a truck.",
            rates[name] / 60: "That is in a minute, not in an hour.",
        }
        return Number(
            f"Containers an hour, {what}",
            rates[name],
            {slip: why for slip, why in slips.items() if abs(slip / rates[name] - 1) > 0.035},
            "Check that a truck makes two drives in a round, and stays while it is unloaded.",
            within=0.03,
        )

    return Problem(
        title="The quay crane",
        text=f"""
        One crane unloads a container ship, which never runs out of containers. Lifting one takes
        {lift:.1f} minutes on average, and needs no truck. The crane then sets it on an empty truck,
        which takes no time, and at once begins the next lift. If no truck is there, the crane
        holds the container until one comes.

        There are {trucks} trucks. A loaded truck drives to the yard, in {drive:.1f} minutes on
        average, and waits its turn for the one stacker, which takes {stack:.1f} minutes on average
        to unload it. The truck then drives back, again in {drive:.1f} minutes on average, and
        waits under the crane. Trucks can pass each other. All times are exponential and
        independent.

        The port can buy two more **trucks**, or a second **stacker** that shares the yard's queue.
        Build the model, and estimate the steady-state throughput today and with each purchase.
        Reach a 95% half-width of 1.5% of each result. For what fraction of the time is the
        crane blocked today, and which purchase moves more containers? If the two are too close to
        tell apart at that precision, either is accepted.
        """,
        asks={
            "today": part("today", "today"),
            "blocked": Number(
                "The fraction of the time for which the crane is blocked, today",
                blocked,
                {slip: why for slip, why in blocked_slips.items() if abs(slip - blocked) > 0.035},
                "The crane is either lifting or blocked. How many minutes of an hour does it lift?",
                give_or_take=0.03,
            ),
            "trucks": part("trucks", "with two more trucks"),
            "stacker": part("stacker", "with a second stacker"),
            "buy": Choice(
                '`"trucks"` or `"stacker"`',
                best,
                {"both" if close else other: "Choose the one purchase with the higher throughput."},
                'Answer "trucks" or "stacker".',
                also=[other] * close,
            ),
        },
        hint="Give the crane a process of its own. The empty trucks under it can be a Stock, from "
        "which it gets one after each lift.",
        worked=f"""
        There are three bounds. The crane can lift {60 / lift:.1f} containers an hour, and the
        stacker can take {60 / stack:.1f}. With no waiting, the trucks could carry
        {60 * trucks / (2 * drive + stack):.1f}. The port is below all three, at
        {rates["today"]:.2f}, because random times make each wait for the others.

        Two more trucks give {rates["trucks"]:.2f}, and a second stacker {rates["stacker"]:.2f}.
        These results are exact, from a Markov chain, and your runs will differ a little.

        Today the crane is blocked for {blocked:.0%} of the time. Seen from
        the quay, that always looks like too few trucks. But it matters where the missing trucks
        are. If they are on the road, more trucks help. If they are in the yard's queue, more trucks
        mostly lengthen it. The trucks are the buffer between the two machines, as well as the
        transport.
        """,
        program=partial(equip, means=means, trucks=trucks),
    )
