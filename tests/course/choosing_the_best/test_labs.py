from simlab import labs
from simlab.course.choosing_the_best.experiments import run_selection


def test_a_change_of_view_runs_no_race():
    lab = labs.race()
    races = run_selection.cache_info().misses
    lab.controls["rival"].value = (22, 0)
    lab.controls["shown"].value = 2
    assert run_selection.cache_info().misses == races
    assert "Selected: not yet" in repr(lab)
    lab.close()


def test_levels_in_the_wrong_order_get_a_sentence():
    lab = labs.effects_and_interactions()
    lab.controls["low_slot"].value = 22
    assert "must be below" in repr(lab)
    lab.close()
