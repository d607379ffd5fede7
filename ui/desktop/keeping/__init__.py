"""Keeps temporary results when their project is saved, so that it reopens with them.

`watch` listens to the project, `offer` asks the user and tells what became of the results, and `store` writes
them beside the project, with `tables` for vector layers. `layers.temporary` says which layers are such
results.
"""
