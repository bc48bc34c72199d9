"""What must hold for each diagram."""

import io

import numpy as np
import pytest
from PIL import Image

from simlab import labs
from simlab.widgets._diagram import DIAGRAMS
from tests.refresh import chosen

NOTEBOOKS = "".join(path.read_text("utf-8") for path in chosen([]))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", DIAGRAMS)
def test_it_is_drawn_described_and_used(name):
    png, about = labs.diagram(name)._repr_png_()
    pixels = np.asarray(Image.open(io.BytesIO(png)).convert("L"))
    assert (pixels < 200).mean() > 0.003
    edges = np.concatenate([pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]])
    assert edges.min() > 240, "something is cut off"
    assert about["unconfined"], "it would shrink past reading on a phone"
    assert len(about["alt"].split()) >= 8
    assert f'labs.diagram(\\"{name}\\")' in NOTEBOOKS


def test_an_unknown_name_is_refused():
    with pytest.raises(ValueError, match="no diagram named 'nothing'"):
        labs.diagram("nothing")
