import pytest
from matplotlib.figure import Figure

from simlab.course.single_server_queue.labs import one_run


def test_the_curve_of_delays_falls_from_the_share_delayed_to_zero():
    line, delays = Figure().subplots(1, 2)
    readout = one_run([line, delays], mean_service=0.5, minutes=480, seed=1)
    curve = delays.lines[0].get_xydata()
    assert list(curve[0]) == pytest.approx([0, 100 * readout["Fraction delayed"][0]])
    assert list(curve[-1]) == pytest.approx([readout["Longest delay (min)"], 0])
