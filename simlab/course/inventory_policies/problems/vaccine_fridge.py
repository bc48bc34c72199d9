"""A model to build: lost demand, and a stock that can be lost all at once."""

from functools import partial

import simlab as sl
from simlab.course._references import mean_of, steady_state
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table
from simlab.course._slips import apart


class Fridge(sl.Simulation):
    def __init__(self, box: int, s: int, rate: float, lag: float, cuts: int, seed: int) -> None:
        super().__init__(seed)
        self.next_patient = self.sampler("patients", sl.Exponential(mean=1 / rate))
        self.lead_time = self.sampler("lag", sl.Exponential(mean=lag))
        self.next_cut = self.sampler("cuts", sl.Exponential(mean=cuts))
        self.box, self.s, self.outstanding = box, s, False
        self.stock = sl.TimeAverage(self, level=box)
        self.patients = self.turned_away = self.orders = 0
        self.spoiled = 0.0
        self.schedule(self.next_patient(), self.patient)
        self.schedule(self.next_cut(), self.power_cut)

    def patient(self) -> None:
        self.patients += 1
        if self.stock.level > 0:
            self.set_stock(self.stock.level - 1)
        else:
            self.turned_away += 1
        self.schedule(self.next_patient(), self.patient)

    def power_cut(self) -> None:
        self.spoiled += self.stock.level
        self.set_stock(0)
        self.schedule(self.next_cut(), self.power_cut)

    def delivery(self) -> None:
        self.outstanding = False
        self.set_stock(self.stock.level + self.box)

    def set_stock(self, doses: float) -> None:
        self.stock.set(doses)
        if doses < self.s and not self.outstanding:
            self.outstanding = True
            self.orders += 1
            self.schedule(self.lead_time(), self.delivery)


def choose_box(
    boxes: dict, s: int, rate: float, lag: float, cuts: int, prices: tuple, seed: int = 1
) -> dict:
    setup, dose, lost = prices
    runs, costs = {}, {}
    for name, box in boxes.items():
        run = runs[name] = Fridge(box, s, rate, lag, cuts, seed)
        run.run(until=80_000)
        spent = setup * run.orders + dose * run.spoiled + lost * run.turned_away
        costs[name] = spent / run.now
    return {
        "stock": runs["large"].stock.mean,
        "turned_away": runs["large"].turned_away / runs["large"].patients,
        "cost": costs["large"],
        "box": min(costs, key=lambda name: costs[name]),
    }


def _exact(
    box: int, s: int, rate: float, lag: float, cut_rate: float, prices: tuple, adds: bool = True
) -> tuple[float, float, float]:
    """The mean stock, the proportion turned away and the cost. An order is out while n < s."""
    shares = steady_state(
        box, lambda n: [(max(n - 1, 0), rate), (0, cut_rate), (n * adds + box, (n < s) / lag)]
    )
    stock, orders = mean_of(shares, lambda n: n), mean_of(shares, lambda n: n < s) / lag
    counts = orders, cut_rate * stock, rate * shares[0]
    return stock, shares[0], sum(price * count for price, count in zip(prices, counts))


def _away_if_slow(box: int, s: int, rate: float, lag: float, cut_rate: float) -> float:
    """The proportion turned away if a cut triggers no order, which waits for the next patient."""

    def moves(state: tuple[int, bool]) -> list[tuple[tuple[int, bool], float]]:
        n, out = state
        patient = max(n - 1, 0), n - 1 < s
        return [(patient, rate), ((0, out), cut_rate), ((n + box * out, False), out / lag)]

    return mean_of(steady_state((box, False), moves), lambda state: state[0] == 0)


