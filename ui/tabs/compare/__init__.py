"""The Compare tab: plans side by side, and a map of where two differ."""
