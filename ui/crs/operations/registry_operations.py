"""The coordinate operations that PROJ's registry lists between two CRSs, with their accuracies and grids."""

from __future__ import annotations

import math
import re
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass

from qgis.core import QgsCoordinateReferenceSystem, QgsDatumTransform

from ....core.arrays import Array
from ....core.bounds import WORLD, GeographicBounds
from ....core.messages import tr
from .grid_cache import grid_folder
from .pipelines import concatenated_pipeline

_ACCEPTABLE_ACCURACY = 1.0  # metres; a worse operation draws a warning, which quotes this figure
_CONVERSION_STEPS = ("axis order change", "Null geographic offset", "Conversion from")


@dataclass(frozen=True)
class RegistryOperation:
    """A coordinate operation of the registry. A concatenated one is named by its datum transformations."""

    name: str
    accuracy: float | None = None  # metres
    pipeline: str = ""
    area: GeographicBounds = WORLD
    is_offshore: bool = False
    is_available: bool = True
    missing_grids: tuple[tuple[str, str], ...] = ()  # a file's name, and its URL if it has one
    codes: tuple[str, ...] = ()  # of its datum transformations, such as EPSG:1304
    other_codes: tuple[str, ...] = ()  # those of the steps of a concatenated operation that has its own code
    area_name: str = ""
    is_ballpark: bool = False  # PROJ's stand-in where it has no transformation between two datums

    @classmethod
    def of(cls, details: QgsDatumTransform.TransformDetails) -> RegistryOperation:
        """Reads QGIS's description of an operation."""
        names = details.name.split(" + ")
        parts = [(_code(step), step.areaOfUse) for step in details.operationDetails]
        other_codes: tuple[str, ...] = ()
        if len(names) == 1 and len(parts) != 1:  # a concatenated operation may have its own name
            other_codes, parts = tuple(code for code, _ in parts), [(_code(details), details.areaOfUse)]
        elif len(parts) != len(names):  # PROJ does not itemise the steps of every operation
            parts = [("", details.areaOfUse)] * len(names)
        steps = [(name, code, area) for name, (code, area) in zip(names, parts) if _changes_datum(name)]
        areas = dict.fromkeys(textwrap.shorten(area.rstrip("."), 70, placeholder="…") for *_, area in steps)
        box = details.bounds
        return cls(
            " + ".join(f"{name} [{code}]" if code else name for name, code, _ in steps) or details.name,
            details.accuracy if details.accuracy >= 0 else None,
            details.proj,
            GeographicBounds.from_registry(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()),
            is_offshore="offshore" in details.areaOfUse and "onshore" not in details.areaOfUse,
            is_available=details.isAvailable,
            missing_grids=tuple((grid.shortName, grid.url) for grid in details.grids if not grid.isAvailable),
            codes=tuple(code for _, code, _ in steps if code),
            other_codes=other_codes,
            area_name=" / ".join(filter(None, areas)),
            is_ballpark="Ballpark geo" in details.name,
        )

    def followed_by(self, other: RegistryOperation) -> RegistryOperation | None:
        """The concatenation of two operations that need no grid. None if their areas do not meet.

        Its accuracy is the sum of theirs, as in PROJ.
        """
        area = _intersection(self.area, other.area)
        if area is None:
            return None
        accuracy = self.ranking_accuracy + other.ranking_accuracy
        return RegistryOperation(
            f"{self.name} + {other.name}",
            accuracy if math.isfinite(accuracy) else None,
            concatenated_pipeline(self.pipeline, other.pipeline),
            area,
            is_offshore=self.is_offshore or other.is_offshore,
            codes=self.codes + other.codes,
            other_codes=self.other_codes + other.other_codes,
            area_name=" / ".join(dict.fromkeys([self.area_name, other.area_name])),
        )

    def __str__(self) -> str:
        if self.accuracy is None:
            return tr("{name}, accuracy unknown", name=self.name)
        return tr("{name}, accuracy {metres:g} m", name=self.name, metres=self.accuracy)

    @property
    def code(self) -> str:
        """The text by which a user asks for it, such as "EPSG:1193 + EPSG:1671"."""
        return " + ".join(self.codes)

    @property
    def needs_grid(self) -> bool:
        """Whether it reads a grid or another file, installed or not."""
        return not self.is_available or bool(re.search(r"grids=|\+file=|\+model=", self.pipeline))

    @property
    def is_inaccurate(self) -> bool:
        """Whether its stated accuracy is worse than 1 m. False if it states none."""
        return (self.accuracy or 0) > _ACCEPTABLE_ACCURACY

    @property
    def depends_on_time(self) -> bool:
        """Whether it is a time-dependent Helmert transformation or a deformation model."""
        return bool(re.search(r"\+t_epoch=|\+proj=defmodel", self.pipeline))

    def covers(self, longitude: Array, latitude: Array) -> bool:
        """Whether its area of use holds at least one of the points, given in degrees."""
        return bool(self.area.contains(longitude, latitude).any())

    @property
    def ranking_accuracy(self) -> float:
        """Its accuracy in metres, or infinity if that is unknown, so that it ranks last."""
        return math.inf if self.accuracy is None else self.accuracy

    def install_instructions(self) -> str:
        """The sentences that tell the user how to install its missing grids."""
        names = ", ".join(name for name, _ in self.missing_grids)
        urls = [url for _, url in self.missing_grids]
        folder = grid_folder()
        if all(urls):
            return tr(
                "Missing grid files: {names}. Download {addresses} into {folder}, and restart QGIS.",
                names=names,
                addresses=", ".join(urls),
                folder=folder,
            )
        return tr(
            "Missing grid files: {names}. Get each from its publisher, put it in {folder}, and restart QGIS.",
            names=names,
            folder=folder,
        )


