"""The registry's operations between two CRSs: their names, their accuracies and the grids that they lack."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from qgis.core import QgsCoordinateReferenceSystem, QgsDatumTransform

from ....core.arrays import Array
from ....core.bounds import GeographicBounds
from ....core.messages import tr
from .grid_cache import grid_folder

_GOOD_ENOUGH = 1.0  # metres
_WORLD = GeographicBounds(-180, -90, 180, 90)
_ROUTINE_STEPS = ("axis order change", "Null geographic offset", "Conversion from")


@dataclass(frozen=True)
class RegistryOperation:
    """An operation, named by its steps from one datum to another."""

    name: str
    accuracy: float | None = None  # metres
    pipeline: str = ""
    area: GeographicBounds = _WORLD
    is_offshore: bool = False
    is_available: bool = True
    missing_grids: tuple[tuple[str, str], ...] = ()  # a file's name, and its address if it has one

    @classmethod
    def of(cls, details: QgsDatumTransform.TransformDetails) -> RegistryOperation:
        names = details.name.split(" + ")
        codes = [_code(step) for step in details.operationDetails] or [_code(details)]
        if len(codes) != len(names):  # PROJ does not itemise the steps of every operation
            codes = [""] * len(names)
        steps = [name + code for name, code in zip(names, codes) if _changes_datum(name)]
        box = details.bounds
        return cls(
            " + ".join(steps) or details.name,
            details.accuracy if details.accuracy >= 0 else None,
            details.proj,
            GeographicBounds.of_bounds(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()),
            is_offshore="offshore" in details.areaOfUse and "onshore" not in details.areaOfUse,
            is_available=details.isAvailable,
            missing_grids=tuple((grid.shortName, grid.url) for grid in details.grids if not grid.isAvailable),
        )

    def __str__(self) -> str:
        if self.accuracy is None:
            return tr("{name}, accuracy unknown", name=self.name)
        return tr("{name}, accuracy {metres:g} m", name=self.name, metres=self.accuracy)

    @property
    def is_rough(self) -> bool:
        return (self.accuracy or 0) > _GOOD_ENOUGH

    @property
    def depends_on_time(self) -> bool:
        return bool(re.search(r"\+t_epoch=|\+proj=defmodel", self.pipeline))

    def covers(self, longitude: Array, latitude: Array) -> bool:
        """Any of the points."""
        return bool(self.area.contains(longitude, latitude).any())

    @property
    def error(self) -> float:
        """Its accuracy, for ranking."""
        return math.inf if self.accuracy is None else self.accuracy

    def how_to_install(self) -> str:
        names = ", ".join(name for name, _ in self.missing_grids)
        addresses = [address for _, address in self.missing_grids]
        folder = grid_folder()
        if all(addresses):
            return tr(
                "The grid {names} is not installed. Download {addresses} into {folder}, and restart QGIS.",
                names=names,
                addresses=", ".join(addresses),
                folder=folder,
            )
        return tr(
            "The grid {names} is not installed. Get it from its publisher, put it in {folder}, and restart "
            "QGIS.",
            names=names,
            folder=folder,
        )


def registry_operations_between(
    source: QgsCoordinateReferenceSystem, target: QgsCoordinateReferenceSystem
) -> list[RegistryOperation]:
    """In PROJ's order of preference, installed or not."""
    return [RegistryOperation.of(details) for details in QgsDatumTransform.operations(source, target)]


def best_missing(
    operations: Iterable[RegistryOperation], used: Iterable[RegistryOperation] = ()
) -> RegistryOperation | None:
    """The most accurate of those that lack a grid, if it beats one that was `used`.

    One whose grids can be downloaded comes first.
    """
    to_beat = max((operation.error for operation in used), default=None)
    lacking = [
        operation
        for operation in operations
        if operation.missing_grids and (to_beat is None or operation.error < to_beat)
    ]

    def rank(operation: RegistryOperation) -> tuple[bool, float]:
        return not all(address for _, address in operation.missing_grids), operation.error

    return min(lacking, key=rank, default=None)


def better_grid_warning(
    operations: Iterable[RegistryOperation], used: Iterable[RegistryOperation]
) -> list[str]:
    better = best_missing(operations, used)
    if better is None:
        return []
    return [tr("A better operation exists: {operation}.", operation=better) + " " + better.how_to_install()]


def _changes_datum(step: str) -> bool:
    return " to " in step and not step.removeprefix("Inverse of ").startswith(_ROUTINE_STEPS)


def _code(step: QgsDatumTransform.SingleOperationDetails | QgsDatumTransform.TransformDetails) -> str:
    authority = step.authority.split("(")[-1].rstrip(")")  # of INVERSE(EPSG)
    return f" [{authority}:{step.code}]" if step.code else ""
