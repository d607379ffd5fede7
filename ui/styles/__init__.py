"""The styles that output layers get when they are loaded."""
