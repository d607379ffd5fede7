"""The exception that Canevas raises for bad input."""


class CanevasError(ValueError):
    """Bad input. The message names the cause and the remedy, and is fit to show to a user."""
