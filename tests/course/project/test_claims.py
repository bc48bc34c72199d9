"""What lesson 25 says in words, against the true clinic, and on other seeds and other logs."""

import io
import random
import re
from functools import cache

import numpy as np
import pandas as pd
import pytest

import simlab as sl
from tests.course.project import true_clinic
from tests.course.project.margins import lessons_margins, true_margins
from tests.course.project.study import stored, study
from tests.course.project.true_clinic import CRASH_DAY, DAYS, LOG, SEED, draw_patients, messy_log

CLOSE = ["morning", "morning and evening", "early"]


@cache
def lesson(log=SEED, before="fresh = "):
    return study(before, io.BytesIO(messy_log(log)[0].encode()))


@cache
def true_costs(name, days):
    roster, costs = lesson()["ROSTERS"][name], []
    for seed in range(days):
        cost = 150 * sum(end - start for start, end in roster)
        for patient in true_clinic.one_day(roster, random.Random(seed)):
            price = 2 if patient.triage == "urgent" else 0.5
            cost += price * patient.waited + 150 * (patient.seen is None)
        costs.append(cost)
    return costs


def true_saving(rival, days=300):
    return sl.paired_difference(true_costs(rival, days), true_costs("morning", days), level=0.99)


def reported(rival):
    """The saving over a rival, its margin, and the log's part of that, as the lesson prints."""
    pattern = rf"saves (\d+) ± (\d+) dollars a day over '{rival}'\n.*± (\d+) from the log"
    return [int(number) for number in re.search(pattern, stored("SHORT, R")).groups()]


def test_the_log_is_the_true_clinics_and_is_typical():
    assert LOG.read_text("utf-8") == messy_log(SEED)[0]

    def evening(seed):
        chance = random.Random(seed)
        return sum(p.arrived >= 16 * 60 for _ in range(DAYS) for p in draw_patients(chance))

    assert sorted(range(1, 101), key=evening)[49] == SEED


def test_cleaning_recovers_the_true_visits_and_the_blanks_are_typical():
    days = list(messy_log(SEED)[1].values())
    del days[CRASH_DAY]
    patients, log = sum(days, []), lesson()["log"]
    needs = np.array([patient.needs for patient in patients])
    assert log.groupby("day").size().tolist() == [len(day) for day in days]
    assert log.kind.tolist() == [patient.triage for patient in patients]
    assert log.served.tolist() == [patient.seen is not None for patient in patients]
    assert np.all(abs(log.delay - [patient.waited for patient in patients]) < 1)
    assert (abs(log.service - needs).dropna() < 1).all()
    blanked = needs[(log.served & log.service.isna()).to_numpy(bool)]
    assert log.service.mean() in sl.confidence_interval(blanked, 0.99)


def test_the_inputs_are_within_three_standard_errors_of_the_truth():
    inputs, log = lesson()["inputs"], lesson()["log"]
    for hour in range(8, 20):
        truth = np.mean([true_clinic.arrivals_an_hour(hour + m / 60) for m in range(60)])
        assert 60 * inputs["rate"](60 * hour) == pytest.approx(truth, abs=3 * (truth / 19) ** 0.5)
    for kind, (mean, sd) in true_clinic.SERVICE.items():
        times = log.service[log.kind == kind].dropna()
        assert inputs["service"][kind].mean == pytest.approx(mean, abs=3 * sd / len(times) ** 0.5)
    patience = pytest.approx(true_clinic.MEAN_PATIENCE, rel=3 / (~log.served).sum() ** 0.5)
    assert inputs["patience"] == {"urgent": np.inf, "routine": patience}
    assert lesson()["naive"] < true_clinic.MEAN_PATIENCE / 3
    urgent = lesson()["building"].query("kind == 'urgent'").service.dropna()
    assert next(iter(sl.fit(urgent, ["gamma", "lognormal", "weibull"]))) == "lognormal"


def test_the_recommended_roster_is_the_best_for_the_true_clinic():
    for rival in ["two only", "late morning", "three all day"]:
        assert true_saving(rival, days=60).low > 0
    assert true_saving("early").low > 0
    for rival in ["today", "morning and evening"]:
        truth, (saving, margin, _) = true_saving(rival), reported(rival)
        assert truth.low > 0 and abs(truth.mean - saving) < margin
    assert 900 in true_saving("today")


def test_the_margin_from_the_log_is_the_spread_over_fresh_logs():
    """Each side has a standard error of about 20%, before the two rivals are averaged."""
    truth = true_margins(logs=30, days=60)
    ours = pd.Series({rival: reported(rival)[2] for rival in truth.index})
    assert 0.6 < (ours / truth).mean() < 1.5


def test_a_log_of_identical_days_has_no_input_uncertainty():
    """Simulation error alone would give about 140, if it were not subtracted."""
    header, *rows = LOG.read_text("utf-8").splitlines()
    day = [row for row in rows if "2025-05-05" in row]
    copies = [row.replace("05-05", f"06-{date:02}") for date in range(1, 20) for row in day]
    assert lessons_margins("\n".join([header, *copies])).mean() < 75


def test_a_busier_month_needs_the_fourth_doctor_on_other_seeds():
    factors = {"demand": [1.3], "roster": CLOSE[:2]}
    busier = sl.experiment(lesson()["outputs"], factors, 30, seed=26)
    assert busier.compare("cost").contenders == [(1.3, "morning and evening")]


@pytest.mark.parametrize("log", [1, 2, 3])  # of a hundred logs, the first has the busiest evenings
def test_other_logs_and_seeds_lead_to_the_same_advice(log):
    factors = {"roster": ["today", "two only", *CLOSE]}
    comparison = sl.experiment(lesson(log)["outputs"], factors, 20, seed=log).compare("cost")
    assert comparison.contenders[0] in CLOSE and "today" not in comparison.contenders
    saving = sl.paired_difference(comparison.runs["today"], comparison.runs["morning"])
    truth = true_saving("today")
    errors = [saving.standard_error, reported("today")[2] / 2, truth.standard_error]
    assert abs(saving.mean - truth.mean) < 3 * np.linalg.norm(errors)


def test_validation_on_another_log_passes_the_model_and_catches_the_naive_one():
    names = lesson(4, before="inputs = inputs_from(log)")
    assert names["validate"](names["inputs"]).agrees.all()
    naive = {"urgent": np.inf, "routine": names["naive"]}
    assert not names["validate"](names["inputs"] | {"patience": naive}).agrees.mean_delay
