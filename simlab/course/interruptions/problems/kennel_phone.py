"""A colleague's flawed estimate: patience, from callers most of whom never showed theirs."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import simlab as sl
from simlab.course._setting import Draw, Number, Problem, define_problem, listing
from simlab.course._slips import apart


class Phone(sl.ProcessSimulation):
    def __init__(self, interarrival: float, talk: float, patience: float, seed: int) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=interarrival))
        self.talk = self.sampler("talk", sl.Exponential(mean=talk))
        self.patience = self.sampler("patience", sl.Exponential(mean=patience))
        self.receptionist = sl.Resource(self)
        self.lost = sl.Tally()
        self.start(self.door)

    def door(self) -> Iterator[Any]:
        while True:
            yield self.hold(self.interarrival())
            self.start(self.caller)

    def caller(self) -> Any:
        answered = yield self.receptionist.seize(patience=self.patience())
        self.lost.add(0 if answered else 1)
        if answered:
            yield self.hold(self.talk())
            self.receptionist.release()


def forecast(
    hung_up: list[int], answered: list[int], interarrival: float, talk: float, seed: int = 1
) -> dict:
    patience = (sum(hung_up) + sum(answered)) / len(hung_up)
    fractions = []
    for mean_patience in [sum(hung_up) / len(hung_up), patience]:
        phone = Phone(interarrival, talk, mean_patience, seed)
        phone.run(until=60_000 * interarrival)
        fractions.append(phone.lost.mean)
    return {"patience": patience, "his_loss": fractions[0], "loss": fractions[1]}


def _lost(interarrival: float, talk: float, patience: float) -> float:
    """By the birth-death chain. Calls are answered at the rate 1/talk whenever anyone is there."""
    weights = [1.0]
    for waiting in range(80):
        weights.append(weights[-1] / interarrival / (1 / talk + waiting / patience))
    return 1 - (1 - 1 / sum(weights)) * interarrival / talk


def _lost_if_constant(interarrival: float, talk: float, patience: float) -> float:
    """Barrer's formula, for callers who all have the same patience."""
    load = talk / interarrival
    tail = load * math.exp(-(1 - load) * patience / talk)
    return (1 - load) * tail / (1 - load * tail)


@define_problem
def kennel_phone(draw: Draw) -> Problem:
    talk, interarrival = draw.between(90, 240, 10), draw.between(120, 480, 10)
    draw.require(0.4 <= talk / interarrival <= 0.9)
    hung_up = draw.several(draw.between(5, 9), 5, 3 * talk // 2)
    answered = draw.several(24 - len(hung_up), 5, 3 * talk // 2)
    total, count = sum(hung_up) + sum(answered), len(hung_up)
    patience, naive = total / count, sum(hung_up) / count
    loss, his = _lost(interarrival, talk, patience), _lost(interarrival, talk, naive)
    draw.require(his - loss > 0.04 and sum(answered) > 1.5 * sum(hung_up))
    no_wait = talk / (interarrival + talk)

    def faults(mean: float, right: float) -> dict[float, str]:
        wrong = {
            _lost_if_constant(
                interarrival, talk, mean
            ): "That gives every caller the same patience. Sample each one's from the exponential.",
            right / (1 - right): "That divides by those who were answered. Divide by all callers.",
        }
        return apart(right, wrong, 0.013)

    return Problem(
        title="Hanging up on the kennel",
        text=f"""
        A boarding kennel has one receptionist. Its telephone logged how long 24 callers spent on
        hold, in seconds. (The numbers are made up.)

        Those who hung up: {listing(hung_up)}

        Those who were answered: {listing(answered)}

        A colleague takes patience to be exponential. For its mean he uses the mean of the first
        list, {naive:.1f} seconds, "since those are the only callers whose patience we saw".

        Keep the exponential, under which every second on hold carries the same risk of hanging up.
        Explain why his estimate is too low, and make a better estimate that uses both lists.

        In the holiday season, calls will arrive as a Poisson process, with a mean interarrival time
        of {interarrival} seconds. A conversation is exponential, with a mean of {talk} seconds.
        Callers hold in order, and can give up only while on hold. Nobody rings again. What fraction
        of all callers will be lost, by his estimate and by yours? A run of 60,000 calls is precise
        enough.
        """,
        asks={
            "patience": Number(
                "Your estimate of the mean patience, in seconds",
                patience,
                {
                    naive: "That is his estimate. Patient callers are mostly answered, so they "
                    "are missing from the first list.",
                    total / 24: "That is the mean time on hold. Those who were answered would "
                    "have held on for longer.",
                },
                "Estimate the risk first: how many hang-ups were there for each second that "
                "anybody spent on hold? An exponential's mean is one over its rate.",
            ),
            "his_loss": Number(
                "The fraction of callers lost, with his mean patience",
                his,
                {**faults(naive, his), 1 - his: "That is the fraction who are answered."},
                "Sample a patience for each caller, and divide those who give up by all callers.",
                give_or_take=0.012,
            ),
            "loss": Number(
                "The fraction of callers lost, with your mean patience",
                loss,
                {
                    **faults(patience, loss),
                    his: "That is the fraction with his estimate of the patience.",
                    no_wait: "That is the fraction lost if nobody will hold at all.",
                },
                "Run the same model with your estimate. Patience is exponential, not constant.",
                give_or_take=0.012,
            ),
        },
        hint="A caller who was answered after 100 seconds spent 100 seconds at risk of hanging up, "
        "and did not. Count the hang-ups, and count all the seconds at risk.",
        worked=f"""
        We see a caller's patience only if it runs out before the receptionist is free, so the first
        list is mostly the impatient. Of the others we know only that their patience was *longer*
        than their time on hold. Such values are called **censored**.

        All 24 were at risk, for {total:,} seconds in all, and {count} hung up. That is one hang-up
        in {total}/{count} = {patience:.1f} seconds, which is the estimate of the mean. It is also
        the one that lesson 20's maximum likelihood gives.

        With his estimate the model loses {his:.1%} of callers, and with ours {loss:.1%}. These are
        exact, so your runs will differ a little.

        The lesson's survivorship bias spoiled an output. Here the same selection spoils an input,
        and no length of run would show it. Ours is still a rough estimate, since it rests on only
        {count} hang-ups.
        """,
        program=partial(
            forecast, hung_up=hung_up, answered=answered, interarrival=interarrival, talk=talk
        ),
    )
