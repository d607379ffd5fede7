"""What is to be delivered, and the names of its files."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from enum import Enum, auto
from pathlib import Path
from typing import Callable, NamedTuple, Optional

from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer, QgsProject, QgsVectorLayer, QgsWkbTypes

from ....core.messages import tr
from ....core.progress import Progress
from ...crs.crs import Crs
from ...crs.registry import utm_on_datum
from ...crs.site_heights import is_site_grid
from ...fitting.report.delivered import Delivered
from ...fitting.result import FitResult
from ...layers.drawings import drawing_of
from ..file_names import free_name, safe_name
from ..footprint import Footprint
from ..likely_pairing import usable_crs
from .drawn_parcels import DrawnParcels

# It gives the content of a report, in the format of a file name.
ReportWriter = Callable[[Path, Optional[Delivered], Progress], bytes]


class File(Enum):
    """A kind of file that a layer gives."""

    POINTS = auto()
    DRAWING = auto()
    PARCELS = auto()
    AREAS = auto()
    CORNERS = auto()
    LINES = auto()
    RASTER = auto()


class Item(NamedTuple):
    """A layer to deliver, or a whole DXF, with the name of each of its files."""

    layer: QgsMapLayer
    is_transformed: bool  # False for points that are on the target's datum already
    files: dict[File, str]
    parcels: DrawnParcels | None = None  # those of a DXF

    @property
    def title(self) -> str:
        """The name of the layer or of the drawing, for messages."""
        drawing = drawing_of(self.layer)
        return drawing.name if drawing else self.layer.name()


class Order(NamedTuple):
    """All that the user has chosen for a delivery."""

    result: FitResult
    report: ReportWriter
    sides: tuple[tuple[str, str], ...]  # the layer id and the id field of the source, and of the target
    items: list[Item]
    crs: QgsCoordinateReferenceSystem | None  # None for that of the fit
    height: float | None  # of parcels that have no Z, in metres above the ellipsoid
    folder: Path

    @property
    def names(self) -> list[str]:
        """The names of all the files."""
        return [*(name for item in self.items for name in item.files.values()), *fit_file_names()]

    @property
    def output_crs(self) -> Crs:
        """The CRS of the files, unless the fit changes only heights."""
        return Crs.of(self.crs) if self.crs else self.result.pairs.crss[1]

    @property
    def subjects(self) -> dict[str, str]:
        """What each file is, by its name."""
        subjects = {}
        for item in self.items:
            crs = usable_crs(item.layer.crs())  # in which a height fit leaves the layer
            where = f", {crs.horizontal.name}" if self.result.kind.heights_only and crs.wkt else ""
            for kind, name in item.files.items():
                subjects[name] = _subject(kind, item.is_transformed) + where
        return {**subjects, **dict(zip(fit_file_names(), (tr("Report"), tr("Transformation file"))))}

    def note(self, warnings: list[str], notes: list[str]) -> str:
        """A text that gives the client the CRS, which a list or a DXF cannot, the files and the warnings."""
        result, preface = self.result, []
        if self.output_crs.wkt and not result.kind.heights_only:
            preface.append(tr("The coordinates are in {crs}.", crs=self.output_crs.name))
        if self.crs:
            preface.append(tr("Those of the report are in {crs}.", crs=result.pairs.crss[1].name))
        if not result.transformation_file().heights:
            preface.append(tr("The fit has no heights, so any Z values are those of the original layers."))
        files = [tr("{layer}: {message}", layer=name, message=text) for name, text in self.subjects.items()]
        warnings = [*result.warnings, *warnings]
        doubts = [tr("Warnings"), *(f"- {warning}" for warning in warnings)] if warnings else []
        return "\r\n".join(
            "".join(f"{line}\r\n" for line in part) for part in (preface, files, notes, doubts) if part
        )


def _subject(kind: File, is_transformed: bool) -> str:
    return {
        File.POINTS: tr("Transformed points") if is_transformed else tr("Points as they were measured"),
        File.DRAWING: tr("Transformed drawing"),
        File.PARCELS: tr("Parcels"),
        File.AREAS: tr("Areas of the parcels"),
        File.CORNERS: tr("Transformed corners of the parcels"),
        File.LINES: tr("Transformed lines"),
        File.RASTER: tr("Transformed raster"),
    }[kind]


def fit_file_names() -> tuple[str, str, str]:
    """The names of the report, the transformation file, and the note that says what the folder holds."""
    return tr("report") + ".pdf", tr("transformation") + ".json", tr("readme") + ".txt"


def items_of(
    layers: Iterable[QgsMapLayer],
    untransformed: list[QgsMapLayer],
    parcels: Mapping[Path, DrawnParcels | None],
) -> list[Item]:
    """The items of these layers, with names that differ. `parcels` has those of each DXF."""
    items: list[Item] = []
    taken = [Path(name).stem for name in fit_file_names()]
    for layer in layers:
        drawing = drawing_of(layer)
        drawn = parcels.get(drawing) if drawing else None
        stem, files = safe_name(drawing.stem if drawing else layer.name()), {}
        for kind, (ending, suffix) in _endings(layer, drawn is not None).items():
            taken.append(free_name(f"{stem}_{ending}" if ending else stem, taken))
            files[kind] = taken[-1] + suffix
        items.append(Item(layer, layer not in untransformed, files, drawn))
    return items


def _endings(layer: QgsMapLayer, has_parcels: bool) -> dict[File, tuple[str, str]]:
    """The files of a layer: what follows its name in each, and the suffix."""
    tables = {File.AREAS: (tr("areas"), ".csv"), File.CORNERS: (tr("corners"), ".csv")}
    if drawing_of(layer):
        parcels = {File.PARCELS: (tr("parcels"), ".gpkg"), **tables} if has_parcels else {}
        return {File.DRAWING: ("", ".dxf"), **parcels}
    if not isinstance(layer, QgsVectorLayer):
        return {File.RASTER: ("", ".tif")}
    if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
        return {File.POINTS: (tr("points"), ".csv")}
    if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        return {File.PARCELS: ("", ".gpkg"), **tables}
    return {File.LINES: ("", ".gpkg")}


def likely_crs(result: FitResult, project: QgsProject) -> QgsCoordinateReferenceSystem:
    """A CRS in which to draw: the target's if it is projected, else the project's, else the UTM zone."""
    target, shown = result.pairs.crss[1], usable_crs(project.crs())
    if target.datum is None or result.kind.heights_only:
        return target.qgis_crs
    if target.is_projected:
        return target.qgis_crs
    # Web Mercator comes with a base map, and a site's grid with Assign the CRS. A client asks for neither.
    is_for_plans = shown.is_projected and shown.code != "EPSG:3857" and not is_site_grid(shown)
    if is_for_plans and shown.shares_known_datum(target):
        return shown.qgis_crs
    centre = Footprint.of_points(target, result.pairs.target[result.fit.used]).centre
    return utm_on_datum(target, *centre.tolist()).qgis_crs
