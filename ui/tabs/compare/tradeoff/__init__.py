"""The window that shows what a rule costs."""
