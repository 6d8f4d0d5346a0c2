"""The Plan tab, with the results."""
