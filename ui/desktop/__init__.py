"""What is seen in the desktop: the menus, the workbench, and the sign of a fit in use."""
