"""From one datum to another by PROJ, and the account of how it went. Vertical CRSs play no part here."""

from __future__ import annotations

from enum import Enum, auto
from functools import cached_property, partial
from typing import Callable

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ....core.angles import wrap_longitude
from ....core.arrays import Array, Arrays
from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.transformations.transformation import Operation
from ..crs import Crs
from ..projjson import DERIVED_GRID
from .epochs import epoch_between, epoch_warnings
from .grid_cache import close_cached_grids
from .grid_checks import RegistryGrids, require_project_grids
from .pipelines import GdalTransform, is_valid_pipeline, qgis_transform, run_pipeline, run_transform
from .registry_operations import RegistryOperation, better_grid_warning, registry_operations_between
from .sample_points import SamplePoints

_Move = Callable[[Array, Array, Array], "Arrays | Array"]


class Height(Enum):
    """The part that a point's height takes in a passage."""

    IGNORED = auto()  # the plan moves as if it were 0
    FELT = auto()  # the plan moves with it, and PROJ is not asked to change it
    CARRIED = auto()  # it is ellipsoidal, and changes with the datum


class DatumTransformation:
    """Heights are metres. `chosen` is the project's own pipeline, if it has one for the pair."""

    def __init__(self, source: Crs, target: Crs, chosen: str, height: Height) -> None:
        self._source = source
        self._target = target
        self._chosen = chosen
        has_geocentric_side = source.is_geocentric or target.is_geocentric
        self._height = Height.FELT if has_geocentric_side and height is Height.IGNORED else height
        self._epoch = epoch_between(source, target)
        self.is_on_one_datum = source.shares_datum(target) and not chosen
        self._start = self._for_proj(source)
        self._end = self._for_proj(target)
        tolerance = 1e-9 if self._end.is_geographic else 1e-4
        self._samples = SamplePoints(tolerance, self._epoch)
        in_core = self.is_on_one_datum and source.is_closed_form and target.is_closed_form
        self._through_proj = None if in_core else self._choose_engine()

    def _for_proj(self, system: Crs) -> Crs:
        """Some versions of QGIS would convert heights themselves, so none is told of a vertical CRS."""
        end = system.for_qgis
        if self._needs_epoch and not self._chosen and end.definition["type"] == DERIVED_GRID:
            end = end.base  # GDAL and QGIS order its axes differently
        return end.ellipsoidal if self._height is Height.CARRIED else end.without_heights

    @property
    def _needs_epoch(self) -> bool:
        return self._epoch is not None and not self.is_on_one_datum

    def _choose_engine(self) -> _Move:
        """QGIS is the fastest. But it drops the epoch between two dynamic CRSs, and idles between twins."""
        if not self.is_on_one_datum:
            close_cached_grids()
            require_project_grids(self._chosen, self._source, self._target)
        are_twins = self._start.crs == self._end.crs
        if (self._needs_epoch or are_twins) and is_valid_pipeline(self._chosen):
            return partial(run_pipeline, self._chosen, epoch=self._epoch)
        context = QgsCoordinateTransformContext()
        if self._chosen:
            context.addCoordinateOperation(self._start.crs, self._end.crs, self._chosen)
        transform = qgis_transform(self._start.crs, self._end.crs, context)
        if not transform.isValid():
            raise CanevasError(
                tr(
                    "QGIS has no operation from {source} to {target}.",
                    source=self._source.name,
                    target=self._target.name,
                )
            )
        if self._needs_epoch:
            return partial(GdalTransform(self._start.wkt, self._end.wkt), epoch=self._epoch)
        if self._height is Height.IGNORED:
            return lambda x, y, z: (*run_transform(transform, x, y), z)
        return partial(run_transform, transform)

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        if self._through_proj is None:
            return Operation(self._source.frame, self._target.frame)(x, y, z)
        if self._start.is_projected != self._source.is_projected:
            x, y, z = Operation(self._source.frame, self._start.frame)(x, y, z)
        start = x, y, np.zeros_like(z) if self._height is Height.IGNORED else z
        if not self.is_on_one_datum and not self._chosen:
            self._registry_grids.require(*start)
        moved = tuple(self._through_proj(*start))
        if not self.is_on_one_datum:
            self._samples.add(start, moved)
        if self._end.is_projected != self._target.is_projected:
            moved = Operation(self._end.frame, self._target.frame)(*moved)
        return (*moved[:2], z) if self._height is Height.IGNORED else moved

    @cached_property
    def _registry_grids(self) -> RegistryGrids:
        return RegistryGrids(self._start, self._listed)

    @cached_property
    def _listed(self) -> list[RegistryOperation]:
        return registry_operations_between(self._start.crs, self._end.crs)

    def account(self, needs_heights: bool) -> tuple[str, list[str]]:
        """What was done to the points seen so far, in words, and any cautions."""
        warnings = epoch_warnings(self._source, self._target)
        if self.is_on_one_datum:
            return tr("Conversion on one datum, without a shift: exact"), warnings
        here = self._covering(self._listed)
        used = self._identify(here + [operation for operation in self._listed if operation not in here])
        # PROJ goes by bounding boxes, and so takes an offshore operation for the land within its box.
        on_land = next((each for each in here if each.is_available and not each.is_offshore), None)
        if not any(operation.is_offshore for operation in used):
            on_land = None
        words = "; ".join(_describe(operation, on_land) for operation in used)
        words = words or tr("No operation: there were no coordinates")

        doubts = self._doubts(used, on_land, words)
        warnings += doubts + self._choice_warnings(used, words)
        if used and not self._obeyed_project():
            warnings += better_grid_warning(here, used)
        if self._epoch is None and any(operation.depends_on_time for operation in used):
            warnings.append(
                tr(
                    "The datum shift changes with time, but no coordinate epoch is set, so it was taken at "
                    "its reference epoch. Plates move by up to 0.1 m a year: set the epoch in the layer's "
                    "CRS."
                )
            )
        if needs_heights:
            warnings += self._height_warnings(bool(doubts))
        return words, warnings

    def _identify(self, listed: list[RegistryOperation]) -> list[RegistryOperation]:
        candidates = [operation for operation in listed if operation.is_available]
        ballpark = RegistryOperation(tr("PROJ's ballpark operation"))
        if not self._chosen:
            return self._samples.identify(candidates, ballpark)
        own = RegistryOperation(
            tr("The project's own operation ({pipeline})", pipeline=self._chosen), pipeline=self._chosen
        )
        used = self._samples.identify([*candidates, own], ballpark)
        # It goes by the registry's name only if it is that operation at every point.
        return [own] if len(used) > 1 and self._obeyed_project() else used

    def _covering(self, listed: list[RegistryOperation]) -> list[RegistryOperation]:
        if not self._start.is_supported:
            return listed
        longitude, latitude, _ = self._start.geodetic(*self._samples.start)
        return [operation for operation in listed if operation.covers(longitude, latitude)]

    def _obeyed_project(self) -> bool:
        return bool(self._chosen) and bool(self._samples.explained_by(self._chosen).all())

    def _doubts(
        self, used: list[RegistryOperation], on_land: RegistryOperation | None, words: str
    ) -> list[str]:
        """The gravest doubt about the accuracy of the shift, if there is any."""
        passes_through_zero = any(operation.depends_on_time for operation in used)
        if self._is_no_shift() and not passes_through_zero:
            penalty = tr("The datums differ, but no shift at all was applied ({operation}).", operation=words)
        elif any(operation.is_rough for operation in used):
            penalty = tr("The datum shift is worse than 1 m: {operation}.", operation=words)
        elif on_land and on_land.is_rough:
            penalty = tr("On land the datum shift may be worse than 1 m: {operation}.", operation=words)
        elif not self._chosen and any(operation.accuracy is None for operation in used):
            penalty = tr("The accuracy of the datum shift is unknown: {operation}.", operation=words)
        else:
            return []
        remedy = tr("Estimate a transformation of your own from common points, and use it in the project.")
        return [f"{penalty} {remedy}"]

    def _choice_warnings(self, used: list[RegistryOperation], words: str) -> list[str]:
        if self._chosen and not self._obeyed_project():
            return [
                tr(
                    "QGIS could not use the project's operation, and took another: {operation}.",
                    operation=words,
                )
            ]
        if len(used) > 1:
            return [
                tr(
                    "Several datum shifts were used, so shapes may break where they meet: {operation}.",
                    operation=words,
                )
            ]
        return []

    def _height_warnings(self, is_doubtful: bool) -> list[str]:
        """For heights that are to be ellipsoidal on the target's datum."""
        if self._height is not Height.CARRIED:
            return [
                tr(
                    "PROJ may leave heights as they are across datums, and so geocentric coordinates may be "
                    "tens of metres off vertically. Apply a transformation of your own to carry heights."
                )
            ]
        in_plan, in_height = self._displacements()
        if ((in_plan > 1e-8) & (in_height < 1e-7)).any():
            return [
                tr(
                    "The datum shift is for the plan alone, so ellipsoidal heights are unchanged and may be "
                    "tens of metres off vertically. Apply a transformation of your own to carry heights."
                )
            ]
        if self._obeyed_project():
            return [
                tr(
                    "Ellipsoidal heights went through the project's operation. They hold only if it was made "
                    "with heights."
                )
            ]
        if is_doubtful:
            return [tr("Ellipsoidal heights went through the same shift, and may be as far off vertically.")]
        return []

    def _is_no_shift(self) -> bool:
        """At any point: a single one left where it was is a cause for alarm."""
        in_plan, _ = self._displacements()
        return not self._source.shares_datum(self._target) and bool((in_plan < 1e-8).any())

    def _displacements(self) -> tuple[Array, Array]:
        """Of the witnesses: degrees in plan, and metres in height."""
        if not (self._start.is_supported and self._end.is_supported):
            return np.empty(0), np.empty(0)
        before = np.array(self._start.geodetic(*self._samples.start))
        east, north, up = np.array(self._end.geodetic(*self._samples.end)) - before
        return np.hypot(wrap_longitude(east), north), np.abs(up)


def _describe(operation: RegistryOperation, on_land: RegistryOperation | None) -> str:
    if operation.is_offshore and on_land:
        return tr("{shift} at sea only (on land the registry has {other})", shift=operation, other=on_land)
    return str(operation)
