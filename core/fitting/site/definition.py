"""What the user knows of a site's grid before the fit."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...errors import CanevasError
from ...messages import tr
from ...transformations.site import BaseGrid


@dataclass(frozen=True)
class GridDefinition:
    """The known part of the definition of a site's grid. What is None is not known.

    The rotation and the scale are held, and not fitted. They are against the grid of the `base` or, without
    one, against true north and the ground at the site's centre.
    """

    base: BaseGrid | None = None
    rotation: float | None = None  # degrees anticlockwise, from north to the site's y axis
    scale: float | None = None  # a metre of the site, in metres

    def __post_init__(self) -> None:
        if self.scale is not None and not 0 < self.scale < math.inf:
            raise CanevasError(tr("{name} must be greater than 0, or left empty.", name="`fixed_scale`"))
