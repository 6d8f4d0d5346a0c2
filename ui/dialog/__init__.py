"""The window around the tabs, and the manual that it opens."""
