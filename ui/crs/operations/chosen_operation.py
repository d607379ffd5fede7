"""`ChosenOperation`: the coordinate operation that the user or the project sets in place of PROJ's choice."""

from __future__ import annotations

from dataclasses import dataclass

from ....core.messages import length, tr


@dataclass(frozen=True)
class ChosenOperation:
    """A PROJ pipeline from one CRS to another, in their units and in QGIS's axis order.

    A fit has a `name`, which the log prints as it is, and its expected error in metres as `accuracy`.
    Without a name, the operation goes by that of the registry's operation that it reproduces.
    """

    pipeline: str
    name: str = ""
    accuracy: float | None = None

    def __str__(self) -> str:
        if not self.name:
            own = tr("The project's own operation ({pipeline})", pipeline=self.pipeline)
            return tr("{name}, accuracy unknown", name=own)
        if self.accuracy is None:
            return tr("{name}, accuracy unknown", name=self.name)
        return tr("{name}, expected error {error}", name=self.name, error=length(self.accuracy))
