"""What every kind of output has in common: it is written elsewhere, then delivered or discarded."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from typing import Protocol

from qgis.core import QgsFeatureSink, QgsFields

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress


class Place(Protocol):
    def overwrites(self, other: object) -> bool: ...


class OpenSink(Protocol):
    """Has QGIS start a layer at `address`, and gives the sink and the address as QGIS completed it."""

    def __call__(
        self, address: str, fields: QgsFields, options: Mapping[str, str] | None = None, table: str = ""
    ) -> tuple[QgsFeatureSink, str]: ...


class CommitError(Exception):
    """The destination refused the result, and is as it was. The text is the cause."""


class Draft(ABC):
    destination: str  # as a script or QGIS will open the result
    reversible = False  # whether its delivery can be taken back if a later one fails

    @abstractmethod
    def places(self) -> Sequence[Place]:
        """What its delivery would replace."""

    @abstractmethod
    def complete(self, progress: Progress) -> list[str]:
        """Finishes and checks the draft, and gives a caution for each thing that its format has lost."""

    @abstractmethod
    def deliver(self, on_failure: ExitStack) -> None:
        """One short step. A reversible draft adds to `on_failure` what takes that step back."""

    @abstractmethod
    def keep(self) -> str:
        """Leaves a complete draft for the user to fetch, and says where."""

    @abstractmethod
    def discard(self) -> None:
        """Removes what is left of the draft, delivered or not. It never fails."""


def unwritable(place: object, cause: str) -> CanevasError:
    return CanevasError(
        tr(
            "Cannot write “{path}”: {cause}. Choose a folder that exists, that you may write to and that "
            "has room.",
            path=place,
            cause=cause.strip().rstrip("."),
        )
    )
