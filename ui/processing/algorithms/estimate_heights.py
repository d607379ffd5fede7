"""canevas:estimateheights"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterFileDestination, QgsVectorLayer

from ....core.fitting.kinds import HeightKind
from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Results
from ..estimator import Estimator

if TYPE_CHECKING:
    from ...fitting.judged import JudgedFit
    from ...fitting.request import FitKind
    from ..run import Run


class EstimateHeights(Estimator):
    key = "estimateheights"
    of_heights_alone = True

    def about(self) -> About:
        return About(
            tr("Estimate a height transformation"),
            tr(
                "Fits the difference between GNSS heights and levelled heights on benchmarks that have both, "
                "and says how far to trust it. It also writes a geoid grid for PROJ or a GNSS controller."
            ),
            tr(
                "Give your benchmarks as both the source and the target, with the fields of their two "
                "heights. Then apply the file to a GNSS survey or to an elevation model."
            ),
            tr("geoid, levelling, benchmark, orthometric, ellipsoidal, vertical offset, gtx, collocation"),
        )

    def declare_layers(self) -> list[p.Declaration]:
        matching = tr("Points are paired by id, whatever its type, letter case or stray spaces.")
        in_place_of_z = tr("In metres. Without it, the height is Z.")
        return [
            p.source(
                "SOURCE",
                tr("Source points"),
                p.POINTS,
                tr("The benchmarks' positions, and their GNSS heights."),
            ),
            p.field("SOURCE_ID", tr("Source id field"), "SOURCE", matching),
            p.field("SOURCE_HEIGHT", tr("Source height field"), "SOURCE", in_place_of_z, optional=True),
            p.source(
                "TARGET",
                tr("Target points"),
                p.TABLE,
                tr("Their levelled heights: the same layer, another one, or a table."),
            ),
            p.field("TARGET_ID", tr("Target id field"), "TARGET", matching),
            p.field("TARGET_HEIGHT", tr("Target height field"), "TARGET", in_place_of_z, optional=True),
        ]

    def declare_own(self) -> list[p.Declaration]:
        models = [tr("The best by leave-one-out error"), *(kind.title for kind in HeightKind)]
        formats = "GeoTIFF (*.tif);;GTX (*.gtx)"
        return [
            p.choice(
                "MODEL",
                tr("Model"),
                models,
                tr("A simpler model wins when the gain is within the noise. The report shows them all."),
            ),
            p.raster(
                "GEOID",
                tr("Geoid to start from"),
                tr("A grid of geoid heights. The model then fits only what it leaves."),
                optional=True,
            ),
            p.explained(
                QgsProcessingParameterFileDestination("GRID", tr("Geoid grid"), formats),
                tr("Source less target height, around the points. The transformation file does not need it."),
            ),
        ]

    def fit_kind(self, run: Run) -> FitKind:
        from ...fitting.heights.kind import HeightFit
        from ...rasters.geoid_files import check_suffix

        grid = run.outputs.path("GRID")
        check_suffix(grid)
        geoid = run.raster("GEOID") if run.has("GEOID") else None
        return HeightFit(run.choice("MODEL", [None, *HeightKind]), geoid, grid)

    def style_residuals(self, layer: QgsVectorLayer) -> None:
        from ...styles.height_residuals import style_height_residuals

        style_height_residuals(layer)

    def own_results(self, run: Run, judged: JudgedFit) -> Results:
        from ...fitting.heights.kind import geoid_grid
        from ...rasters.geoid_files import gtx_bytes, write_geoid_geotiff
        from ..grid_outputs import release_old_grid

        run.listener.inform(tr("Model: {model}", model=judged.fit.model.title))
        grid = geoid_grid(judged.fit, run.listener.part(0.1))
        release_old_grid(run)
        if run.outputs.path("GRID").suffix.lower() == ".gtx":
            run.outputs.write("GRID", gtx_bytes(grid))
        else:
            write_geoid_geotiff(run.outputs.draft("GRID"), grid, judged.request.pairs.systems[0])
        return {}
