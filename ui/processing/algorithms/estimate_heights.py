"""The algorithm canevas:estimateheights."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterFileDestination

from ....core.messages import tr
from ...fitting.heights.options import height_fit_options
from .. import parameters as p
from ..algorithm import About, Results
from ..estimator import Estimator

if TYPE_CHECKING:
    from ...fitting.kind import FitKind
    from ...fitting.result import FitResult
    from ...styles.qml import StyledLayer
    from ..run import Run


class EstimateHeights(Estimator):
    """Fits a height transformation and its grid. Its options are in `ui/fitting/heights/options.py`."""

    key = "estimateheights"
    declare_options = height_fit_options

    def about(self) -> About:
        return About(
            tr("Estimate a height transformation"),
            tr(
                "Fits the difference between GNSS heights and levelled heights on benchmarks that have "
                "both, and reports the accuracy of the result. It also writes a geoid grid for PROJ or a "
                "GNSS controller."
            ),
            tr(
                "Give your benchmarks as both the source and the target, with the fields of their two "
                "heights. Then apply the file to a GNSS survey or to an elevation model."
            ),
            tr("geoid, levelling, benchmark, orthometric, ellipsoidal, vertical offset, gtx, collocation"),
        )

    def declare_outputs(self) -> list[p.Declaration]:
        grid = QgsProcessingParameterFileDestination(
            "GRID", tr("Geoid grid"), "GeoTIFF (*.tif);;GTX (*.gtx)", optional=True, createByDefault=False
        )
        help = tr(
            "A grid of source minus target height around the points. The transformation file does not need "
            "it."
        )
        return [p.with_help(grid, help)]

    def rms_label(self) -> str:
        return tr("RMS in height (m)")

    def read_kind(self, run: Run) -> FitKind:
        from ...fitting.heights.kind import HeightFit
        from ...rasters.geoid_files import check_suffix

        kind = HeightFit(run)
        kind.grid = run.outputs.path("GRID")
        check_suffix(kind.grid)
        return kind

    def style_residuals(self, layer: StyledLayer) -> None:
        from ...styles.residuals import style_height_residuals

        style_height_residuals(layer)

    def compute_outputs(self, run: Run, result: FitResult) -> Results:
        from ...fitting.heights.kind import geoid_grid
        from ...rasters.geoid_files import gtx_bytes, write_geoid_geotiff

        run.listener.inform(tr("Model: {model}", model=result.fit.model.title))
        if not run.has("GRID"):
            if result.fit.transformation.proj_steps() is not None:
                return {}
            run.listener.inform(tr("The PROJ pipeline refers to a temporary grid. To keep it, give `GRID`."))
        grid = geoid_grid(result.fit, run.listener.part(0.1))
        run.release_old_grid()
        if run.outputs.path("GRID").suffix.lower() == ".gtx":
            run.outputs.write("GRID", gtx_bytes(grid))
        else:
            write_geoid_geotiff(run.outputs.draft("GRID"), grid, result.pairs.crss[0])
        return {}
