"""What the log says of a datum transformation: which operations were used, and how far to trust them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....core.angles import wrap_longitude
from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import length, tr
from ..crs import Crs
from .candidates import Candidates
from .chosen_operation import ChosenOperation
from .height_role import HeightRole
from .registry_operations import RegistryOperation, better_grid_warnings
from .sample_points import SamplePoints
from .via_wgs84 import BallparkReplacement

_MAX_SHIFT = 0.09  # degrees, about 10 km: no two datums differ by as much
_NO_SHIFT = 1e-8  # degrees, about 1 mm: a point that moves less was not shifted
_NO_HEIGHT_CHANGE = 1e-7  # metres, which is rounding error


class OperationSummary:
    """The operations that took the `samples` from `source` to `target`, and the warnings about them.

    `operations` are the registry's for the two CRSs. `description` names those that were used.
    """

    def __init__(
        self,
        source: Crs,
        target: Crs,
        chosen: ChosenOperation,
        samples: SamplePoints,
        operations: list[RegistryOperation],
        replacement: BallparkReplacement,
        shares_datum: bool,
    ) -> None:
        self._source = source
        self._target = target
        self._chosen = chosen
        self._pipeline = chosen.pipeline
        self._samples = samples
        self._operations = operations
        self._replacement = replacement
        self._shares_datum = shares_datum
        self._used_chosen = bool(chosen.pipeline) and bool(samples.reproduced_by(chosen.pipeline).all())
        self._is_fit = bool(chosen.name) and self._used_chosen
        self._covering = self._covering_operations()
        self._used = self._used_operations()
        # PROJ goes by bounding boxes, and so takes an offshore operation for the land within its box.
        on_land = (each for each in self._covering if each.is_available and not each.is_offshore)
        self._on_land = next(on_land, None) if any(each.is_offshore for each in self._used) else None
        names = (str(chosen) if self._is_fit else _describe(each, self._on_land) for each in self._used)
        self.description = "; ".join(names) or tr("No operation: there were no coordinates")

    def warnings(self, height_role: HeightRole | None) -> list[str]:
        """The warnings about the operations, and about the heights if their role is given."""
        warnings = [_area_warning(operation) for operation in self._used_outside_area()]
        if self._used and not self._used_chosen:
            warnings += [self._replacement_warning(), *better_grid_warnings(self._covering, self._used)]
            warnings += self._candidates().warnings()
        elif self._chosen.is_requested and not any(each.codes for each in self._used):
            warnings.append(self._candidates().isolation_warning())
        accuracy_warning = self._accuracy_warning()
        warnings += [accuracy_warning, self._choice_warning()]
        if self._samples.epoch is None and any(operation.depends_on_time for operation in self._used):
            warnings.append(
                tr(
                    "The datum transformation depends on time, but no coordinate epoch is set, so its "
                    "reference epoch was used. Tectonic plates move by up to 0.1 m a year: set the epoch in "
                    "the layer's CRS."
                )
            )
        if height_role:
            warnings.append(self._height_warning(height_role, bool(accuracy_warning)))
        return list(filter(None, warnings))

    def notes(self) -> list[str]:
        """The lines that list the published operations for the same place. A fit has none."""
        return [] if self._is_fit else self._candidates().notes()

    def _candidates(self) -> Candidates:
        lacks_direct_operation = self._replacement.used or self._used_outside_area()
        operations = self._operations + (self._replacement.operations if lacks_direct_operation else [])
        operations += [each for each in self._used if each.codes and each not in operations]
        return Candidates(operations, self._used, self._samples, self._source, self._target)

    def _used_operations(self) -> list[RegistryOperation]:
        """The operations that reproduce the sample points. Those whose area holds a point are preferred."""
        own = RegistryOperation(self._chosen.title, pipeline=self._pipeline)
        ballpark = RegistryOperation(tr("PROJ's ballpark operation"))
        if self._is_fit:
            return self._samples.identify([own], ballpark)
        listed = self._covering + [each for each in self._operations if each not in self._covering]
        candidates = [operation for operation in listed if operation.is_available]
        if not self._used_chosen:
            return self._samples.identify([*self._replacement.used, *candidates], ballpark)
        if registered := self._chosen.registered:
            same = [each for each in candidates if each.name == registered.name]
            candidates = [*same, replace(registered, pipeline=self._pipeline)]
        used = self._samples.identify([*candidates, own], ballpark)
        # It goes by the registry's name only if it is that operation at every point.
        return [own] if len(used) > 1 else used

    def _covering_operations(self) -> list[RegistryOperation]:
        """The operations whose area of use holds at least one sample point."""
        if not self._source.is_supported:
            return self._operations
        longitude, latitude, _ = self._source.to_geodetic(*self._samples.start)
        return [operation for operation in self._operations if operation.covers(longitude, latitude)]

    def require_plausible_shift(self) -> None:
        """Raises if the operation fails at every point, or moves them all farther than any datum does.

        A pipeline for other CRSs, other units or the other axis order does so.
        """
        horizontal, _ = self._displacements()
        is_known = self._source.is_supported and self._target.is_supported
        if self._samples.has_points and is_known and not (horizontal < _MAX_SHIFT).any():
            raise CanevasError(
                tr(
                    "The coordinate operation fails on the data, or moves it by more than 10 km. It must "
                    "cover the data, and go from {source} to {target}, in their units and with the easting "
                    "or the longitude first.",
                    source=self._source.name,
                    target=self._target.name,
                )
            )

    def _used_outside_area(self) -> list[RegistryOperation]:
        """The published operations that were applied to a sample point outside their area of use."""
        if not self._source.is_supported:
            return []
        longitude, latitude, _ = self._source.to_geodetic(*self._samples.start)
        outside = np.ones(len(longitude), dtype=bool)
        for operation in self._used:
            outside &= ~operation.area.contains(longitude, latitude)
        if not outside.any():
            return []
        return [
            each
            for each in self._used
            if each.codes and self._samples.reproduced_by(each.pipeline)[outside].any()
        ]

    def _replacement_warning(self) -> str:
        """A warning if the result differs from QGIS's, which is unshifted. Else empty."""
        if not self._replacement.used:
            return ""
        return tr(
            "QGIS applies no datum transformation here, so the best one that needs no grid was taken, by way "
            "of WGS 84. The result is up to {distance} from QGIS's own, and from where the map shows the "
            "input.",
            distance=length(self._replacement.distance),
        )

    def _accuracy_warning(self) -> str:
        """The most serious warning about the accuracy of the datum shift. Empty if there is none."""
        if self._has_unshifted_point() and not self._may_be_null():
            problem = tr(
                "The datums differ, but no datum transformation was applied ({operation}).",
                operation=self.description,
            )
        elif any(operation.is_inaccurate for operation in self._used):
            problem = tr(
                "The accuracy of the datum transformation is worse than 1 m: {operation}.",
                operation=self.description,
            )
        elif self._on_land and self._on_land.is_inaccurate:
            problem = tr(
                "On land, expect errors of about {metres:g} m from the datum transformation: {operation}.",
                metres=self._on_land.accuracy,
                operation=self.description,
            )
        elif not self._pipeline and any(operation.accuracy is None for operation in self._used):
            problem = tr(
                "The accuracy of the datum transformation is unknown: {operation}.",
                operation=self.description,
            )
        else:
            return ""
        remedy = tr("Estimate a transformation of your own from common points, and use it in the project.")
        return f"{problem} {remedy}"

    def _choice_warning(self) -> str:
        """A warning if the project's operation was not used, or if several operations were. Else empty."""
        if self._pipeline and not self._used_chosen:
            return tr(
                "QGIS could not use the project's operation, and took another: {operation}.",
                operation=self.description,
            )
        if len(self._used) > 1:
            return tr(
                "Several datum transformations were used, so geometries may be discontinuous where their "
                "areas meet: {operation}.",
                operation=self.description,
            )
        return ""

    def _height_warning(self, role: HeightRole, is_inaccurate: bool) -> str:
        """The warning, if any, for heights that should come out ellipsoidal on the target's datum."""
        if role is not HeightRole.TRANSFORMED:
            return tr(
                "PROJ may leave heights unchanged across datums, so geocentric coordinates may be tens of "
                "metres off vertically. Apply a transformation of your own to transform heights."
            )
        horizontal, vertical = self._displacements()
        if ((horizontal > _NO_SHIFT) & (vertical < _NO_HEIGHT_CHANGE)).any():
            return tr(
                "The datum transformation is in plan only, so ellipsoidal heights are unchanged and may be "
                "tens of metres off vertically. Apply a transformation of your own to transform heights."
            )
        if self._used_chosen and not self._chosen.is_requested:
            return tr(
                "Ellipsoidal heights went through the project's operation. They are valid only if it was "
                "estimated with heights."
            )
        if is_inaccurate:
            return tr(
                "Ellipsoidal heights went through the same datum transformation, and may be as far off "
                "vertically."
            )
        return ""

    def _may_be_null(self) -> bool:
        """Whether the registry itself may give no shift: at some epoch, or as from ETRS89 to WGS 84."""
        return any(each.depends_on_time for each in self._used) or all(
            each.codes and not (each.is_ballpark or each.needs_grid) for each in self._used
        )

    def _has_unshifted_point(self) -> bool:
        """Whether the datums differ and yet a sample point kept its longitude and latitude."""
        horizontal, _ = self._displacements()
        return not self._shares_datum and bool((horizontal < _NO_SHIFT).any())

    def _displacements(self) -> tuple[Array, Array]:
        """How far each sample point moved: horizontally in degrees of arc, and vertically in metres."""
        if not (self._source.is_supported and self._target.is_supported):
            return np.empty(0), np.empty(0)
        before = np.array(self._source.to_geodetic(*self._samples.start))
        east, north, up = np.array(self._target.to_geodetic(*self._samples.end)) - before
        return np.hypot(wrap_longitude(east) * np.cos(np.radians(before[1])), north), np.abs(up)


def _describe(operation: RegistryOperation, on_land: RegistryOperation | None) -> str:
    """The operation's name and accuracy. For an offshore one, it adds the operation meant for the land."""
    if operation.is_offshore and on_land:
        return tr("{shift} at sea only (on land the registry has {other})", shift=operation, other=on_land)
    return str(operation)


def _area_warning(operation: RegistryOperation) -> str:
    return tr(
        "Some or all of the data lies outside the area of use of {operation}, which is “{area}”. Its stated "
        "accuracy does not hold there: choose another operation.",
        operation=operation.name,
        area=operation.area_name,
    )
