"""A fit between two datums: seven parameters, or fewer."""

from __future__ import annotations

from dataclasses import dataclass
from typing import cast

import numpy as np

from ...core.adjustment.datum_models import DatumModel
from ...core.adjustment.datum_points import DatumPoints
from ...core.adjustment.fit import Fit
from ...core.adjustment.kinds import DatumKind
from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.transformations.rotation import Convention
from ..crs.operation_text import helmert_wkt, towgs84
from ..layers.pairs import Pairs
from ..listener import Listener
from ..reports.datum import datum_parameters
from ..reports.fit import Exports
from ..reports.page import Page
from .mistakes import absurd_datum, feet_in_height, feet_in_plan
from .request import FitKind


@dataclass(frozen=True)
class DatumFit(FitKind):
    kind: DatumKind = DatumKind.BURSA_WOLF
    use_heights: bool = True
    method: type[DatumModel] = DatumModel
    convention: Convention = Convention.COORDINATE_FRAME

    def model(self, pairs: Pairs, listener: Listener) -> DatumModel:
        self._check_heights(pairs, listener)
        points = DatumPoints.from_frames(
            pairs.frames, pairs.source, pairs.target, pairs.control, self.use_heights
        )
        if points.has_height.any() and any(system.has_vertical_datum for system in pairs.systems):
            listener.warn(
                tr(
                    "A layer's CRS says that its heights are not ellipsoidal, yet the fit takes them so. "
                    "Set `heights` to ignore them."
                )
            )
        return self.method(self.kind, points, self.convention)

    def mistakes(self, pairs: Pairs, fit: Fit, listener: Listener) -> list[str]:
        in_plan = absurd_datum(pairs, fit, _model(fit)) or feet_in_plan(pairs, fit)
        return [*in_plan, *feet_in_height(pairs, fit)]

    def places(self, fit: Fit) -> Array:
        return _model(fit).points.target_plan()

    def report_parameters(self, page: Page, fit: Fit) -> None:
        datum_parameters(page, fit)

    def exports(self, pairs: Pairs, fit: Fit) -> Exports:
        usual = super().exports(pairs, fit)
        points = _model(fit).points.source[fit.used]
        by_epsg_method = helmert_wkt(fit.transformation, *pairs.systems, points, fit.rms_leave_one_out)
        return usual._replace(
            wkt=by_epsg_method or usual.wkt, towgs84=towgs84(fit.transformation, pairs.systems[1], points)
        )

    def _check_heights(self, pairs: Pairs, listener: Listener) -> None:
        options = ("`source_height`", "`target_height`")
        sides = zip(options, pairs.height_fields, pairs.systems, (pairs.source, pairs.target))
        for option, field, system, points in sides:
            if field and system.is_geocentric:
                raise CanevasError(
                    tr("{name} makes no sense for a geocentric layer. Leave it empty.", name=option)
                )
            if self.use_heights and not field and np.nan_to_num(points[:, 2]).any():
                listener.warn_all(system.height_cautions())


def _model(fit: Fit) -> DatumModel:
    return cast(DatumModel, fit.model)
