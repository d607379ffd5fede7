"""Two computations of one network, compared from their plan coordinates."""

from __future__ import annotations

from dataclasses import dataclass

from ...core.adjustment.datum_points import DatumPoints
from ...core.adjustment.engine import adjust
from ...core.adjustment.fit import Fit
from ...core.adjustment.gridding import DatumShift
from ...core.adjustment.kinds import NetworkKind
from ...core.adjustment.networks import NetworkModel, laplace_change
from ...core.adjustment.verdict import cautions, notes, verdict
from ...core.angles import wrap_longitude
from ...core.arrays import Array
from ...core.messages import tr
from ..layers.fields import Column
from ..layers.pairs import Pairs
from ..layers.residuals import at_targets, outlier_column
from ..layers.sink import Rows, Values
from ..listener import Listener
from ..reports.networks import network_report
from .mistakes import misplaced_layer


@dataclass(frozen=True, eq=False)
class Comparison:
    pairs: Pairs
    model: NetworkModel
    fit: Fit
    observed: Array  # target less source, east and north in metres
    azimuths: Array  # the changes of Laplace azimuths, in arc-seconds

    def differences(self) -> Rows:
        columns: dict[Column, Values] = {
            Column("d_east", tr("Target minus source, east (m)")): self.observed[:, 0],
            Column("d_north", tr("Target minus source, north (m)")): self.observed[:, 1],
            Column("v_east", tr("Residual east (m)")): self.fit.residuals[:, 0],
            Column("v_north", tr("Residual north (m)")): self.fit.residuals[:, 1],
            Column("d_azimuth", tr("Change of Laplace azimuth (arc-seconds)")): self.azimuths,
            **outlier_column(self.fit.outliers),
        }
        return at_targets(self.pairs.ids, self.pairs.systems[1], self.pairs.target, columns)

    def report(self, cautions: list[str]) -> str:
        return network_report(self.pairs, self.fit, self.model, self.azimuths, cautions)


def compare_networks(pairs: Pairs, kind: NetworkKind, listener: Listener) -> Comparison:
    source, target = (system.earth() for system in pairs.systems)
    points = DatumPoints.from_frames(
        (source, target), pairs.source, pairs.target, pairs.control, use_heights=False
    )
    model = NetworkModel(kind, points)
    fit = adjust(model, ids=pairs.ids, progress=listener.progress)
    listener.warn_all(misplaced_layer(pairs))
    listener.inform(verdict(fit))
    listener.warn_all(cautions(fit))
    for note in notes(fit):
        listener.inform(note)

    start = source.to_geodetic(*pairs.source.T)[:2]
    end = target.to_geodetic(*pairs.target.T)[:2]
    shift = DatumShift(fit.transformation, source.ellipsoid, target.ellipsoid)
    azimuths = laplace_change(wrap_longitude(shift(*start)[0] - start[0]), start[1])
    return Comparison(pairs, model, fit, -shift.gaps(start, end), azimuths)