def registry_operations_between(
    source: QgsCoordinateReferenceSystem, target: QgsCoordinateReferenceSystem, superseded: bool = False
) -> list[RegistryOperation]:
    """The operations from `source` to `target` in PROJ's order of preference, installed or not."""
    return [
        RegistryOperation.of(details) for details in QgsDatumTransform.operations(source, target, superseded)
    ]


def best_uninstalled(
    operations: Iterable[RegistryOperation], used: Iterable[RegistryOperation] = ()
) -> RegistryOperation | None:
    """The most accurate operation whose grid is missing, if it is better than one of those `used`.

    Operations whose grids can be downloaded come before the others.
    """
    worst_used = max((operation.ranking_accuracy for operation in used), default=None)
    uninstalled = [
        operation
        for operation in operations
        if operation.missing_grids and (worst_used is None or operation.ranking_accuracy < worst_used)
    ]

    def rank(operation: RegistryOperation) -> tuple[bool, float]:
        return not all(url for _, url in operation.missing_grids), operation.ranking_accuracy

    return min(uninstalled, key=rank, default=None)


def better_grid_warnings(
    operations: Iterable[RegistryOperation], used: Iterable[RegistryOperation]
) -> list[str]:
    """A warning if installing a grid would give a more accurate operation than those `used`."""
    better = best_uninstalled(operations, used)
    if better is None:
        return []
    return [
        tr("A better operation exists: {operation}.", operation=better) + " " + better.install_instructions()
    ]


def _intersection(first: GeographicBounds, second: GeographicBounds) -> GeographicBounds | None:
    """The area common to both, or its wider part if they meet at both ends. None if they do not meet."""
    if first.width >= 360 or second.width >= 360:
        narrower = min(first, second, key=lambda area: area.width)
        west, east = narrower.west, narrower.east
    else:
        overlaps = [
            (max(first.west, second.west + offset), min(first.east, second.east + offset))
            for offset in (0, -360, 360)
        ]
        west, east = max(overlaps, key=lambda ends: ends[1] - ends[0])
    south, north = max(first.south, second.south), min(first.north, second.north)
    return GeographicBounds(west, south, east, north) if west < east and south < north else None


def _changes_datum(step: str) -> bool:
    return " to " in step and not step.removeprefix("Inverse of ").startswith(_CONVERSION_STEPS)


def _code(step: QgsDatumTransform.SingleOperationDetails | QgsDatumTransform.TransformDetails) -> str:
    authority = step.authority.split("(")[-1].rstrip(")")  # of INVERSE(EPSG)
    return f"{authority}:{step.code}" if step.code else ""
