"""The search among subsets of a simulated plan."""

import numpy as np
import pytest

from canevas.core.pairing.search import AmbiguousPlacementError
from canevas.core.pairing.subsets import find_pairs_in_subsets

RANDOM = np.random.default_rng(4)
MARKS, OTHERS = RANDOM.uniform(0, 300, (2, 10, 2))
SURVEY = MARKS + RANDOM.normal(5000, 0.01, MARKS.shape)
SUBSETS = [(np.arange(start, start + 10), np.arange(10)) for start in (0, 10, 20)]


def test_subsets_that_agree_give_rows_of_the_whole():
    found = find_pairs_in_subsets(np.vstack([OTHERS, MARKS, MARKS]), SURVEY, SUBSETS)
    assert (found.rows[:, 0] % 10 == found.rows[:, 1]).all() and found.rows[:, 0].min() >= 10


def test_subsets_that_disagree_are_refused():
    with pytest.raises(AmbiguousPlacementError, match="different placements"):
        find_pairs_in_subsets(np.vstack([OTHERS, MARKS, MARKS + 1]), SURVEY, SUBSETS)
