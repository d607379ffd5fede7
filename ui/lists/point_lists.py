"""Import of a list of points: from a text file or a workbook to the rows of a point layer."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.lists.cells import Sheet
from ...core.lists.formats import split_text
from ...core.lists.options import CrsInfo, HeightKind, Options, Parameters
from ...core.lists.preview import Preview, preview_list
from ...core.lists.reader import PointList, read_points
from ...core.messages import listing, tr
from ..bindings.files import read_input_file
from ..bindings.wkb import Points
from ..crs.areas import outside_area_message
from ..crs.crs import Crs
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import LayerContent, Values
from ..listener import Listener
from .workbooks import is_workbook, open_workbook


def read_list(path: Path, crs: Crs, parameters: Parameters, listener: Listener) -> tuple[PointList, Crs]:
    """Read a list, and return its points and their CRS. If `crs` is unset, the file may name one."""
    with _open_sheets(path, parameters, listener) as sheets:
        crs = _choose_crs(sheets[0], crs, listener)
        points = read_points(sheets, crs_info(crs), Options.from_parameters(parameters), listener.progress)
    for note in points.notes:
        listener.inform(note)
    listener.warn_all(points.warnings)
    return points, crs


def preview_file(path: Path, crs: Crs, parameters: Parameters, listener: Listener) -> tuple[Preview, Crs]:
    """The preview of what `read_list` would give, and its CRS. It raises no error: the preview holds it.

    The `listener` hears only of the CRS: that the file names one, or that points lie far outside its area.
    """
    try:
        with _open_sheets(path, parameters, listener) as sheets:
            crs = _choose_crs(sheets[0], crs, listener)
            preview = preview_list(
                sheets, crs_info(crs), Options.from_parameters(parameters), listener.progress
            )
    except CanevasError as error:
        return Preview(error=str(error)), crs
    if preview.points:
        _warn_of_far_points(preview.points, crs, listener)
    return preview, crs


@contextmanager
def _open_sheets(path: Path, parameters: Parameters, listener: Listener) -> Iterator[list[Sheet]]:
    content = read_input_file(path)
    if is_workbook(content):
        with open_workbook(content, str(parameters.get("SHEET", ""))) as sheet:
            yield [sheet]
    else:
        yield split_text(content, Options.from_parameters(parameters), listener.progress)


def _choose_crs(sheet: Sheet, given: Crs, listener: Listener) -> Crs:
    """The CRS that the user gave, or else the file's own. Warns if the two differ."""
    named = Crs.of(QgsCoordinateReferenceSystem(sheet.crs)) if sheet.crs else given
    if sheet.crs and not named.wkt and not given.wkt:
        listener.warn(
            tr("The file names a CRS that QGIS does not know: “{crs}”. Set `CRS`.", crs=sheet.crs[:80])
        )
    if not named.wkt or named is given:
        return given
    if not given.wkt:
        listener.inform(tr("The file names its CRS: {crs}.", crs=named.name))
        return named
    if not (given if named.vertical else given.horizontal).is_equivalent(named):
        listener.warn(
            tr(
                "The file says that its coordinates are in {named}, but they are taken to be in {given}. "
                "Leave `CRS` empty to follow the file.",
                named=named.name,
                given=given.name,
            )
        )
    return given


def crs_info(crs: Crs) -> CrsInfo:
    """The properties of a CRS that help to recognise a list's columns and units."""
    if crs.datum is None:
        return CrsInfo(crs.frame)
    axes = crs.definition["coordinate_system"]["axis"]
    info = CrsInfo(crs.frame, crs.name, crs.area)
    if crs.is_projected and not info.stores_northing_first:
        letters = {axis["direction"]: axis["abbreviation"].upper() for axis in axes}
        is_polar = len(letters) == 1  # both axes point north, or both south
        x_is_northing = not is_polar and "X" in (letters.get("north"), letters.get("south"))
        info = replace(info, x_is_northing=x_is_northing)
    if crs.has_vertical_datum:
        return replace(info, height_kind=HeightKind.LEVELLED, height_unit=crs.height_unit)
    if len(axes) == 3 and not crs.is_geocentric:
        return replace(info, height_kind=HeightKind.ELLIPSOIDAL)
    return info


def _z_in_crs_unit(points: PointList, crs: Crs) -> Array | None:
    return points.z / crs.height_unit if points.z is not None and np.isfinite(points.z).any() else None


def _warn_of_far_points(points: PointList, crs: Crs, listener: Listener) -> None:
    far = crs.is_far_outside_area(points.x, points.y, _z_in_crs_unit(points, crs))
    if far.any():
        listener.warn(outside_area_message(crs, listing([points.ids[row] for row in np.flatnonzero(far)])))


def point_rows(points: PointList, crs: Crs, holds_missing_z: bool, listener: Listener) -> LayerContent:
    """The rows of the output layer, with Z in the CRS's unit. Warns of points far outside the area of use.

    `holds_missing_z` says whether the output format can store a point without a Z among points that have one.
    If it cannot, and some heights are missing, the heights go into a field, in metres.
    """
    z = _z_in_crs_unit(points, crs)
    _warn_of_far_points(points, crs, listener)
    columns = [Column("id", kind=str), *(Column(name, kind=str) for name, _ in points.other_columns)]
    values: list[Values] = [points.ids, *(cells for _, cells in points.other_columns)]
    if z is not None and np.isnan(z).any() and not holds_missing_z:
        listener.warn(
            tr(
                "This format cannot store a missing Z, so the heights are in a field. Write a GeoPackage to "
                "keep them as Z."
            )
        )
        columns.append(Column("height"))
        values.append(z * crs.height_unit)
        z = None
    kind = QgsWkbTypes.Type.Point if z is None else QgsWkbTypes.Type.PointZ
    return LayerContent(
        LayerDefinition(Schema(columns), kind, crs.qgis_crs), Points(points.x, points.y, z), values
    )
