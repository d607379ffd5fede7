"""A drawing in feet or mirrored, paired by position in the workbench. The data are simulated."""

from contextlib import closing

import numpy as np
import pytest

from support.pairing import irregular, noise, xy
from support.qgis import point_layer
from support.workbench import Desk

CORNERS = irregular(np.random.default_rng(1), 64)
MARKS = [9, 12, 19, 22, 30, 35, 41, 44, 50, 53]


@pytest.mark.parametrize("is_mirrored", [False, True])
def test_the_fit_is_of_the_drawing_as_it_is_or_is_refused(project, is_mirrored):
    drawn = xy((CORNERS.conj() if is_mirrored else CORNERS) / 0.3048)
    surveyed = xy(CORNERS[MARKS] + 6e5 + 4e6j + 0.01 * noise(np.random.default_rng(2), len(MARKS)))
    with closing(Desk(project)) as desk:
        names = [str(1001 + row) for row in range(len(MARKS))]
        desk.open(point_layer("", drawn, "drawing"), point_layer("EPSG:32632", surveyed, "gnss", id=names))
        desk.wait()
        if is_mirrored:
            assert "mirror image" in desk.problem
        else:
            assert "“drawing” is in feet" in desk.dock.verdict.details.toPlainText()
            assert desk.workbench.fit.pairs.source[:, :2] == pytest.approx(drawn[MARKS])
