"""The coordinate operations that PROJ's registry lists between two CRSs, with their accuracies and grids."""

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

_ACCEPTABLE_ACCURACY = 1.0  # metres; a worse operation draws a warning, which quotes this figure
_WORLD = GeographicBounds(-180, -90, 180, 90)
_CONVERSION_STEPS = ("axis order change", "Null geographic offset", "Conversion from")


@dataclass(frozen=True)
class RegistryOperation:
    """A coordinate operation of the registry. A concatenated one is named by its datum transformations."""

    name: str
    accuracy: float | None = None  # metres
    pipeline: str = ""
    area: GeographicBounds = _WORLD
    is_offshore: bool = False
    is_available: bool = True
    missing_grids: tuple[tuple[str, str], ...] = ()  # a file's name, and its URL if it has one

    @classmethod
    def of(cls, details: QgsDatumTransform.TransformDetails) -> RegistryOperation:
        """Reads QGIS's description of an operation."""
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
            GeographicBounds.from_registry(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()),
            is_offshore="offshore" in details.areaOfUse and "onshore" not in details.areaOfUse,
            is_available=details.isAvailable,
            missing_grids=tuple((grid.shortName, grid.url) for grid in details.grids if not grid.isAvailable),
        )

    def __str__(self) -> str:
        if self.accuracy is None:
            return tr("{name}, accuracy unknown", name=self.name)
        return tr("{name}, accuracy {metres:g} m", name=self.name, metres=self.accuracy)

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
                "The grid {names} is not installed. Download {addresses} into {folder}, and restart QGIS.",
                names=names,
                addresses=", ".join(urls),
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
    """The operations from `source` to `target` in PROJ's order of preference, installed or not."""
    return [RegistryOperation.of(details) for details in QgsDatumTransform.operations(source, target)]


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


def _changes_datum(step: str) -> bool:
    return " to " in step and not step.removeprefix("Inverse of ").startswith(_CONVERSION_STEPS)


def _code(step: QgsDatumTransform.SingleOperationDetails | QgsDatumTransform.TransformDetails) -> str:
    authority = step.authority.split("(")[-1].rstrip(")")  # of INVERSE(EPSG)
    return f" [{authority}:{step.code}]" if step.code else ""
