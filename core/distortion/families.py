"""The families of projection that can be designed."""

from enum import Enum

from ..messages import tr


class Family(Enum):
    """A family of conformal projections."""

    LAMBERT = 1
    TRANSVERSE = 2
    OBLIQUE = 3

    @property
    def title(self) -> str:
        """Its translated name."""
        return {
            Family.LAMBERT: tr("Lambert conformal conic"),
            Family.TRANSVERSE: tr("Transverse Mercator"),
            Family.OBLIQUE: tr("Oblique Mercator"),
        }[self]
