"""`HeightRole`: how heights take part in a change of datum."""

from enum import Enum, auto


class HeightRole(Enum):
    """What a datum transformation does with the height of a point."""

    IGNORED = auto()  # the point is transformed as if its height were 0, and keeps its Z
    INPUT_ONLY = auto()  # it affects the horizontal result, but PROJ is not asked to change it
    TRANSFORMED = auto()  # it is ellipsoidal, and changes with the datum
