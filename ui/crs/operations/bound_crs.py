"""A bound CRS made from a datum fit: the source CRS, with the fit as its transformation to the target.

Wherever PROJ reads that CRS, it applies the fitted shift.
"""

from __future__ import annotations

from dataclasses import replace
from typing import cast

import numpy as np

from ....core.arrays import Arrays
from ....core.ellipsoid import local_axes
from ....core.frames import EarthFrame, Space
from ....core.messages import length, tr
from ....core.transformations.file import CONTROL, FitPoints, TransformationFile
from ....core.transformations.helmert import Helmert
from ....core.transformations.transformation import Operation
from ..crs import Crs
from ..derived import geographic_2d_base
from ..projjson import to_wkt, without_ids
from .export_formats import HELMERT_PARAMETERS, CrsText, wkt_quoted
from .pipelines import qgis_transform, run_transform

_TOLERANCE = 0.001  # metres by which the bound CRS may always differ from the fit
_NEGLIGIBLE_SHARE = 0.1  # of the fit's RMS: a larger difference is accepted up to this
_MAX_SAMPLES = 200  # control points at which QGIS is compared with the fit


def bound_crs(file: TransformationFile, source: Crs, target: Crs, height: float) -> CrsText:
    """`source` as a bound CRS that holds the Helmert transformation of `file`, checked in QGIS.

    QGIS transforms a layer as if it lay on the ellipsoid, while the fit holds at the ellipsoidal `height` of
    its control points, in metres. The translations are therefore adjusted so that both give the same
    horizontal positions. Where no CRS can hold the fit, the result says why.
    """
    if source.datum is None or target.datum is None:
        return _refusal(tr("a layer has no CRS"))
    if source.is_geocentric:
        return _refusal(tr("the source is geocentric, and QGIS does not draw such a layer"))
    if source.shares_known_datum(target):
        return _refusal(
            tr("the two layers are on the same datum, within which PROJ applies no transformation")
        )
    source_frame, target_frame = source.earth_frame(), target.base.earth_frame()
    helmert = cast(Helmert, file.transformation)
    fit_points = cast(FitPoints, file.points)
    control = np.nan_to_num(fit_points.source[fit_points.roles == CONTROL])
    points = np.column_stack(source_frame.to_space(Space.CARTESIAN, *control.T))
    small_angle = helmert.small_angle_form(points, 0.9 * _TOLERANCE)
    if small_angle is None:
        return _refusal(tr("the rotations are too large for the small-angle formula that a CRS uses"))

    samples = points[:: len(points) // _MAX_SAMPLES + 1]
    longitude, latitude, _ = source_frame.ellipsoid.from_geocentric(*samples.T)
    start = source_frame.from_geodetic(longitude, latitude, np.zeros_like(latitude))
    expected = Operation(source_frame, target_frame, helmert)(start[0], start[1], height)
    tolerance = max(_TOLERANCE, _NEGLIGIBLE_SHARE * file.statistics["rms"])
    if height:
        from_ellipsoid = Operation(source_frame, target_frame, small_angle)(*start)
        small_angle = _adjust_translation(small_angle, target_frame, from_ellipsoid, expected)
        # Across a country, no translation makes up for the whole effect of the height.
        tolerance += _max_horizontal_error(target_frame, from_ellipsoid, expected) / 2

    wkt = _bound_wkt(small_angle, source, target)
    in_qgis = run_transform(qgis_transform(Crs.from_wkt(wkt).qgis_crs, target.base.qgis_crs), *start)
    error = _max_horizontal_error(target_frame, in_qgis, expected)
    if not error < tolerance:
        return _refusal(tr("QGIS would not give the same coordinates as the fit"))
    remark = tr(
        "The bound CRS includes this fit, and reproduces it within {miss} for a layer without heights. A "
        "QGIS project keeps that CRS, but most data files, GeoPackage among them, reopen without its datum "
        "transformation: assign it again, or apply the transformation instead.",
        miss=length(error),
    )
    return CrsText(wkt, remark)


def _max_horizontal_error(frame: EarthFrame, actual: Arrays, expected: Arrays) -> float:
    return float(frame.distance(expected, (actual[0], actual[1], expected[2])).max())


def _refusal(cause: str) -> CrsText:
    return CrsText(None, tr("No CRS can hold this fit: {cause}. Use the transformation file.", cause=cause))


def _adjust_translation(helmert: Helmert, frame: EarthFrame, actual: Arrays, expected: Arrays) -> Helmert:
    """The transformation with the translation that best takes `actual` to `expected` horizontally.

    It solves Rᵢ·δt = Rᵢ·dᵢ by least squares, where dᵢ is the geocentric difference at point i and the rows of
    Rᵢ are its east and north unit vectors. `rcond` drops the vertical, which a small site leaves
    undetermined.
    """
    start, end = (frame.to_geodetic(*point)[:2] for point in (actual, expected))
    differences = np.subtract(frame.ellipsoid.to_geocentric(*end), frame.ellipsoid.to_geocentric(*start)).T
    east_north = local_axes(*end)[:, :2]
    misclosures = (east_north @ differences[..., None]).ravel()
    change = np.linalg.lstsq(east_north.reshape(-1, 3), misclosures, rcond=1e-5)[0]
    return replace(helmert, translation=tuple(np.add(helmert.translation, change).tolist()))


def _bound_wkt(small_angle: Helmert, source: Crs, target: Crs) -> str:
    """The WKT2 of the bound CRS, by EPSG method 9606.

    An abridged transformation states no units: they are metres, arc-seconds, and the scale as a factor.
    """
    *shifts_and_rotations, scale_ppm = small_angle.parameters.values()
    values = [*(f"{value + 0.0:.7f}" for value in shifts_and_rotations), f"{1 + scale_ppm * 1e-6:.14f}"]
    name = f"{source.base.definition['name']} to {target.base.definition['name']} (Canevas)"
    parts = [wkt_quoted(name), 'METHOD["Position Vector transformation (geog2D domain)",ID["EPSG",9606]]']
    for (parameter, code, _), value in zip(HELMERT_PARAMETERS, values):
        parts.append(f'PARAMETER["{parameter}",{value},ID["EPSG",{code}]]')
    # With its code, software would look the CRS up, and leave the shift behind.
    definition = without_ids(source.definition)
    return (
        f"BOUNDCRS[SOURCECRS[{to_wkt(definition)}],TARGETCRS[{to_wkt(geographic_2d_base(target))}],"
        f"ABRIDGEDTRANSFORMATION[{','.join(parts)}]]"
    )
