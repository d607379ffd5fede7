"""Geodesy on numpy alone. Angles are degrees, lengths metres, and x is easting or longitude.

The names in `__all__` are public, and keep working from one release to the next.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .public import *  # noqa: F403


def __getattr__(name: str) -> Any:
    """Import the public names on first use, so that the geodesy does not slow the start of QGIS."""
    if name == "__all__" or not name.startswith("_"):
        public = import_module(".public", __name__)
        if name in ("__all__", *public.__all__):
            return getattr(public, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*globals(), *__getattr__("__all__")]
