"""A count of features, with the first few of their ids for a message."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsFeature

from ...core.arrays import Array
from ...core.messages import listing, tr

_MOST_EXAMPLES = 10


@dataclass
class Tally:
    """Features to mention in a message, without keeping a million ids."""

    count: int = 0
    examples: list[int] = field(default_factory=list)

    def add(self, batch: list[QgsFeature], owners: Array) -> None:
        self.add_ids([batch[owner].id() for owner in np.unique(owners)])

    def add_ids(self, ids: list[int]) -> None:
        self.count += len(ids)
        self.examples += ids[: _MOST_EXAMPLES - len(self.examples)]

    def describe(self) -> str:
        return tr("{count} of the features (ids {ids})", count=self.count, ids=self)

    def __str__(self) -> str:
        return listing(self.examples) + (", …" if self.count > len(self.examples) else "")
