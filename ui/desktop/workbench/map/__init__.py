"""What the workbench draws on the map."""
