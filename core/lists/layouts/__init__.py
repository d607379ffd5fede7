"""Candidate layouts of a table. Each part is proposed with a penalty, and `scoring.py` adds these up."""
