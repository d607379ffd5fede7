"""The one exception that Canevas raises on purpose."""


class CanevasError(ValueError):
    """Bad input. The message names the cause and the remedy, and is fit to show to a user."""
