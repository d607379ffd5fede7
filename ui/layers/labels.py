"""The texts of a DXF, which QGIS loads as points, read at the marks that they stand for."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields, QgsGeometry, QgsPoint, QgsWkbTypes

from ...core.drawings.marks import Marks
from ...core.messages import listing, tr
from ...core.progress import Progress, silent
from .drawing_marks import drawing_marks
from .feature_stream import FeatureStream
from .fields import is_null
from .snapshot import Snapshot

# The fields in which GDAL gives an entity's words and its classes. A file of release 12 has no classes.
TEXT_FIELD, _CLASSES = "Text", "SubClasses"
_TEXT_CLASSES = ("AcDbText", "AcDbMText", "AcDbAttribute")


class AtMarks:
    """A layer as a `FeatureStream` in which each text of a DXF has become its mark, if that is certain.

    Any other layer is read as it is.
    """

    def __init__(self, source: FeatureStream, progress: Progress = silent) -> None:
        self._source = source
        self._marks: Marks | None = None
        self.is_drawing = False
        if isinstance(source, Snapshot) and source.drawing and has_cad_fields(source):
            self.is_drawing = True
            self._marks = drawing_marks(source.drawing, progress)
        self._has_moved = False  # whether a text has been read at its mark

    def sourceName(self) -> str:
        return self._source.sourceName()

    def sourceCrs(self) -> QgsCoordinateReferenceSystem:
        return self._source.sourceCrs()

    def fields(self) -> QgsFields:
        return self._source.fields()

    def featureCount(self) -> int:
        return self._source.featureCount()

    def features(self) -> Iterator[QgsFeature]:
        return map(self.at_mark, self._source.features()) if self.is_drawing else self._source.features()

    def take_warnings(self) -> list[str]:
        return self._source.take_warnings()

    def at_mark(self, feature: QgsFeature) -> QgsFeature:
        """The feature, moved to its mark if it is a text that has one.

        Its classes then say what it is, so that `is_text` also holds for a layer of pairs made from it.
        """
        if not self.is_drawing or not is_text(feature):
            return feature
        point = feature.geometry().vertexAt(0)
        mark = self._marks.of_text(point.x(), point.y()) if self._marks else None
        if not is_null(feature[TEXT_FIELD]):
            feature[TEXT_FIELD] = _repaired(str(feature[TEXT_FIELD]))
        feature[_CLASSES] = "AcDbEntity:AcDbPoint" if mark else "AcDbEntity:AcDbText"
        if mark:
            plan, height = mark
            moved = QgsPoint(plan.real, plan.imag, height) if point.is3D() else QgsPoint(plan.real, plan.imag)
            feature.setGeometry(QgsGeometry(moved))
            self._has_moved = True
        return feature

    def notes(self) -> list[str]:
        """What to tell the user once the features have been read."""
        if not self._has_moved:
            return []
        return [
            tr(
                "In “{layer}”, texts are read at the marks that they stand for: the insertion point of an "
                "attribute's block, or the point or symbol beside a text.",
                layer=self.sourceName(),
            )
        ]


def has_cad_fields(source: FeatureStream) -> bool:
    """Whether a layer is of a DXF, or is a copy that has its fields."""
    return bool(source.fields().lookupField(_CLASSES) >= 0)


def is_text(feature: QgsFeature) -> bool:
    """Whether a feature is a point that shows a text, in a DXF or in a copy that has its fields."""
    classes = feature.fieldNameIndex(_CLASSES)
    if classes < 0 or feature.geometry().type() != QgsWkbTypes.GeometryType.PointGeometry:
        return False
    if not is_null(feature[classes]) and feature[classes]:
        return any(name in str(feature[classes]) for name in _TEXT_CLASSES)
    text = feature.fieldNameIndex(TEXT_FIELD)
    return text >= 0 and not is_null(feature[text]) and feature[text] != ""


def text_warnings(layer: str, ids: list[str]) -> list[str]:
    """The warning that the points with these ids are texts, if there are any."""
    if not ids:
        return []
    return [
        tr(
            "In “{layer}”, these are the positions of texts, and not of marks: {ids}. A text is usually "
            "drawn beside its mark, so the whole result may be shifted, and no residual would show it. Use "
            "the drawing's lines or symbols instead, unless you know that each text is exactly on its mark.",
            layer=layer,
            ids=listing(ids),
        )
    ]


def _repaired(text: str) -> str:
    """A text that GDAL has decoded with the file's code page, although it is UTF-8 since AutoCAD 2007."""
    for encoding in ("latin-1", "cp1252"):
        with suppress(UnicodeError):
            return text.encode(encoding).decode("utf-8")
    return text
