"""The two tables of a layer of parcels: their areas, and the corners that bound them."""

from __future__ import annotations

import math
from typing import NamedTuple

from qgis.core import QgsGeometry, QgsWkbTypes

from ....core.lists.writing.text import TextFormat, text_cell
from ....core.messages import tr
from ....core.progress import Progress
from ...layers.fields import Column, LayerDefinition, Schema, is_null
from ...layers.points import id_text
from ...layers.sink import LayerContent
from ...layers.snapshot import Snapshot

# Vertices are one corner if they agree to these decimals of a projected unit or of an angle: about 1 mm.
_LENGTH_DECIMALS, _ANGLE_DECIMALS = 3, 8
_ARC_STEP = 1e-3  # radians


class ParcelTables(NamedTuple):
    """The corners as a layer of points named C1, C2 and so on, and the areas as the content of a CSV file."""

    corners: LayerContent
    areas: bytes


def parcel_tables(
    parcels: Snapshot, id_field: str, has_areas: bool, form: TextFormat, progress: Progress
) -> ParcelTables:
    """List the parcels. If the layer `has_areas`, its last fields are those that `addareas` gives.

    A corner that several parcels share is listed once. An arc gives the point in its middle too.
    """
    decimals = _ANGLE_DECIMALS if parcels.sourceCrs().isGeographic() else _LENGTH_DECIMALS
    headings = _measure_headings() if has_areas else [tr("Area on the grid")]
    corners: dict[tuple[float, float], tuple[str, QgsGeometry]] = {}
    lines = [[text_cell(text, form) for text in (tr("Parcel"), *headings, tr("Corners"))]]
    for number, feature in enumerate(parcels.features(), start=1):
        progress(number / max(parcels.featureCount(), number))
        shape, names = feature.geometry(), []
        for vertex in shape.vertices():
            key = round(vertex.x(), decimals), round(vertex.y(), decimals)
            if key not in corners:
                corners[key] = f"C{len(corners) + 1}", QgsGeometry(vertex.clone())
            names.append(corners[key][0])
        measures = feature.attributes()[-len(headings) :] if has_areas else [_grid_area(shape)]
        name = id_text(feature[id_field]) if id_field else str(number)
        numbers = (_hundredths(value, form) for value in measures)
        lines.append([text_cell(name, form, is_id=True), *numbers, " ".join(dict.fromkeys(names))])

    kind = QgsWkbTypes.Type.PointZ if QgsWkbTypes.hasZ(parcels.wkbType()) else QgsWkbTypes.Type.Point
    layout = LayerDefinition(Schema([Column("id", kind=str)]), kind, parcels.sourceCrs())
    points = [point for _, point in corners.values()]
    text = "".join(form.separator.join(line) + "\r\n" for line in lines)
    # Excel needs the byte-order mark to recognise UTF-8.
    return ParcelTables(
        LayerContent(layout, points, [[name for name, _ in corners.values()]]),
        text.encode("utf-8-sig", "replace"),
    )


def _measure_headings() -> list[str]:
    areas = tr("Area on the grid"), tr("Area on the ellipsoid"), tr("Area on the ground")
    lengths = tr("Perimeter on the ellipsoid") + " (m)", tr("Ellipsoidal height (m)")
    return [*(f"{area} (m²)" for area in areas), *lengths]


def _grid_area(shape: QgsGeometry) -> float:
    """The area, to 0.2 ppm where there are arcs. QGIS 3.22's own would cut them into chords of 1°."""
    return math.nan if shape.isNull() else shape.constGet().segmentize(_ARC_STEP).area()


def _hundredths(value: float, form: TextFormat) -> str:
    return "" if is_null(value) or math.isnan(value) else f"{value:.2f}".replace(".", form.decimal_mark)
