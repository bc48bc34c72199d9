"""A model to build: should an applicant keep the window while fetching a photograph?"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem
from simlab.course._slips import apart


class Office(sl.ProcessSimulation):
    def __init__(
        self, interarrival: float, interview: float, photo: float, p: float, rule: str, seed: int
    ) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=interarrival))
        self.interview = self.sampler("interview", sl.Exponential(mean=interview))
        self.photo = self.sampler("photo", sl.Exponential(mean=photo))
        self.u = self.sampler("refusal", sl.Uniform(0, 1))
        self.p, self.rule = p, rule
        self.window, self.booth = sl.Resource(self), sl.Resource(self)
        self.time_in_system = sl.Tally()
        self.start(self.door)

    def door(self) -> Iterator[Any]:
        while True:
            yield self.hold(self.interarrival())
            self.start(self.applicant)

    def applicant(self) -> Iterator[Any]:
        arrived = self.now
        yield self.window.seize()
        yield self.hold(self.interview())
        if self.u() < self.p:
            if self.rule == "rejoin":
                self.window.release()
            yield self.booth.seize()
            yield self.hold(self.photo())
            self.booth.release()
            if self.rule == "rejoin":
                yield self.window.seize()
                yield self.hold(self.interview())
        self.window.release()
        self.time_in_system.add(self.now - arrived)


def try_rules(interarrival: float, interview: float, photo: float, p: float, seed: int = 1) -> dict:
    times, busy, hourly = {}, {}, {}
    for rule in ["keep", "rejoin"]:
        office = Office(interarrival, interview, photo, p, rule, seed)
        office.run(until=80_000 * interarrival)
        times[rule] = office.time_in_system.mean
        busy[rule] = office.window.busy.mean
        hourly[rule] = 60 * office.report().started["window"] / office.now
    return {
        "keep": times["keep"],
        "rejoin": times["rejoin"],
        "taken": busy["keep"],
        "interviews": hourly["rejoin"],
        "rule": "keep" if times["keep"] < times["rejoin"] else "rejoin",
    }


def _exact(interarrival: float, interview: float, photo: float, p: float) -> tuple[float, ...]:
    """The mean times in the office under Keep and under Rejoin, and the booth's part of Rejoin.

    Keeping the window is M/G/1. Rejoining is a network of two M/M/1 queues.
    """
    kept, twice = interview + p * photo, (1 + p) * interview
    square = 2 * interview**2 + 2 * p * photo * (interview + photo)
    booth = _mm1(interarrival, p * photo)
    return kept + square / (2 * (interarrival - kept)), _mm1(interarrival, twice) + booth, booth


def _mm1(interarrival: float, work: float) -> float:
    """The mean time in an M/M/1 system."""
    return work / (1 - work / interarrival)


def _one_interview(interarrival: float, interview: float, p: float) -> float:
    """The time at the window with a second wait but no second interview. It is approximate."""
    return (1 + p) * _mm1(interarrival, interview) - p * interview


@define_problem
def visa_office(draw: Draw) -> Problem:
    interview, photo = draw.between(2, 12, 0.5), draw.between(1, 24, 0.5)
    interarrival, percent = draw.between(4, 40, 0.5), draw.between(25, 85)
    p = percent / 100
    kept, twice = interview + p * photo, (1 + p) * interview
    draw.require(0.45 <= max(kept, twice) / interarrival <= 0.6)
    keep, rejoin, booth = _exact(interarrival, interview, photo, p)
    draw.require(1.15 < max(keep, rejoin) / min(keep, rejoin) < 2)
    # Neither leaving out the booth nor taking Keep for M/M/1 may come near the right answer.
    draw.require(booth > 0.12 * rejoin and 0.085 < abs(_mm1(interarrival, kept) / keep - 1) < 0.15)
    return _office("visa", interarrival, interview, photo, percent, within=0.06)


@define_problem
def passport_office(draw: Draw) -> Problem:
    """Released notebooks and assignments set this. Some of its numbers let wrong methods pass."""
    interview, photo = draw.between(2, 12, 0.5), draw.between(1, 18, 0.5)
    interarrival, percent = draw.between(4, 30, 0.5), draw.between(20, 45)
    p = percent / 100
    load = max(interview + p * photo, (1 + p) * interview) / interarrival
    draw.require(0.45 <= load <= 0.62 and p * photo > 0.025 * interarrival)
    keep, rejoin, booth = _exact(interarrival, interview, photo, p)
    draw.require(1.15 * min(keep, rejoin) < max(keep, rejoin) < 1.6 * min(keep, rejoin))
    draw.require(_one_interview(interarrival, interview, p) + booth < 0.87 * rejoin)
    return _office("passport", interarrival, interview, photo, percent, within=0.08)


def _office(
    kind: str, interarrival: float, interview: float, photo: float, percent: int, within: float
) -> Problem:
    p = percent / 100
    kept, twice = interview + p * photo, (1 + p) * interview
    keep, rejoin, booth = _exact(interarrival, interview, photo, p)
    best, other = ("keep", "rejoin") if keep < rejoin else ("rejoin", "keep")
    keep_slips = {
        keep - kept: "That is the delay alone. Count the time until they leave.",
        rejoin: "That is the time under Rejoin. Here the window is not given up.",
        _mm1(interarrival, kept): "That is M/M/1, but an interview with perhaps a photograph "
        "after it does not take an exponential time.",
    }
    rejoin_slips = {
        _mm1(interarrival, interview) + booth: "That leaves out the second interview, and its "
        "queue.",
        _one_interview(interarrival, interview, p) + booth: "Those who rejoin the queue need a "
        "whole new interview when they reach the window.",
        rejoin - twice - p * photo: "That is the time in queues alone.",
        rejoin - booth: "That leaves out the time at the booth.",
    }
    return Problem(
        title=f"The {kind} office",
        text=f"""
        Applicants reach a {kind} office as a Poisson process, with a mean interarrival time of
        {interarrival:g} minutes. They wait in turn for its one window, where an interview takes
        {interview:g} minutes on average. At the end of it, {percent}% are told that they need a new
        photograph. They have it taken in the office's one booth, which takes {photo:g} minutes on
        average, and has its own queue. A new photograph is always accepted. All times are
        exponential and independent, and walking takes no time.

        The manager must choose a rule for those who are sent to the booth.

        - **Keep.** The window stays theirs while they are away. They hand in the new photograph,
          which takes no time, and leave.
        - **Rejoin.** They give up the window. After the booth they join the back of its queue, and
          need a whole new interview, again with a mean of {interview:g} minutes.

        Write the applicant's process under each rule. Estimate the mean time in the office, over
        all applicants, and choose the rule that makes it shorter. The office starts empty and
        never closes, and a run of 80,000 applicants is precise enough. As a check on your
        processes, give also the window's utilization under Keep, and its interviews an hour under
        Rejoin.
        """,
        asks={
            "keep": Number(
                "The mean time in the office under Keep, in minutes",
                keep,
                apart(keep, keep_slips, within * keep),
                "Release the window only after the photograph. There is no second interview.",
                within=within,
            ),
            "rejoin": Number(
                "The mean time in the office under Rejoin, in minutes",
                rejoin,
                apart(rejoin, rejoin_slips, within * rejoin),
                "Release the window before the booth, and seize it again afterwards. Time each "
                "applicant from their first arrival.",
                within=within,
            ),
            "taken": Number(
                "The fraction of time that the window is taken, under Keep",
                kept / interarrival,
                {
                    interview
                    / interarrival: "That counts only the interviews. The window is also taken "
                    "while its applicant is at the booth.",
                },
                "This is the window's utilization, which `report()` shows.",
                give_or_take=0.015,
            ),
            "interviews": Number(
                "The mean number of interviews in an hour, under Rejoin",
                60 * (1 + p) / interarrival,
                {
                    60
                    / interarrival: "That is the number of applicants. Some are interviewed twice.",
                    60 / interarrival / (1 - p): "Nobody is sent to the booth a second time.",
                },
                "Divide the services that the window started by the hours of the run.",
                within=0.018,
            ),
            "rule": Choice(
                '`"keep"` or `"rejoin"`',
                best,
                {other: "That rule gives the longer mean time in the office."},
                'Answer "keep" or "rejoin".',
            ),
        },
        hint="The window and the booth are two resources. The two processes differ only in where "
        "the window is released, and in whether it is seized again.",
        worked=f"""
        Under Keep, the booth's three lines of code stand between the window's seize and its
        release. Under Rejoin, a release goes before them, and a second seize and hold come after.
        With events, that change would need new state, to tell first interviews from second ones.

        Keep leaves the clerk idle, and Rejoin makes her do work twice. Either way the window is
        lost to the queue. An applicant takes {kept:.2f} minutes of it on average under Keep, and
        {twice:.2f} under Rejoin. So it is taken for {kept / interarrival:.0%} or
        {twice / interarrival:.0%} of the time.

        The mean times in the office are {keep:.2f} and {rejoin:.2f} minutes, so {best.title()}
        wins. Those numbers are exact, and your run's will differ a little. An idle clerk looks
        wasteful, but what matters to the queue is how long the window is held.
        """,
        program=partial(
            try_rules, interarrival=interarrival, interview=interview, photo=photo, p=p
        ),
    )