@define_problem
def vaccine_fridge(draw: Draw) -> Problem:
    rate, lag, s = draw.between(2, 4.5, 0.1), draw.between(0.6, 1.6, 0.1), draw.between(5, 9)
    cuts, small = draw.between(10, 26), draw.between(9, 15)
    prices = draw.between(40, 300, 10), draw.between(15, 100, 5), draw.between(30, 120, 10)
    large = small + draw.between(16, 36)
    draw.require(1.3 * rate * lag <= s and s - rate * lag > 0.07 * large)
    boxes = {"small": small, "large": large}
    found = {name: _exact(box, s, rate, lag, 1 / cuts, prices) for name, box in boxes.items()}
    best, other = sorted(found, key=lambda name: found[name][2])
    draw.require(found[other][2] > 1.12 * found[best][2])
    stock, away, cost = found["large"]
    safe = _exact(large, s, rate, lag, 0, prices)
    topped = _exact(large, s, rate, lag, 1 / cuts, prices, adds=False)
    draw.require(topped[0] < 0.95 * stock and safe[1] < away - 0.02 and safe[2] < 0.8 * cost)
    draw.require(abs(safe[0] / stock - 1) > 0.03)
    causes = {
        "large": "Large boxes leave more to spoil in a power cut. Have you charged for that?",
        "small": "Small boxes need more orders, each with a risk of running out.",
    }
    no_cuts = "That is a fridge that never loses its stock. A power cut must empty it."
    late = {
        _away_if_slow(large, s, rate, lag, 1 / cuts): "That orders only when a patient comes. "
        "A power cut must trigger an order too.",
    }
    figures = zip(["Mean stock", "Proportion turned away", "Weekly cost"], zip(*found.values()))
    rows = {name: [f"{x:.3g}" for x in row] for name, row in figures}
    return Problem(
        title="The vaccine fridge",
        text=f"""
        Patients come to a remote clinic as a Poisson process, {rate:g} a week on average, each for
        one dose of a vaccine. If the fridge is empty they are turned away, and do not come back.
        Power cuts are another Poisson process, one every {cuts} weeks on average. A cut takes no
        time, but spoils every dose in the fridge. Doses that are on their way are safe.

        The nurse orders one box the moment that the stock is below {s}, for whatever reason,
        unless an order is already outstanding. The lead time, in weeks, is exponential with mean
        {lag:g}. The fridge has room for any amount, and starts with one full box.

        An order costs {prices[0]} dollars, a spoiled dose {prices[1]}, and a patient turned away
        {prices[2]}. Nothing else is charged: storage is free, and patients pay for their doses.

        Build the model. Estimate the long-run results below for the present **large** box, of
        {large} doses. The supplier also has a **small** box, of {small}. Which should the clinic
        use? A run of 80,000 weeks for each is precise enough.
        """,
        asks={
            "stock": Number(
                "The time average of the stock, with large boxes",
                stock,
                {
                    found["small"][0]: "That is for small boxes.",
                    safe[0]: no_cuts,
                    topped[0]: "A delivery adds a box to what is there. It does not replace it.",
                },
                "Change the stock in one place, which also updates a TimeAverage.",
                within=0.025,
            ),
            "turned_away": Number(
                "The proportion of patients turned away, with large boxes",
                away,
                {**apart(away, late, 0.01), safe[1]: no_cuts},
                "The stock never goes below 0. Check for an order after a power cut too.",
                give_or_take=0.01,
            ),
            "cost": Number(
                "The mean cost, in dollars a week, with large boxes",
                cost,
                {safe[2]: no_cuts},
                "Count the orders, the spoiled doses and the patients turned away, and price each.",
                within=0.07,
            ),
            "box": Choice(
                'The cheaper box: `"small"` or `"large"`',
                best,
                {other: causes[other]},
                'Answer "small" or "large".',
            ),
        },
        hint="There are three events: a patient, a power cut and a delivery. The state is the "
        "stock, and whether an order is outstanding.",
        worked=f"""
        The program is the lesson's store, with no backlog and no review event. Every change of
        stock goes through one method, which does the reviewing.

        {table({"Box": found, **rows})}

        These results are exact, so your run's will differ a little. The {best} box is cheaper.

        Storage is free, so the economic order quantity seems to favour the largest box that
        there is. But each dose in the fridge is spoiled at the rate of 1/{cuts} a week, at
        {prices[1]} dollars a time. That is in effect a holding cost, of
        {prices[1] / cuts:.2f} dollars a week.

        A cut also empties the fridge without warning, and the safety stock goes with the rest.
        With large boxes, {away:.1%} of patients are turned away. Without cuts it would be
        {safe[1]:.1%}.
        """,
        program=partial(choose_box, boxes, s=s, rate=rate, lag=lag, cuts=cuts, prices=prices),
    )
