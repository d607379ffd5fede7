"""Starting values for the adjustment of a network, from the known points alone.

In plan, `loci` are the lines and circles on which an observation puts a point, and `intersection` finds where
they meet. A `Figure` grows from point to point. `plan` grows one from the known points, and fits on it those
that must be built apart (`local_figures`). `mirrors` tries both solutions of a point that has two, and
`lacks` says why a point is left. `heights` does the same work in height.
"""

from .heights import approximate_heights
from .plan import approximate_plan
from .result import Approximations, Unplaced

__all__ = ["Approximations", "Unplaced", "approximate_heights", "approximate_plan"]
