"""Geodesy on numpy alone. Angles are degrees, lengths metres, and x is easting or longitude.

The names in `__all__` are public, and keep working from one release to the next.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .public import *  # noqa: F403


def __getattr__(name: str) -> Any:
    """The names of `public` load on first use, so that QGIS's start does not pay for the geodesy."""
    public = import_module(".public", __name__) if name == "__all__" or not name.startswith("_") else None
    if public is None or name not in ("__all__", *public.__all__):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(public, name)


def __dir__() -> list[str]:
    return [*globals(), *__getattr__("__all__")]
