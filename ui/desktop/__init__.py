"""What QGIS's window shows: the menus, the workbench, and the status-bar button for the project's fits."""
