"""Checks of a field book that need no adjustment: the misclosures of its traverses, and mistyped ids.

`routes` finds the traverses among the observations, and `traverses` computes their misclosures.
"""

from .traverses import Traverse, beyond_chance, find_traverses, tolerance_note
from .typing_mistakes import TypingMistake, typing_mistakes

__all__ = [
    "Traverse",
    "TypingMistake",
    "beyond_chance",
    "find_traverses",
    "tolerance_note",
    "typing_mistakes",
]
