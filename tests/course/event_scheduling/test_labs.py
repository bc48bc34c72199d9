from simlab import labs
from simlab.course.event_scheduling.labs import OUTCOMES


def test_one_guess_is_right_and_the_next_state_bears_it_out():
    lab, met = labs.guess_the_next_event(), set()
    for _ in range(20):
        right = []
        for outcome, guess in OUTCOMES.items():
            lab.controls["guess"].value = guess
            right += [outcome] * lab._readout.note.startswith("Right")
        [(kind, crowded)], before = right, lab._readout.rows
        lab.controls["event"].value += 1
        after = lab._readout.rows
        assert "Choose a guess" in lab._readout.note
        growth = int(after["Queue length"][0]) - int(before["Queue length"][0])
        assert growth == crowded * (1 if kind == "arrival" else -1)
        assert (after["Server"][0] == "idle") == (kind == "departure" and not crowded)
        met.add((kind, crowded))
    assert len(met) == 4
