"""Fits from one kind of height to another."""
