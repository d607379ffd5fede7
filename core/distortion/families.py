"""The families that a projection is designed in."""

from enum import Enum

from ..messages import tr


class Family(Enum):
    LAMBERT = 1
    TRANSVERSE = 2
    OBLIQUE = 3

    @property
    def title(self) -> str:
        return {
            Family.LAMBERT: tr("Lambert conformal conic"),
            Family.TRANSVERSE: tr("Transverse Mercator"),
            Family.OBLIQUE: tr("Oblique Mercator"),
        }[self]
