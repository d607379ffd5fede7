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
    """The number of features that a message is about, and the first few ids. `str` lists those ids."""

    count: int = 0
    examples: list[int] = field(default_factory=list)

    def add(self, batch: list[QgsFeature], indexes: Array) -> None:
        """Counts the features of `batch` at these indexes, each once."""
        self.add_ids([batch[index].id() for index in np.unique(indexes)])

    def add_ids(self, ids: list[int]) -> None:
        """Counts the features that have these ids."""
        self.count += len(ids)
        self.examples += ids[: _MOST_EXAMPLES - len(self.examples)]

    def describe(self) -> str:
        """The count and the first ids, as a phrase for a message."""
        return tr("{count} of the features (ids {ids})", count=self.count, ids=self)

    def __str__(self) -> str:
        return listing(self.examples) + (", …" if self.count > len(self.examples) else "")
