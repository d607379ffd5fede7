"""The site calibration."""
