"""Export of a list of points: from the features of a point layer to the content of a text or LandXML file."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime

import numpy as np
from qgis.core import QgsFeature
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.lists.headings import IDENTIFIER, Heading
from ...core.lists.spreadsheets import would_be_altered
from ...core.lists.writing.landxml import landxml_lines
from ...core.lists.writing.points import PointTable, Value
from ...core.lists.writing.text import TextFormat, text_lines
from ...core.messages import listing, tr
from ..crs.crs import Crs
from ..layers.fields import field_index, is_null
from ..layers.points import ROW_NUMBER_FIELDS, id_text
from ..layers.sink import BATCH_SIZE, Sink
from ..layers.snapshot import Snapshot
from ..layers.tally import Tally
from ..layers.vertices import Vertices
from ..listener import Listener
from .point_lists import crs_info

_MOST_POINTS = 2_000_000
_CODE_FIELDS = ("code", "cod", "codes", "description", "desc", "nature")
_CONTROL_CHARACTERS = re.compile("[\x00-\x1f\x7f\x85\u2028\u2029\ufffe\uffff]+")
_FORMULA = re.compile(r"[=@]|[-+].*[(!|]")


class PointCollector(Sink):
    """A sink that keeps the ids, positions and chosen `fields` of the features of `source`, for a list.

    Without an `id_field`, or without `fields`, it takes those whose names suggest ids and codes.
    """

    def __init__(self, source: Snapshot, id_field: str, fields: Sequence[str]) -> None:
        _check_count(source.featureCount())
        names = source.fields().names()
        self._id_field = id_field or _likely_id_field(names)
        self._names = list(fields) or likely_code_fields([name for name in names if name != self._id_field])
        self._id_index = field_index(source, self._id_field) if self._id_field else None
        self._indexes = [field_index(source, name) for name in self._names]
        self._ids: list[str] = []
        self._columns: list[list[Value]] = [[] for _ in self._names]
        self._positions: list[Array] = []
        self._without_position = Tally()
        self._holds_missing_z = True

    def add(self, features: list[QgsFeature]) -> None:
        """Keeps each point of these features. A multipoint gives several."""
        vertices = Vertices.of([feature.geometry() for feature in features])
        exists = np.isfinite(vertices.x + vertices.y)
        owners = vertices.owner[exists]
        self._without_position.add(features, np.setdiff1d(np.arange(len(features)), owners))
        self._positions.append(np.array([vertices.x, vertices.y, vertices.z])[:, exists])
        _check_count(len(self._ids) + len(owners))
        for owner in owners.tolist():
            feature = features[owner]
            name = len(self._ids) + 1 if self._id_index is None else feature.attribute(self._id_index)
            self._ids.append(id_text(_value(name)))
            for column, index in zip(self._columns, self._indexes):
                column.append(_value(feature.attribute(index)))

    def points(self, listener: Listener) -> PointTable:
        """The points that were added. Tells the listener which fields they have, and what they lack."""
        if not self._ids:
            raise CanevasError(tr("No feature has a position, so there is no point to write."))
        x, y, z = np.hstack(self._positions)
        has_z = np.isfinite(z)
        if self._id_field:
            listener.inform(tr("Fields written: {fields}.", fields=listing([self._id_field, *self._names])))
        else:
            listener.inform(tr("The points are numbered from 1. To name them, choose `ID_FIELD`."))
        if self._without_position.count:
            listener.warn(
                tr(
                    "Features without a position are not in the list: {what}.",
                    what=self._without_position.describe(),
                )
            )
        if has_z.any() and not has_z.all():
            ids = [self._ids[row] for row in np.flatnonzero(~has_z)]
            listener.warn(
                tr("These points have no height, which an instrument may read as 0: {ids}.", ids=listing(ids))
            )
        counts = Counter(self._ids)
        if unnamed := counts.pop("", 0):
            listener.warn(
                tr("Points without an id: {count}. Name them, or choose another `ID_FIELD`.", count=unnamed)
            )
        if repeated := [name for name, count in counts.items() if count > 1]:
            listener.warn(
                tr(
                    "Several points have the same id, and an instrument may keep only one: {ids}.",
                    ids=listing(repeated),
                )
            )
        return PointTable(self._ids, x, y, z if has_z.any() else None, list(zip(self._names, self._columns)))


def text_content(points: PointTable, crs: Crs, form: TextFormat, listener: Listener) -> bytes:
    """The list as text in UTF-8. Tells the listener of the texts that a spreadsheet would alter."""
    texts = [
        *points.ids,
        *(cell for _, cells in points.other_columns for cell in cells if isinstance(cell, str)),
    ]
    if form.for_spreadsheet and (example := next(filter(would_be_altered, texts), None)):
        listener.inform(
            tr(
                "Texts such as “{text}” are written in a form that a spreadsheet leaves unchanged. For a "
                "data collector, write a .txt file.",
                text=example,
            )
        )
    if not form.for_spreadsheet and (example := next(filter(_FORMULA.match, texts), None)):
        listener.warn(
            tr(
                "A spreadsheet would run “{text}” as a formula. For a spreadsheet, write a .csv file.",
                text=example,
            )
        )
    text = _joined(text_lines(points, crs_info(crs), form), len(points.ids), listener)
    # Excel needs the byte-order mark to recognise UTF-8. An instrument would take it for a part of an id.
    return text.encode("utf-8-sig" if form.for_spreadsheet and not text.isascii() else "utf-8", "replace")


def landxml_content(points: PointTable, crs: Crs, decimals: int, listener: Listener) -> bytes:
    """The list as LandXML, with the horizontal part of its CRS."""
    system = {}
    if crs.datum is not None:
        horizontal = crs.horizontal
        code = re.fullmatch(r"EPSG:(\d+)", horizontal.code)
        system = {"name": crs.name, **({"epsgCode": code[1]} if code else {"ogcWktCode": horizontal.wkt})}
    lines = landxml_lines(points, crs_info(crs), system, decimals, datetime.now().astimezone())
    return _joined(lines, len(points.ids), listener).encode(errors="replace")


def require_grid_for_landxml(crs: Crs) -> None:
    """Raises CanevasError for a geographic or a geocentric CRS."""
    if crs.datum is not None and not crs.is_projected:
        raise CanevasError(
            tr(
                "LandXML holds northings and eastings, which {crs} does not have. Choose a projected `CRS`, "
                "or write a .csv or .txt file.",
                crs=crs.name,
            )
        )


def _joined(lines: Iterable[str], count: int, listener: Listener) -> str:
    """The lines with the ends that Windows and most instruments expect."""
    kept: list[str] = []
    for line in lines:
        if len(kept) % BATCH_SIZE == 0:
            listener.progress(len(kept) / count)
        kept.append(line + "\r\n")
    return "".join(kept)


def _value(attribute: object) -> Value:
    """An attribute as a number, or as text on one line."""
    if is_null(attribute):
        return ""
    if isinstance(attribute, (int, float)):
        return attribute if math.isfinite(attribute) else ""
    if isinstance(attribute, (QDate, QDateTime, QTime)):
        return attribute.toString(Qt.DateFormat.ISODate)
    return _CONTROL_CHARACTERS.sub(" ", str(attribute)).strip()


def _likely_id_field(names: Sequence[str]) -> str:
    """The field whose name best suggests ids, or "". A plain "Name" comes before "Project name"."""
    headings = [Heading(name) for name in names if name.casefold() not in ROW_NUMBER_FIELDS]
    named = [heading for heading in headings if heading.denotes(*IDENTIFIER) and not heading.axes]
    return min(named, key=lambda heading: not heading.mentions_only(*IDENTIFIER), default=Heading()).text


def likely_code_fields(names: Sequence[str]) -> list[str]:
    """The one field whose name best suggests codes, or none."""
    return [name for code in _CODE_FIELDS for name in names if name.casefold() == code][:1]


def _check_count(count: int) -> None:
    if count > _MOST_POINTS:
        raise CanevasError(tr("A list holds at most {limit} points. Export a selection.", limit=_MOST_POINTS))
