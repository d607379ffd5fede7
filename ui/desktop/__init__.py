"""Menus and right-click actions."""
