"""Two computations of one network, compared from their plan coordinates."""

from __future__ import annotations

from dataclasses import dataclass

from ....core.angles import wrap_longitude
from ....core.arrays import Array
from ....core.fitting.datum.points import DatumPoints
from ....core.fitting.datum.shift_grid import DatumShift
from ....core.fitting.dufour_fezzani.model import DufourFezzaniModel, laplace_change
from ....core.fitting.engine import adjust
from ....core.fitting.fit import Fit
from ....core.fitting.kinds import DufourFezzaniKind
from ....core.fitting.verdict import notes, verdict, warnings
from ....core.messages import tr
from ...layers.fields import Column
from ...layers.sink import LayerContent, Values
from ...listener import Listener
from ..mistakes import misplaced_layer_warnings
from ..points.pairs import Pairs
from ..residual_layer import outlier_column, point_rows
from .report import network_report


@dataclass(frozen=True, eq=False)
class Comparison:
    """The fitted difference between two computations of a network."""

    pairs: Pairs
    model: DufourFezzaniModel
    fit: Fit
    observed: Array  # target less source, east and north in metres
    azimuth_changes: Array  # the changes of Laplace azimuths, in arc-seconds

    def differences(self) -> LayerContent:
        """A feature at each target point, with its difference, residual and change of azimuth."""
        columns: dict[Column, Values] = {
            Column("d_east", tr("Target minus source, east (m)")): self.observed[:, 0],
            Column("d_north", tr("Target minus source, north (m)")): self.observed[:, 1],
            Column("v_east", tr("Residual east (m)")): self.fit.residuals[:, 0],
            Column("v_north", tr("Residual north (m)")): self.fit.residuals[:, 1],
            Column("d_azimuth", tr("Change of Laplace azimuth (arc-seconds)")): self.azimuth_changes,
            **outlier_column(self.fit.outliers),
        }
        return point_rows(self.pairs.ids, self.pairs.crss[1], self.pairs.target, columns)

    def report(self, warnings: list[str]) -> str:
        """The report, as one HTML document."""
        return network_report(self.pairs, self.fit, self.model, self.azimuth_changes, warnings)


def compare_networks(pairs: Pairs, kind: DufourFezzaniKind, listener: Listener) -> Comparison:
    """Fit a shift of the ellipsoid, a rotation about the polar axis, or both, to positions in plan."""
    source, target = (crs.earth_frame() for crs in pairs.crss)
    points = DatumPoints.from_frames(
        (source, target), pairs.source, pairs.target, pairs.control, use_heights=False
    )
    model = DufourFezzaniModel(kind, points)
    fit = adjust(model, ids=pairs.ids, progress=listener.progress)
    listener.warn_all(misplaced_layer_warnings(pairs))
    listener.inform(verdict(fit))
    listener.warn_all(warnings(fit))
    for note in notes(fit):
        listener.inform(note)

    start = source.to_geodetic(*pairs.source.T)[:2]
    end = target.to_geodetic(*pairs.target.T)[:2]
    shift = DatumShift(fit.transformation, source.ellipsoid, target.ellipsoid)
    azimuth_changes = laplace_change(wrap_longitude(shift(*start)[0] - start[0]), start[1])
    return Comparison(pairs, model, fit, -shift.gaps(start, end), azimuth_changes)
