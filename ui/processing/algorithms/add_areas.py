"""The algorithm canevas:addareas."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterFeatureSource

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class AddAreas(Algorithm):
    """Adds to parcels their areas on the grid, on the ellipsoid and on the ground, as fields."""

    key = "addareas"
    toolbox_group = Group.SURVEY

    def about(self) -> About:
        return About(
            tr("Add areas"),
            tr(
                "Gives each parcel its area on the grid, on the ellipsoid and at the height of the ground, "
                "in square metres, with its perimeter."
            ),
            tr("Choose parcels in UTM and enter the height of the site to get their areas on the ground."),
            tr("area, parcel, surface, ground area, ellipsoidal area, perimeter, cadastre, lot"),
        )

    def declare(self) -> list[p.Declaration]:
        return [
            p.with_help(
                QgsProcessingParameterFeatureSource("INPUT", tr("Parcels"), [p.POLYGONS, p.LINES]),
                tr("Polygons or closed lines. Their Z gives the height, unless you give another below."),
            ),
            p.number(
                "HEIGHT",
                tr("Height of the ground (m)"),
                tr(
                    "One height for all parcels, above the ellipsoid. For a height above sea level, give the "
                    "geoid height too."
                ),
            ),
            p.raster(
                "DEM",
                tr("Elevation model"),
                tr("Heights in metres, in any CRS. Each parcel takes the mean height over its surface."),
                optional=True,
            ),
            p.geoid_height(),
            p.sink("OUTPUT", tr("Parcels with areas")),
        ]

    def execute(self, run: Run) -> Results:
        from ...applying.area_fields import ParcelsWithAreas
        from ...applying.parcel_heights import parcel_heights

        source = run.source("INPUT")
        height = run.number("HEIGHT") if run.has("HEIGHT") else None
        result = ParcelsWithAreas(
            source, parcel_heights(source, run.dem(), height, run.geoid_height(), run.operations)
        )
        title = tr("{layer} (areas)", layer=source.sourceName())
        result.write(run.outputs.create_layer("OUTPUT", result.layout, title), run.listener)
        return {}
