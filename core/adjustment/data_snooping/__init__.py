"""Iterative data snooping (Baarda 1968): reject the group that fails worst, adjust, and test again.

The test is that of `reliability`. Each of the m tests has the significance level α = 1 − 0.95^(1/m)
(Šidák 1967), so that about 5 % of the adjustments without an outlier raise an alarm. When nothing more fails,
the search looks for outliers that are masked, and then readmits what was rejected and now passes. Last,
it asks of each outlier whether another group would explain the residuals as well: see `separability`.

`problem` adjusts any choice of the groups, `rejection` chooses those to leave out, with
`successive_rejection` in a large network, and `identification` finds the inseparable ones. `search` joins
these steps into a `result`.

Arrays here have one entry a group: those of the stochastic model's first set, then of its second, and so on.
"""

from .problem import MANY_GROUPS
from .result import OVERALL_ALPHA, DataSnooping, Suspect, alpha_per_test
from .search import snoop

__all__ = ["MANY_GROUPS", "OVERALL_ALPHA", "DataSnooping", "Suspect", "alpha_per_test", "snoop"]
