"""Whole readings of a table. Each part is proposed with a doubt, and `weighing.py` adds them up."""
