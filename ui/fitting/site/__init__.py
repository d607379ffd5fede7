"""The calibration of a site."""
