"""The published operations for the data's own place, compared with the one that was used."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....core.arrays import Array
from ....core.messages import length, tr
from ..crs import Crs
from .registry_operations import RegistryOperation
from .sample_points import SamplePoints, horizontal_distances

_MAX_LISTED = 12
# Two operations disagree if they are farther apart than this many times the sum of their stated accuracies,
# and than this many metres.
_DISAGREEMENT = 3.0


class Candidate(NamedTuple):
    """A published operation whose area of use holds some of the data, or all of it if `covers_all`.

    `distance` is the farthest that its result lies from the one obtained, in metres, or NaN if unknown.
    """

    operation: RegistryOperation
    covers_all: bool
    distance: float


class Candidates:
    """Those of the `operations` that apply to the sample points, the most accurate first."""

    def __init__(
        self,
        operations: list[RegistryOperation],
        used: list[RegistryOperation],
        samples: SamplePoints,
        source: Crs,
        target: Crs,
    ) -> None:
        self._used = used
        self._candidates: list[Candidate] = []
        if not (used and source.is_supported and target.is_supported):
            return
        position = source.to_geodetic(*samples.start)[:2]
        for operation in sorted(operations, key=lambda each: each.ranking_accuracy):
            inside = operation.area.contains(*position)
            if inside.any() and not operation.is_ballpark:
                is_compared = operation.is_available and operation not in used
                distance = _distance(operation, samples, inside, target) if is_compared else np.nan
                self._candidates.append(Candidate(operation, bool(inside.all()), distance))

    def notes(self) -> list[str]:
        """The list for the log, as a heading and a line for each. Empty if there was nothing to choose."""
        if all(candidate.operation in self._used for candidate in self._candidates):
            return []
        in_order = sorted(
            self._candidates, key=lambda each: (each.operation not in self._used, not each.covers_all)
        )
        lines = [f"• {self._describe(candidate)}" for candidate in in_order[:_MAX_LISTED]]
        if len(in_order) > _MAX_LISTED:
            lines.append(tr("Other operations, not listed: {count}.", count=len(in_order) - _MAX_LISTED))
        return [tr("Published operations for the place of the data:"), *lines]

    def warnings(self) -> list[str]:
        """Warnings if another installed operation for all the data is more accurate, or far from this one.

        A more accurate one is only listed if the result already lies within its stated accuracy.
        """
        claimed = max((operation.ranking_accuracy for operation in self._used), default=0)
        others = [
            each
            for each in self._candidates
            if each.covers_all and np.isfinite(each.distance) and not each.operation.is_offshore
        ]
        warnings = []
        if others and claimed > 1 and others[0].operation.ranking_accuracy < min(claimed, others[0].distance):
            warnings.append(
                tr(
                    "A more accurate operation is published for this place: {operation}, for “{area}”. Its "
                    "result is {distance} away.",
                    operation=others[0].operation,
                    area=others[0].operation.area_name,
                    distance=length(others[0].distance),
                )
            )
        discordant = [
            each
            for each in others
            if each.distance > _DISAGREEMENT * max(claimed + each.operation.ranking_accuracy, 1)
        ]
        if discordant:
            farthest = max(discordant, key=lambda each: each.distance)
            warnings.append(
                tr(
                    "The published operations disagree here by far more than their stated accuracies: the "
                    "result is {distance} from that of {operation}, for “{area}”. Check a known point.",
                    distance=length(farthest.distance),
                    operation=farthest.operation,
                    area=farthest.operation.area_name,
                )
            )
        remedy = tr("To use that operation, give its code as the coordinate operation of “Reproject”.")
        return [f"{warning} {remedy}" for warning in warnings]

    def isolation_warning(self) -> str:
        """For a user's PROJ string: a warning if its result is far from that of every published operation.

        Geocentric translations applied straight to grid coordinates give such a result. Else it is empty.
        """
        compared = [each for each in self._candidates if np.isfinite(each.distance)]
        if not compared or any(
            each.distance <= _DISAGREEMENT * max(each.operation.ranking_accuracy, 1) for each in compared
        ):
            return ""
        nearest = min(compared, key=lambda each: each.distance)
        return tr(
            "The result is {distance} from that of the nearest published operation, {operation}. Check the "
            "steps of your PROJ string, and a known point.",
            distance=length(nearest.distance),
            operation=nearest.operation,
        )

    def _describe(self, candidate: Candidate) -> str:
        operation = candidate.operation
        if operation in self._used:
            state = tr("used")
        elif operation.missing_grids:
            state = tr(
                "needs the missing grid {names}", names=", ".join(name for name, _ in operation.missing_grids)
            )
        elif np.isfinite(candidate.distance):
            state = tr("{distance} from the result", distance=length(candidate.distance))
        else:
            state = tr("PROJ cannot run it here")
        line = tr(
            "{operation}: {state}. Area of use: {area}",
            operation=operation,
            state=state,
            area=operation.area_name,
        )
        return line if candidate.covers_all else tr("{line} (part of the data only)", line=line)


def _distance(operation: RegistryOperation, samples: SamplePoints, inside: Array, target: Crs) -> float:
    """The maximum distance in metres from the result, over at most 50 of the sample points `inside`."""
    rows = np.flatnonzero(inside)[:: int(inside.sum()) // 50 + 1]
    moved = samples.transformed_by(operation.pipeline, rows)
    return float(np.fmax.reduce(horizontal_distances(target, samples.end[:, rows], moved)))
