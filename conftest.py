import os

import pytest

# lessons/ is a course folder. Its notebooks must neither read a record of progress nor write one.
os.environ["SIMLAB_PROGRESS"] = "off"


@pytest.fixture(autouse=True)
def a_new_learner_for_each_page(
    request: pytest.FixtureRequest, monkeypatch: pytest.MonkeyPatch
) -> None:
    """The examples in docs/ must not see the answers that other tests have checked."""
    if isinstance(request.node, pytest.DoctestItem):
        from simlab._attempts import Attempts

        monkeypatch.setattr("simlab.checking._checker._ATTEMPTS", Attempts())
