"""The algorithm canevas:reproject."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterCoordinateOperation

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ...crs.available_operations import AvailableOperations
    from ...crs.crs import Crs
    from ..run import Run

_ZONES = (None, "utm", "lambert")  # the options of ZONE
# Given by name, so that Processing imports it only when a dialog opens: qgis_process has no widgets.
_OPERATION_WIDGET = __name__.rsplit(".", 3)[0] + ".desktop.operation_widget.OperationWrapper"


class Reproject(Algorithm):
    """Converts a vector layer to another CRS."""

    key = "reproject"
    toolbox_group = Group.MAIN

    def about(self) -> About:
        return About(
            tr("Reproject"),
            tr(
                "Converts a layer between Lambert, UTM, geographic or any other coordinates, the Tunisian "
                "Mining Grid included. Across datums it uses the project's operation, and reports its "
                "accuracy. Heights are converted where both CRSs say what Z is."
            ),
            tr("Choose a layer in Lambert Nord and “The data's UTM zone” to get UTM 32N on the same datum."),
            tr(
                "reproject, convert, crs, lambert, utm, grads, mining grid, tunisia, geoid, height, "
                "geographic, degrees, gon, wgs84, carthage"
            ),
        )

    def declare(self) -> list[p.Declaration]:
        zones = [
            tr("The target CRS"),
            tr("The data's UTM zone, on its own datum"),
            tr("The data's Lambert Tunisie zone"),
        ]
        return [
            p.source("INPUT", tr("Input layer"), p.ANY),
            p.crs(
                "TARGET_CRS", tr("Target CRS"), tr("Not needed when a zone is chosen below."), optional=True
            ),
            p.choice("ZONE", tr("Reproject to"), zones, tr("A zone is chosen by the centre of the data.")),
            p.sink("OUTPUT", tr("Reprojected")),
            _coordinate_operation(),
            *p.text_outputs(CRS=tr("Output CRS"), OPERATION=tr("Operation and its accuracy")),
        ]

    def execute(self, run: Run) -> Results:
        from ...applying.reprojection import ReprojectedLayer
        from ...crs.crs import Crs
        from ...crs.operations.epochs import epoch_warnings, with_result_epoch

        source = run.source("INPUT")
        source_crs = Crs.of(source.sourceCrs())
        wanted = _target(run, source_crs)
        target_crs = with_result_epoch(source_crs, wanted)
        if target_crs.epoch != wanted.epoch:
            run.listener.warn_all(epoch_warnings(source_crs, wanted))
        result = ReprojectedLayer(source, target_crs, _operations(run, source_crs, target_crs))
        title = f"{source.sourceName()} ({target_crs.qgis_crs.description() or target_crs.name})"
        operation = result.write(
            run.outputs.create_layer("OUTPUT", result.layout, title), run.listener.part()
        )
        if run.choice("ZONE", _ZONES) is None:
            run.warn_of_dropped_vertical_part(source)
        return {"CRS": target_crs.code, "OPERATION": operation}


def _coordinate_operation() -> p.Parameter:
    parameter = QgsProcessingParameterCoordinateOperation(
        "COORDINATE_OPERATION", tr("Coordinate operation"), None, "INPUT", "TARGET_CRS", optional=True
    )
    parameter.setMetadata({"widget_wrapper": {"class": _OPERATION_WIDGET}})
    help = tr(
        "A code such as EPSG:1304, the name of a fit in the project, or a PROJ string. If it is empty, the "
        "project's fit or operation is used, or else the default transformation."
    )
    return p.with_help(parameter, help)


def _operations(run: Run, source_crs: Crs, target_crs: Crs) -> AvailableOperations:
    """The project's operations and fits, or else the one that `COORDINATE_OPERATION` gives."""
    from ...crs.operations.requested_operation import requested_operation

    text = run.text("COORDINATE_OPERATION").strip()
    if not text or source_crs.datum is None or target_crs.datum is None:
        return run.operations
    if text in run.operations.fit_names:
        return run.operations.with_fit(text)
    chosen = requested_operation(text, source_crs, target_crs, run.operations.fit_names)
    return run.operations.with_operation(chosen)


def _target(run: Run, source_crs: Crs) -> Crs:
    """The output CRS: `TARGET_CRS`, or the zone that holds the centre of the data."""
    from ...applying.reprojection import centre_of
    from ...crs.registry import lambert_tunisie, utm_on_datum

    chosen = run.crs("TARGET_CRS")
    zone = run.choice("ZONE", _ZONES)
    if source_crs.datum is None or (zone is None and chosen.wkt):
        return chosen
    longitude, latitude = centre_of(run.source("INPUT"), run.listener.part(0.3).progress)
    target_crs = (
        lambert_tunisie(latitude) if zone == "lambert" else utm_on_datum(source_crs, longitude, latitude)
    )
    if zone is None:
        run.listener.warn(
            tr(
                "No `TARGET_CRS` was given, so the output is in the data's UTM zone: {crs}.",
                crs=target_crs.name,
            )
        )
    elif chosen.wkt:
        run.listener.warn(tr("`TARGET_CRS` is ignored, since a zone was chosen: {crs}.", crs=target_crs.name))
    else:
        run.listener.inform(tr("The data's zone is {crs}.", crs=target_crs.name))
    return target_crs
