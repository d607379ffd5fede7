"""A CRS bound to a datum fit, so that it brings its own shift wherever PROJ reads it."""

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
from ..derived import flat_base
from ..projjson import to_wkt, without_ids
from .export_formats import HELMERT_PARAMETERS, CrsText, quoted
from .pipelines import qgis_transform, run_transform

_PROOF = 0.001  # metres
_NEGLIGIBLE = 0.1  # of the fit's RMS
_MOST_WITNESSES = 200


def bound_crs(record: TransformationFile, source: Crs, target: Crs, level: float) -> CrsText:
    """`source`, with a datum fit as its way to the datum of `target`, proven on the control points.

    QGIS moves a layer as if it lay on the ellipsoid, so the shifts are those that then take it where the
    fit takes a plan at the height `level`.
    """
    if source.datum is None or target.datum is None:
        return _none(tr("a layer has no CRS"))
    if source.is_geocentric:
        return _none(tr("the source is geocentric, and QGIS does not draw such a layer"))
    if source.on_named_datum_of(target):
        return _none(tr("the two layers are on one datum, within which PROJ applies no shift"))
    earth, arrival = source.earth(), target.base.earth()
    helmert = cast(Helmert, record.transformation)
    fitted = cast(FitPoints, record.points)
    control = np.nan_to_num(fitted.source[fitted.roles == CONTROL])
    points = np.column_stack(earth.enter(Space.CARTESIAN, *control.T))
    published = helmert.small_angle_form(points, 0.9 * _PROOF)
    if published is None:
        return _none(tr("the rotations are too large for the small-angle formula that a CRS holds"))

    samples = points[:: len(points) // _MOST_WITNESSES + 1]
    longitude, latitude, _ = earth.ellipsoid.from_geocentric(*samples.T)
    start = earth.from_geodetic(longitude, latitude, np.zeros_like(latitude))
    wanted = Operation(earth, arrival, helmert)(start[0], start[1], level)
    tolerance = max(_PROOF, _NEGLIGIBLE * record.statistics["rms"])
    if level:
        from_ellipsoid = Operation(earth, arrival, published)(*start)
        published = _shifted(published, arrival, from_ellipsoid, wanted)
        # Across a country, no shift makes up for all that the height does.
        tolerance += _worst_in_plan(arrival, from_ellipsoid, wanted) / 2

    wkt = _wkt(published, source, target)
    in_qgis = run_transform(qgis_transform(Crs.from_wkt(wkt).crs, target.base.crs), *start)
    miss = _worst_in_plan(arrival, in_qgis, wanted)
    if not miss < tolerance:
        return _none(tr("QGIS would not take the points where the fit does"))
    remark = tr(
        "A layer that is assigned the bound CRS lands within {miss} of where the fit takes a plan without "
        "heights. A QGIS project keeps that CRS, but most data files, GeoPackage among them, reopen without "
        "its shift: assign it again, or apply the transformation instead.",
        miss=length(miss),
    )
    return CrsText(wkt, remark)


def _worst_in_plan(frame: EarthFrame, landed: Arrays, wanted: Arrays) -> float:
    return float(frame.distance(wanted, (landed[0], landed[1], wanted[2])).max())


def _none(cause: str) -> CrsText:
    return CrsText(None, tr("No CRS can hold this fit: {cause}. Use the transformation file.", cause=cause))


def _shifted(helmert: Helmert, frame: EarthFrame, landed: Arrays, wanted: Arrays) -> Helmert:
    """With the translation that best closes the gaps in plan."""
    here, there = (frame.to_geodetic(*places)[:2] for places in (landed, wanted))
    gaps = np.subtract(frame.ellipsoid.to_geocentric(*there), frame.ellipsoid.to_geocentric(*here)).T
    plan = local_axes(*there)[:, :2]
    change = np.linalg.lstsq(plan.reshape(-1, 3), (plan @ gaps[..., None]).ravel(), rcond=1e-5)[0]
    return replace(helmert, translation=tuple(np.add(helmert.translation, change).tolist()))


def _wkt(published: Helmert, source: Crs, target: Crs) -> str:
    """An abridged transformation has no units: metres, arc-seconds, and the scale as a factor."""
    *motions, scale_ppm = published.parameters.values()
    values = [*(f"{value + 0.0:.7f}" for value in motions), f"{1 + scale_ppm * 1e-6:.14f}"]
    name = f"{source.base.definition['name']} to {target.base.definition['name']} (Canevas)"
    parts = [quoted(name), 'METHOD["Position Vector transformation (geog2D domain)",ID["EPSG",9606]]']
    for (parameter, code, _), value in zip(HELMERT_PARAMETERS, values):
        parts.append(f'PARAMETER["{parameter}",{value},ID["EPSG",{code}]]')
    # With its code, software would look the CRS up, and leave the shift behind.
    own = without_ids(source.definition)
    return (
        f"BOUNDCRS[SOURCECRS[{to_wkt(own)}],TARGETCRS[{to_wkt(flat_base(target))}],"
        f"ABRIDGEDTRANSFORMATION[{','.join(parts)}]]"
    )
