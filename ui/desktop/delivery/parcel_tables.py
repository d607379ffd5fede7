"""The two tables of a layer of parcels: their areas, and the corners that bound them."""

from __future__ import annotations

import math
from typing import NamedTuple

from qgis.core import QgsGeometry

from ....core.lists.writing.text import TextFormat, text_cell
from ....core.messages import tr
from ....core.progress import Progress
from ...layers.fields import is_null
from ...layers.points import id_text
from ...layers.sink import LayerContent
from ...layers.snapshot import Snapshot
from .corners import Corners, Mark
from .heights import has_heights

_ARC_STEP = 1e-3  # radians


class ParcelTables(NamedTuple):
    """The corners as a layer of points, and the areas as the content of a CSV file and as numbers."""

    corners: LayerContent
    areas: bytes
    headings: list[str]
    rows: list[tuple[str, list[float]]]


def parcel_tables(
    source: Snapshot,
    parcels: Snapshot,
    id_field: str,
    marks: list[Mark],
    has_areas: bool,
    form: TextFormat,
    progress: Progress,
) -> ParcelTables:
    """List the `parcels`, which are the features of `source` after the transformation, in the same order.

    If the layer `has_areas`, its last fields are those that `addareas` gives.
    """
    headings = _measure_headings() if has_areas else [tr("Area on the grid")]
    corners, rows = Corners(marks, source.sourceCrs(), parcels.sourceCrs()), []
    lines = [[text_cell(text, form) for text in (tr("Parcel"), *headings, tr("Corners"))]]
    is_same_count = source.featureCount() == parcels.featureCount()
    old_shapes = (feature.geometry() for feature in source.features() if is_same_count)
    for number, feature in enumerate(parcels.features(), start=1):
        progress(number / max(parcels.featureCount(), number))
        shape = feature.geometry()
        names = corners.add(next(old_shapes, QgsGeometry()), shape)
        measures = feature.attributes()[-len(headings) :] if has_areas else [_grid_area(shape)]
        measures = [math.nan if is_null(value) else value for value in measures]
        name = id_text(feature[id_field]) if id_field else str(number)
        rows.append((name, measures))
        numbers = (_hundredths(value, form) for value in measures)
        lines.append([text_cell(name, form, is_id=True), *numbers, text_cell(" ".join(names), form)])

    text = "".join(form.separator.join(line) + "\r\n" for line in lines)
    content = text.encode("utf-8-sig", "replace")  # Excel needs the byte-order mark to recognise UTF-8
    return ParcelTables(corners.content(has_heights(source, progress)), content, headings, rows)


def _measure_headings() -> list[str]:
    areas = tr("Area on the grid"), tr("Area on the ellipsoid"), tr("Area on the ground")
    lengths = tr("Perimeter on the ellipsoid") + " (m)", tr("Ellipsoidal height (m)")
    return [*(f"{area} (m²)" for area in areas), *lengths]


def _grid_area(shape: QgsGeometry) -> float:
    """The area, to 0.2 ppm where there are arcs. QGIS 3.22's own would cut them into chords of 1°."""
    return math.nan if shape.isNull() else shape.constGet().segmentize(_ARC_STEP).area()


def _hundredths(value: float, form: TextFormat) -> str:
    return "" if math.isnan(value) else f"{value:.2f}".replace(".", form.decimal_mark)
