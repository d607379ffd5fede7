"""Transformation files at work: opened, and fitted to the CRSs at hand."""
