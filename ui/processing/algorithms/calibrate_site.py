"""The algorithm canevas:calibratesite."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.errors import CanevasError
from ....core.messages import tr
from ...fitting.site.options import site_options
from .. import parameters as p
from ..algorithm import About, Results
from ..estimator import Estimator

if TYPE_CHECKING:
    from qgis.core import QgsProject

    from ...fitting.result import FitResult
    from ...listener import Listener
    from ..run import Run


class CalibrateSite(Estimator):
    """Fits a site calibration, and gives its CRS. Its options are in `ui/fitting/site/options.py`."""

    key = "calibratesite"
    declare_options = site_options

    def about(self) -> About:
        return About(
            tr("Calibrate a site"),
            tr(
                "Fits a site's own grid, in plan and in height, to marks measured by GNSS or known in any "
                "CRS. The result is an ordinary CRS for the site's drawings. One mark is enough to start."
            ),
            tr(
                "Give the marks of a building site, with local coordinates such as 1000, 5000, as the "
                "source and their GNSS positions as the target. Save the CRS, and assign it to the site's "
                "drawing."
            ),
            tr(
                "site calibration, localization, local grid, mine grid, ground coordinates, low distortion "
                "projection, gnss, rtk, custom crs"
            ),
        )

    def declare_outputs(self) -> list[p.Declaration]:
        return [
            *p.text_outputs(CRS=tr("The CRS, as WKT2")),
            *p.number_outputs(
                SCALE=tr("Ground length of one site metre"), ROTATION=tr("Rotation, anticlockwise")
            ),
        ]

    def compute_outputs(self, run: Run, result: FitResult) -> Results:
        from ...crs.crs import Crs
        from ...crs.derived import site_wkt
        from ...crs.user_crss import save_crs

        site, listener = result.fit.transformation, run.listener
        wkt = site_wkt(result.pairs.crss[1], site)
        if result.kind.options["SAVE_CRS"]:
            run.on_success.append(lambda context: save_crs(Crs.from_wkt(wkt), listener))
            text = result.transformation_file().dumps()
            run.on_success.append(
                lambda context: _use_in_project(context.project(), site.name, text, listener)
            )
        return {
            "CRS": wkt,
            "SCALE": site.scale,
            "ROTATION": float(run.angle_unit().from_degrees(site.rotation)),
        }


def _use_in_project(project: QgsProject | None, name: str, file_text: str, listener: Listener) -> None:
    """Make the calibration one of the project's fits, from which algorithms take the site's heights."""
    from ...applying.project.fit import FitInUse
    from ...applying.project.transformations import ProjectTransformations, crss_of

    if project is None:
        return
    try:
        fit = FitInUse(name, file_text, "")
        ProjectTransformations.of(project).using(fit, crss_of(project), listener).commit(project)
    except CanevasError as error:
        listener.warn(str(error))
    else:
        listener.inform(
            tr("Canevas's algorithms now use this calibration for the layers that have the site's CRS.")
        )
