"""The workbench without its widgets: what the user has chosen, and the fit that follows from it."""
