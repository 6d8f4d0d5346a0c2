"""Widgets that know nothing of the project or its state."""
