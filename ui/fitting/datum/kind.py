"""The datum fit: a Helmert transformation of seven parameters, or fewer."""

from __future__ import annotations

from dataclasses import replace
from typing import cast

import numpy as np

from ....core.arrays import Array
from ....core.fitting.datum.methods import DirectMethod, MolodenskyMethod
from ....core.fitting.datum.models import DatumModel
from ....core.fitting.datum.points import DatumPoints
from ....core.fitting.fit import Fit
from ....core.fitting.kinds import DatumKind
from ....core.messages import tr
from ....core.progress import Progress
from ....core.transformations.rotation import Convention
from ...crs.crs import Crs
from ...crs.operations.export_formats import helmert_wkt, towgs84
from ...crs.vertical.ellipsoidal_heights import EllipsoidalHeights
from ...listener import Listener
from ...reports.page import Page
from ..kind import FitKind, ModelChoice
from ..mistakes import height_unit_warnings, implausible_datum_warnings, plan_unit_warnings
from ..points.pairs import Pairs
from ..report.exports import Exports
from .options import datum_options
from .report import write_datum_parameters

_METHODS = {"least_squares": DatumModel, "molodensky": MolodenskyMethod, "direct": DirectMethod}


class DatumFit(FitKind):
    """A fit between two datums, by a Helmert transformation of geocentric coordinates."""

    algorithm = "estimatedatum"
    declare_options = datum_options

    @staticmethod
    def title() -> str:
        return tr("Datum transformation")

    @staticmethod
    def models() -> list[ModelChoice]:
        simplest_first = (
            DatumKind.SHIFTS,
            DatumKind.SHIFTS_AND_SCALE,
            DatumKind.SHIFTS_AND_ROTATIONS,
            DatumKind.BURSA_WOLF,
            DatumKind.MOLODENSKY_BADEKAS,
        )
        return [ModelChoice(kind.title, {"MODEL": list(DatumKind).index(kind)}) for kind in simplest_first]

    def prepare(self, pairs: Pairs, listener: Listener) -> Pairs:
        """Convert heights on a vertical datum to ellipsoidal heights, which a datum transformation needs.

        A fit in plan alone skips this, and so works without a geoid.
        """
        is_levelled = any(crs.has_vertical_datum for crs in pairs.crss)
        has_heights = all(np.nan_to_num(side[:, 2]).any() for side in (pairs.source, pairs.target))
        if pairs.made_ellipsoidal or not (is_levelled and has_heights and self.options["HEIGHTS"]):
            return pairs
        source, target = (
            points if field else _ellipsoidal_points(crs, points, listener)
            for crs, field, points in zip(pairs.crss, pairs.height_fields, (pairs.source, pairs.target))
        )
        listener.inform(tr("The fit, its report and its pipelines have ellipsoidal heights on both sides."))
        return replace(pairs, source=source, target=target, made_ellipsoidal=True)

    def model(self, pairs: Pairs, listener: Listener) -> DatumModel:
        pairs.refuse_geocentric_height_fields()
        for field, crs, side in zip(pairs.height_fields, pairs.crss, (pairs.source, pairs.target)):
            if self.options["HEIGHTS"] and not field and np.nan_to_num(side[:, 2]).any():
                listener.warn_all(crs.z_unit_warnings())
        points = DatumPoints.from_frames(
            pairs.frames,
            pairs.source,
            pairs.target,
            pairs.control,
            self.options["HEIGHTS"],
            pairs.height_excluded,
        )
        return _METHODS[self.options["METHOD"]](
            self.options["MODEL"], points, Convention(self.options["CONVENTION"])
        )

    def mistakes(self, pairs: Pairs, fit: Fit) -> list[str]:
        in_plan = implausible_datum_warnings(pairs, fit, _model(fit)) or plan_unit_warnings(pairs, fit)
        return [*in_plan, *height_unit_warnings(pairs, fit)]

    def expected_errors(self, fit: Fit, progress: Progress) -> dict[str, float]:
        """Bursa-Wolf and Molodensky-Badekas are one transformation: it is ranked once, and listed twice."""
        errors = super().expected_errors(fit, progress)
        equivalent = (DatumKind.BURSA_WOLF.title, DatumKind.MOLODENSKY_BADEKAS.title)
        for ranked in errors.keys() & equivalent:
            errors.update(dict.fromkeys(equivalent, errors[ranked]))
        return errors

    def plot_positions(self, fit: Fit) -> Array:
        return _model(fit).points.target_plan()

    def report_parameters(self, page: Page, fit: Fit) -> None:
        write_datum_parameters(page, fit)

    def exports(self, pairs: Pairs, fit: Fit) -> Exports:
        """Add +towgs84, and prefer a WKT that names an EPSG method to one that holds a PROJ pipeline."""
        if pairs.made_ellipsoidal:
            pairs = replace(pairs, crss=(pairs.crss[0].promoted_to_3d, pairs.crss[1].promoted_to_3d))
        exports = super().exports(pairs, fit)
        points = _model(fit).points.source[fit.used]
        by_epsg_method = helmert_wkt(fit.transformation, *pairs.crss, points, fit.rms_leave_one_out)
        return exports._replace(
            wkt=by_epsg_method or exports.wkt, towgs84=towgs84(fit.transformation, pairs.crss[1], points)
        )


def _ellipsoidal_points(crs: Crs, points: Array, listener: Listener) -> Array:
    """The points, shaped (points, 3), with their heights converted to ellipsoidal ones in metres."""
    if not crs.has_vertical_datum:
        return points
    x, y, levelled = points.T
    if (levelled == 0).sum() > 1:  # several zeros stand for missing heights, as in `DatumPoints`
        levelled = np.where(levelled == 0, np.nan, levelled)
    heights = EllipsoidalHeights(crs)
    ellipsoidal = heights.from_z(x, y, levelled / crs.z_scale)
    heights.require_all(tr("Alternatively, set `heights` to ignore Z."))
    heights.report(listener)
    return np.column_stack([x, y, ellipsoidal])


def _model(fit: Fit) -> DatumModel:
    return cast(DatumModel, fit.model)
