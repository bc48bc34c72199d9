"""A model to build: keeping servers idle for customers who have not yet come."""

from functools import partial

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


class Rank(sl.Simulation):
    def __init__(
        self, cabs: int, accounts: float, street: float, trip: float, reserve: int, seed: int
    ) -> None:
        super().__init__(seed)
        self.next_call = self.sampler("calls", sl.Exponential(mean=1 / accounts))
        self.next_street = self.sampler("street", sl.Exponential(mean=1 / street))
        self.trip = self.sampler("trip", sl.Exponential(mean=trip / 60))
        self.free, self.reserve = cabs, reserve
        self.waiting = self.calls = self.delayed = self.lost = 0
        self.schedule(self.next_call(), self.call)
        self.schedule(self.next_street(), self.passer_by)

    def call(self) -> None:
        self.schedule(self.next_call(), self.call)
        self.calls += 1
        if self.free > 0:
            self.set_off()
        else:
            self.delayed += 1
            self.waiting += 1

    def passer_by(self) -> None:
        self.schedule(self.next_street(), self.passer_by)
        if self.free > self.reserve:
            self.set_off()
        else:
            self.lost += 1

    def set_off(self) -> None:
        self.free -= 1
        self.schedule(self.trip(), self.back)

    def back(self) -> None:
        self.free += 1
        if self.waiting > 0:
            self.waiting -= 1
            self.set_off()


def try_reserves(
    cabs: int, accounts: float, street: float, trip: float, promise: float, seed: int = 1
) -> dict:
    hours = 150_000 / (accounts + street)
    share, lost = {}, {}
    for reserve in range(4):
        rank = Rank(cabs, accounts, street, trip, reserve, seed)
        rank.run(until=hours)
        share[reserve], lost[reserve] = rank.delayed / rank.calls, rank.lost / hours
        if share[reserve] <= promise:
            break
    return {"wait": share[0], "lost": lost[0], "reserve": reserve, "lost_then": lost[reserve]}


def _exact(
    cabs: int, accounts: float, street: float, trip: float, reserve: int
) -> tuple[float, float]:
    """The proportion of account customers who wait, and the passers-by lost in an hour."""
    weights = [1.0]
    for n in range(cabs):
        rate = accounts + street * (n < cabs - reserve)
        weights.append(weights[-1] * rate * trip / 60 / (n + 1))
    weights[-1] /= 1 - accounts * trip / 60 / cabs  # with every queue length
    return weights[-1] / sum(weights), street * sum(weights[cabs - reserve :]) / sum(weights)


@define_problem
def taxi_rank(draw: Draw) -> Problem:
    cabs, trip, best = draw.between(5, 10), draw.between(12, 40), draw.between(1, 3)
    accounts, street = draw.between(3, 24), draw.between(5, 45)
    draw.require(0.25 <= accounts * trip / 60 / cabs <= 0.5)
    draw.require(0.5 <= street * trip / 60 / cabs <= 1.1)
    shares, lost = zip(*(_exact(cabs, accounts, street, trip, reserve) for reserve in range(5)))
    percent = round(100 * (shares[best] + shares[best - 1])) / 2
    draw.require(shares[best] + 0.016 < percent / 100 < shares[best - 1] - 0.016)
    no_line = _exact(cabs, 0, accounts + street, trip, 0)[0]
    draw.require(shares[0] - no_line > 0.04 and lost[best + 1] > 1.05 * lost[best])
    alone = _exact(cabs, accounts, street, trip, cabs)[0]
    rows = "\n".join(f"| {n} | {shares[n]:.1%} | {lost[n]:.2f} |" for n in range(4))
    return Problem(
        title="Cabs in reserve",
        text=f"""
        A firm runs {cabs} cabs from one rank, day and night. A trip keeps a cab away for an
        exponential time with a mean of {trip} minutes. There are two kinds of customer, and both
        arrive as Poisson processes.

        - **Account customers** telephone, {accounts} an hour. If no cab is free they wait, in
          order, for as long as it takes.
        - **Passers-by** come to the rank, {street} an hour. If they are not given a cab at once,
          they walk off and are lost.

        Today any free cab takes anybody. Build a model, and estimate the proportion of account
        customers who have to wait, and the passers-by lost in an hour. Start with every cab free. A
        run of 150,000 customers, of both kinds together, is precise enough.

        The firm has promised that at most {percent:g}% of account customers will wait. Priority
        cannot help, since nobody else is ever in the queue. So it will keep a **reserve** of r
        cabs: a passer-by gets a cab only if more than r are free. Find the smallest reserve that
        keeps the promise, and the passers-by lost in an hour then.
        """,
        asks={
            "wait": Number(
                "The proportion of account customers who wait today",
                shares[0],
                {
                    no_line: "That loses the account customers who find no cab. They wait, and "
                    "take the next cabs to come back.",
                    alone: "That leaves out the passers-by, who take cabs too.",
                    shares[0] * accounts / (accounts + street): "Divide by the account customers "
                    "alone, and not by all customers.",
                },
                "Count the calls that find no cab free. A cab that comes back takes a waiting "
                "account customer at once, and passers-by never wait.",
                give_or_take=0.02,
            ),
            "lost": Number(
                "The mean number of passers-by lost in an hour today",
                lost[0],
                {
                    lost[0] / street: "That is the proportion who are lost. Give the number "
                    "an hour.",
                    lost[1]: "That keeps one cab back. Today a passer-by may take the last one.",
                },
                "Count the passers-by who find no cab free, and divide by the hours of the run.",
                within=0.06,
            ),
            "reserve": Choice(
                "The smallest reserve that keeps the promise",
                best,
                {
                    best - 1: "With that reserve, too many account customers still wait.",
                    best + 1: "A smaller reserve is enough. Check that a passer-by is refused when "
                    "exactly r cabs are free.",
                },
                "Raise the reserve by one cab at a time, until the promise is first kept.",
            ),
            "lost_then": Number(
                "The mean number of passers-by lost in an hour with that reserve",
                lost[best],
                {
                    lost[best - 1]: "That is the loss with one cab too few kept back.",
                    lost[best + 1]: "That is the loss with one cab too many kept back.",
                    lost[0]: "That is today's loss. Count those refused while cabs stand free too.",
                },
                "A passer-by is lost whenever r cabs or fewer are free.",
                within=0.04,
            ),
        },
        hint="Start from the lesson's Bank. You need a count of free cabs, a count of waiting "
        "account customers, and a different test for each kind of arrival.",
        worked=f"""
        The reserve is one comparison, in the handler for a passer-by.

        | Reserve | Account customers who wait | Passers-by lost an hour |
        |--:|--:|--:|
        {rows}

        These results are exact, and you can use them to check your program. The number of cabs out,
        plus the number waiting, is a birth–death chain. It steps up at rate {accounts + street} an
        hour while more than r cabs are free, and at rate {accounts} otherwise.

        A reserve of {best} keeps the promise, and costs {lost[best] - lost[0]:.1f} more lost fares
        an hour. Priority acts only on those who are in the queue. A reserve protects customers who
        have not yet come, and pays for it by leaving cabs idle while others are turned away.
        """,
        program=partial(
            try_reserves,
            cabs=cabs,
            accounts=accounts,
            street=street,
            trip=trip,
            promise=percent / 100,
        ),
    )
