"""`ChosenOperation`: the coordinate operation that the user or the project sets in place of PROJ's choice."""

from __future__ import annotations

from dataclasses import dataclass

from ....core.messages import length, tr
from .registry_operations import RegistryOperation


@dataclass(frozen=True)
class ChosenOperation:
    """A PROJ pipeline from one CRS to another, in their units and in QGIS's axis order.

    A fit has a `name`, which the log prints as it is, and its expected error in metres as `accuracy`.
    Without a name, the operation goes by that of the registry's operation that it reproduces, and
    `registered` is the first to be tried. `is_requested` means that it was given for this run alone.
    """

    pipeline: str
    name: str = ""
    accuracy: float | None = None
    registered: RegistryOperation | None = None
    is_requested: bool = False

    @property
    def title(self) -> str:
        """Its name, or else its origin and its pipeline."""
        if self.name:
            return self.name
        if self.is_requested:
            return tr("The given operation ({pipeline})", pipeline=self.pipeline)
        return tr("The project's own operation ({pipeline})", pipeline=self.pipeline)

    def __str__(self) -> str:
        if self.accuracy is None:
            return tr("{name}, accuracy unknown", name=self.title)
        return tr("{name}, expected error {error}", name=self.title, error=length(self.accuracy))
