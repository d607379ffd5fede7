"""The families of projection that can be designed."""

from enum import Enum

from ..messages import tr

MIN_DEGREE, DEFAULT_DEGREE, MAX_DEGREE = 2, 6, 12  # of a conformal polynomial


class Family(Enum):
    """A family of conformal projections."""

    LAMBERT = 1
    TRANSVERSE = 2
    OBLIQUE = 3
    POLYNOMIAL = 4

    @property
    def title(self) -> str:
        """Its translated name."""
        return {
            Family.LAMBERT: tr("Lambert conformal conic"),
            Family.TRANSVERSE: tr("Transverse Mercator"),
            Family.OBLIQUE: tr("Oblique Mercator"),
            Family.POLYNOMIAL: tr("Conformal polynomial"),
        }[self]


# The families that have an EPSG method, which any software and any format can hold.
CLASSICAL_FAMILIES = (Family.LAMBERT, Family.TRANSVERSE, Family.OBLIQUE)
