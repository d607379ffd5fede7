"""The project's fits on the screen: the status-bar button, their list, and their choice in a dialog."""
