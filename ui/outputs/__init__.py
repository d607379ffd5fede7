"""Outputs, written as drafts and put in their places only when all of them are complete."""
