"""How outputs look when they load."""
