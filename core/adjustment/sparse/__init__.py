"""The solver for networks, whose observations each depend on a few of many unknowns.

A `FunctionalModel` chooses it by giving `SparseEquations`. `pattern` forms the normal matrix, `elimination`
removes the side shots from it, `ordering` narrows its band and `cholesky` factors it. `datum` places a free
network, `singularity` finds what the observations leave undetermined, and `equations` joins these steps.
"""

from .datum import Datum
from .equations import SparseEquations
from .pattern import SparsityPattern
from .singularity import SingularNetworkError

__all__ = ["Datum", "SingularNetworkError", "SparseEquations", "SparsityPattern"]
