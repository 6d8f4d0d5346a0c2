"""A scenario: its settings, its presets, its name and its file."""
