"""canevas:calibratesite"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.fitting.kinds import SITE_UNITS, SiteHeights, SiteKind
from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Results
from ..estimator import Estimator

if TYPE_CHECKING:
    from ...fitting.judged import JudgedFit
    from ...fitting.request import FitKind
    from ..run import Run


class CalibrateSite(Estimator):
    key = "calibratesite"
    in_plan_and_height = True

    def about(self) -> About:
        return About(
            tr("Calibrate a site"),
            tr(
                "Fits a site's own grid, in plan and in height, to marks measured by GNSS or known in any "
                "CRS. The result is an ordinary CRS for the site's drawings. One mark is enough to start."
            ),
            tr(
                "Give the marks of a building site, such as 1000, 5000, as the source and their GNSS "
                "positions as the target. Save the CRS, and assign it to the site's drawing."
            ),
            tr(
                "site calibration, localization, local grid, mine grid, ground coordinates, low distortion "
                "projection, gnss, rtk, custom crs"
            ),
        )

    def declare_own(self) -> list[p.Declaration]:
        units = [tr("Metres"), tr("Feet"), tr("US survey feet")]
        return [
            p.choice("UNIT", tr("Unit of the site"), units, tr("Of the source's x, y and z.")),
            p.choice(
                "MODEL",
                tr("Model"),
                (kind.title for kind in SiteKind),
                tr("At ground scale, a tape at the site's height agrees with the grid."),
            ),
            p.choice(
                "HEIGHTS",
                tr("Heights"),
                (heights.title for heights in SiteHeights),
                tr("From the site's z to the target's heights, where a point has both."),
            ),
            p.raster(
                "GEOID",
                tr("Geoid"),
                tr("Its heights above the ellipsoid. The shift and the slopes are then fitted on top of it."),
                optional=True,
            ),
            p.text("NAME", tr("Name of the CRS"), tr("By default, that of the source layer.")),
            p.flag("SAVE_CRS", tr("Save it among QGIS's user CRSs")),
            *p.advanced(
                p.angle_unit(),
                p.field(
                    "SOURCE_HEIGHT",
                    tr("Source height field"),
                    "SOURCE",
                    tr("In the unit of the site, in place of the points' Z."),
                    optional=True,
                ),
                p.field(
                    "TARGET_HEIGHT",
                    tr("Target height field (m)"),
                    "TARGET",
                    tr("Ellipsoidal heights, in place of the points' Z."),
                    optional=True,
                ),
            ),
            *p.texts_out(CRS=tr("The CRS, as WKT2")),
            *p.numbers_out(
                SCALE=tr("A site metre, in ground metres"), ROTATION=tr("Rotation, anticlockwise")
            ),
        ]

    def fit_kind(self, run: Run) -> FitKind:
        from ...fitting.site.kind import SiteFit

        return SiteFit(
            run.choice("MODEL", list(SiteKind)),
            run.choice("HEIGHTS", list(SiteHeights)),
            length_unit=run.choice("UNIT", SITE_UNITS),
            geoid=run.raster("GEOID") if run.has("GEOID") else None,
            name=run.text("NAME"),
            unit=run.angle_unit(),
        )

    def own_results(self, run: Run, judged: JudgedFit) -> Results:
        from ...crs.crs import Crs
        from ...crs.derived import site_wkt
        from ...crs.user_crss import save_crs

        site, listener = judged.fit.transformation, run.listener
        wkt = site_wkt(judged.request.pairs.systems[1], site)
        if run.flag("SAVE_CRS"):
            run.afterwards.append(lambda context: save_crs(Crs.from_wkt(wkt), listener))
        return {
            "CRS": wkt,
            "SCALE": site.scale,
            "ROTATION": float(run.angle_unit().from_degrees(site.rotation)),
        }
