"""Writes the outputs of the workbench's fit: files, reports and transformed copies of layers."""
